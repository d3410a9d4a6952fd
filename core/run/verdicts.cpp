#include "core/run/verdicts.h"

#include "core/criteria/applicability.h"
#include "core/criteria/realism.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

/// One criterion, and the run to judge it on.
struct Task {
    const Pack* pack;
    const Criterion* criterion;
    Finding* finding;
    bool ofRealism;
    RunConditions conditions;
    bool withEvidence;
    /// What was found from the candidate's own start, if that led to another.
    std::string fromOwnStart;
};

void await(const Pack& pack, std::vector<Finding>& findings) {
    for (const Criterion& criterion : pack.criteria) {
        findings.push_back(unjudged(pack, criterion));
        findings.back().awaited = true;
    }
}

bool makesFurtherRuns(const RunRequest& request) {
    return request.complete && !request.imported;
}

std::vector<Task> tasksOf(RunResult& result, const JudgingScope& scope) {
    const Simulation& simulation = result.request.simulation;
    std::vector<Task> tasks;
    const auto add = [&](const Pack& pack, std::vector<Finding>& findings) {
        for (Finding& finding : findings) {
            if (!finding.awaited || finding.pack != pack.id)
                continue;
            const auto criterion = std::ranges::find(pack.criteria, finding.id, &Criterion::id);
            if (criterion == pack.criteria.end())
                continue;
            const bool ofRealism = &findings == &result.realism;
            const RunConditions conditions =
                makesFurtherRuns(result.request)
                    ? ownConditions(*criterion, simulation.start, simulation.months)
                    : RunConditions();
            if (scope.includes(finding, *criterion, conditions, ofRealism))
                tasks.push_back(
                    {&pack, &*criterion, &finding, ofRealism, conditions, scope.wantsEvidence(finding)});
        }
    };
    for (const Pack& pack : result.request.packs)
        add(pack, result.findings);
    add(realismPack(), result.realism);
    // The quick runs come first.
    std::ranges::stable_sort(tasks, {}, [](const Task& task) { return task.conditions.years; });
    return tasks;
}

/// Removes the tasks that are like the first, and returns them.
template <class Alike>
std::vector<Task> takeLikeFirst(std::vector<Task>& tasks, const Alike& alike) {
    const Task first = tasks.front();
    const auto end = std::stable_partition(tasks.begin(), tasks.end(),
                                           [&](const Task& task) { return alike(task, first); });
    std::vector<Task> taken(tasks.begin(), end);
    tasks.erase(tasks.begin(), end);
    return taken;
}

/// The conditions with what a finding under them has asked for, which is another start or other settings.
RunConditions combined(RunConditions conditions, const RunConditions& asked, int ownMonths) {
    if (!conditions.years)
        conditions.years = (ownMonths + 11) / 12;
    if (asked.start)
        conditions.start = asked.start;
    if (!asked.settings.empty()) {
        conditions.settings = asked.settings;
        conditions.settingsInWords = asked.settingsInWords;
    }
    return conditions;
}

std::vector<SetWork> measuringFor(const std::vector<Task>& tasks, const ScenarioSet& set,
                                  const RunRequest& request, Judge& judge, const Job& job) {
    std::vector<SetWork> work;
    for (const Task& task : tasks)
        judge.planMeasuring(*task.criterion, {set, job, request.tolerances, task.withEvidence}, work);
    return work;
}

/// Judges tasks that share their run. Returns those that turn out to need yet another.
std::vector<Task> judgeOn(const ScenarioSet& set, std::vector<Task> tasks, const RunRequest& request,
                          Judge& judge, const Job& job) {
    workThrough(set, measuringFor(tasks, set, request, judge, job), job);
    std::vector<Task> again;
    const Job quiet = job.quiet();
    while (!tasks.empty()) {
        std::vector<Task> batch = takeLikeFirst(tasks, [](const Task& task, const Task& first) {
            return task.pack == first.pack && task.withEvidence == first.withEvidence;
        });
        Pack pack = *batch.front().pack;
        pack.criteria.clear();
        for (const Task& task : batch)
            pack.criteria.push_back(*task.criterion);
        std::vector<Finding> findings = judge.judge(
            pack, {set, quiet, request.tolerances, batch.front().withEvidence}, request.simulation.history());

        for (size_t i = 0; i < batch.size(); ++i) {
            Task& task = batch[i];
            Finding& finding = findings[i];
            if (makesFurtherRuns(request) && finding.remedy) {
                const RunConditions further =
                    combined(task.conditions, finding.remedy, request.simulation.months);
                if (further != task.conditions) {
                    task.conditions = further;
                    task.fromOwnStart = trimmed(finding.note.substr(task.criterion->note.size()));
                    again.push_back(task);
                    continue;
                }
            }
            // Scenario files cannot be run again in another way, and a complete verdict has tried every way.
            if (request.imported || request.complete)
                finding.remedy = {};
            if (finding.verdict != Verdict::NotApplicable)
                finding.conditions = task.conditions;
            if (!task.fromOwnStart.empty())
                finding.note =
                    trimmed(finding.note + " From the candidate's own start: " + task.fromOwnStart);
            *task.finding = std::move(finding);
        }
    }
    return again;
}

void giveUp(const Task& task, const InputError& error) {
    Finding finding = unjudged(*task.pack, *task.criterion);
    finding.note = trimmed(fmt::format("{} It needs a run of {}, which cannot be made ({})", finding.note,
                                       describeConditions(task.conditions), error.what()));
    *task.finding = std::move(finding);
}

/// What only the further run has to tell goes on its rows, and among the result's notices.
void addNotices(RunResult& result, const Notices& further, const std::vector<Task>& batch) {
    for (const std::string& notice : further) {
        if (std::ranges::count(result.notices, notice) > 0)
            continue;
        const std::string placed =
            fmt::format("In the run of {}: {}", describeConditions(batch.front().conditions), notice);
        if (std::ranges::count(result.notices, placed) == 0)
            result.notices.push_back(placed);
        for (const Task& task : batch)
            if (!task.finding->awaited)
                task.finding->note = trimmed(task.finding->note + ' ' + placed);
    }
}

void keepEarlierFigures(std::vector<Finding>& findings, const std::vector<Finding>& earlier) {
    for (Finding& finding : findings)
        for (const Finding& old : earlier)
            if (finding.awaited && old.pack == finding.pack && old.id == finding.id) {
                finding = old;
                finding.awaited = true;
                finding.remedy = {};
            }
}

} // namespace

void awaitFindings(RunResult& result) {
    result.findings.clear();
    for (const Pack& pack : result.request.packs)
        await(pack, result.findings);
}

void awaitRealism(RunResult& result) {
    result.realism.clear();
    if (!result.request.packs.empty())
        await(realismPack(), result.realism);
}

std::vector<SetWork> measuringFor(RunResult& result, const JudgingScope& scope, const ScenarioSet& own,
                                  Judge& judge, const Job& job) {
    std::vector<Task> tasks = tasksOf(result, scope);
    std::erase_if(tasks, [](const Task& task) { return static_cast<bool>(task.conditions); });
    return measuringFor(tasks, own, result.request, judge, job);
}

void judgeAwaited(RunResult& result, const JudgingScope& scope, const ScenariosForConditions& source,
                  Judge& judge, const Job& job) {
    std::vector<Task> tasks = tasksOf(result, scope);
    const auto all = static_cast<double>(tasks.size());
    while (!tasks.empty()) {
        const double done = 1 - static_cast<double>(tasks.size()) / all;
        const std::vector<Task> batch = takeLikeFirst(
            tasks, [](const Task& task, const Task& first) { return task.conditions == first.conditions; });
        const RunConditions& conditions = batch.front().conditions;
        const Job part = job.part(done, 1 - static_cast<double>(tasks.size()) / all);
        try {
            if (conditions)
                part.report(0, "Running " + describeConditions(conditions));
            Notices notices;
            const ScenarioSet set = source(conditions, notices);
            for (const Task& task :
                 judgeOn(set, batch, result.request, judge, conditions ? part.quiet() : part))
                if (scope.includes(*task.finding, *task.criterion, task.conditions, task.ofRealism))
                    tasks.push_back(task);
            addNotices(result, notices, batch);
        } catch (const InputError& error) {
            if (!conditions)
                throw;
            for (const Task& task : batch)
                if (task.finding->awaited)
                    giveUp(task, error);
        }
    }
}

void keepEarlierFigures(RunResult& result, const RunResult& earlier) {
    keepEarlierFigures(result.findings, earlier.findings);
    keepEarlierFigures(result.realism, earlier.realism);
}

} // namespace plumb
