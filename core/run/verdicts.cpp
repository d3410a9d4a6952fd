#include "core/run/verdicts.h"

#include "core/criteria/applicability.h"
#include "core/criteria/realism.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

/// A criterion to evaluate, with the conditions of the run that it needs.
struct Task {
    const Pack* pack;
    const Criterion* criterion;
    Finding* finding;
    bool isRealismCheck;
    RunConditions conditions;
    bool withEvidence;
    /// The finding's note from the main run, if that run showed that another start is needed.
    std::string mainRunNote;
};

void addPending(const Pack& pack, const std::vector<Criterion>& criteria, std::vector<Finding>& findings) {
    for (const Criterion& criterion : criteria)
        findings.emplace_back(blankFinding(pack, criterion)).pending = true;
}

bool makesSupplementaryRuns(const RunRequest& request) {
    return request.complete && request.hasModel();
}

std::vector<Task> pendingTasks(RunOutput& result, const JudgingScope& scope) {
    std::vector<Task> tasks;
    const auto add = [&](const Pack& pack, std::vector<Finding>& findings) {
        for (Finding& finding : findings) {
            const Criterion* const criterion = finding.pending && finding.pack == pack.id
                                                   ? findBy(pack.criteria, finding.id, &Criterion::id)
                                                   : nullptr;
            if (criterion == nullptr)
                continue;
            const bool isRealismCheck = &findings == &result.realism;
            const RunConditions conditions =
                makesSupplementaryRuns(result.request)
                    ? requiredConditions(*criterion, result.request.start(), result.request.months())
                    : RunConditions();
            if (scope.includes(finding, *criterion, conditions, isRealismCheck))
                tasks.push_back(
                    {&pack, criterion, &finding, isRealismCheck, conditions, scope.wantsEvidence(finding)});
        }
    };
    for (const Pack& pack : result.request.packs)
        add(pack, result.findings);
    add(realismPack(), result.realism);
    // The quick runs come first.
    std::ranges::stable_sort(tasks, {}, [](const Task& task) { return task.conditions.years; });
    return tasks;
}

/// Removes and returns the tasks that match the first task, including that one.
template <class Alike>
std::vector<Task> takeMatchingFirst(std::vector<Task>& tasks, const Alike& alike) {
    const Task first = tasks.front();
    const auto end = std::stable_partition(tasks.begin(), tasks.end(),
                                           [&](const Task& task) { return alike(task, first); });
    std::vector<Task> taken(tasks.begin(), end);
    tasks.erase(tasks.begin(), end);
    return taken;
}

/// Returns the conditions with the start or the settings that a finding has asked for.
RunConditions combined(RunConditions conditions, const RunConditions& asked, int mainMonths) {
    if (!conditions.years)
        conditions.years = (mainMonths + 11) / 12;
    if (asked.start)
        conditions.start = asked.start;
    if (!asked.settings.empty()) {
        conditions.settings = asked.settings;
        conditions.settingsInWords = asked.settingsInWords;
    }
    return conditions;
}

std::vector<SetTask> planMeasurements(const std::vector<Task>& tasks, const ScenarioSet& set,
                                      const RunRequest& request, Judge& judge, const Job& job) {
    std::vector<SetTask> work;
    for (const Task& task : tasks)
        judge.planMeasurements(*task.criterion, {set, job, request.tolerances, task.withEvidence}, work);
    return work;
}

/// Evaluates tasks that share a run. Returns the tasks that turn out to need a different run.
std::vector<Task> judgeOn(const ScenarioSet& set, std::vector<Task> tasks, const RunRequest& request,
                          Judge& judge, const Job& job) {
    runTasks(set, planMeasurements(tasks, set, request, judge, job), job);
    std::vector<Task> again;
    const Job quiet = job.quiet();
    while (!tasks.empty()) {
        std::vector<Task> batch = takeMatchingFirst(tasks, [](const Task& task, const Task& first) {
            return task.pack == first.pack && task.withEvidence == first.withEvidence;
        });
        Pack pack = *batch.front().pack;
        pack.criteria = transformed(batch, [](const Task& task) { return *task.criterion; });
        std::vector<Finding> findings = judge.judge(
            pack, {set, quiet, request.tolerances, batch.front().withEvidence}, request.history());

        for (size_t i = 0; i < batch.size(); ++i) {
            Task& task = batch[i];
            Finding& finding = findings[i];
            if (makesSupplementaryRuns(request) && finding.remedy) {
                const RunConditions needed = combined(task.conditions, finding.remedy, request.months());
                if (needed != task.conditions) {
                    task.conditions = needed;
                    task.mainRunNote = trimmed(finding.note.substr(task.criterion->note.size()));
                    again.push_back(task);
                    continue;
                }
            }
            // Scenario files cannot be run again in another way, and a complete verdict has tried every way.
            if (request.isImported() || request.complete)
                finding.remedy = {};
            if (finding.verdict != Verdict::NotApplicable)
                finding.conditions = task.conditions;
            if (!replayedFile(request).empty() && !finding.evidence.title.empty())
                finding.evidence.title += kReplayMark;
            if (!task.mainRunNote.empty())
                finding.note = trimmed(finding.note + " From the candidate's own start: " + task.mainRunNote);
            *task.finding = std::move(finding);
        }
    }
    return again;
}

void markUnrunnable(const Task& task, const RunRequest& request, const InputError& error) {
    Finding finding = blankFinding(*task.pack, *task.criterion);
    const int years = task.conditions.years.value_or(0);
    const std::string why = request.isReplay() && 12 * years > request.maxMonths()
                                ? fmt::format("It needs {} years, and the replayed file ends at month {}.",
                                              years, request.maxMonths())
                                : fmt::format("It needs a run of {}, which cannot be made ({})",
                                              describeConditions(task.conditions), error.what());
    finding.note = trimmed(finding.note + ' ' + why);
    *task.finding = std::move(finding);
}

/// Adds the notices that only a supplementary run gave to that run's findings and to the result's notices.
void addNotices(RunOutput& result, const Notices& supplementary, const std::vector<Task>& batch) {
    for (const std::string& notice : supplementary) {
        if (contains(result.notices, notice))
            continue;
        const std::string placed =
            fmt::format("In the run of {}: {}", describeConditions(batch.front().conditions), notice);
        if (!contains(result.notices, placed))
            result.notices.push_back(placed);
        for (const Task& task : batch)
            if (!task.finding->pending)
                task.finding->note = trimmed(task.finding->note + ' ' + placed);
    }
}

void copyEarlierValues(std::vector<Finding>& findings, const std::vector<Finding>& earlier) {
    for (Finding& finding : findings)
        for (const Finding& old : earlier)
            if (finding.pending && old.pack == finding.pack && old.id == finding.id) {
                finding = old;
                finding.pending = true;
                finding.remedy = {};
            }
}

} // namespace

void resetFindings(RunOutput& result) {
    result.findings.clear();
    for (const Pack& pack : result.request.packs)
        addPending(pack, pack.criteria, result.findings);
}

void resetRealism(RunOutput& result) {
    result.realism.clear();
    if (!result.request.packs.empty())
        addPending(realismPack(), realismChecksFor(result.series, result.step), result.realism);
}

std::vector<SetTask> planMeasurements(RunOutput& result, const JudgingScope& scope, const ScenarioSet& main,
                                      Judge& judge, const Job& job) {
    std::vector<Task> tasks = pendingTasks(result, scope);
    std::erase_if(tasks, [](const Task& task) { return static_cast<bool>(task.conditions); });
    return planMeasurements(tasks, main, result.request, judge, job);
}

void judgeFindings(RunOutput& result, const JudgingScope& scope, const ScenariosForConditions& source,
                   Judge& judge, const Job& job) {
    std::vector<Task> tasks = pendingTasks(result, scope);
    const auto all = static_cast<double>(tasks.size());
    while (!tasks.empty()) {
        const double done = 1 - static_cast<double>(tasks.size()) / all;
        const std::vector<Task> batch = takeMatchingFirst(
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
                if (scope.includes(*task.finding, *task.criterion, task.conditions, task.isRealismCheck))
                    tasks.push_back(task);
            addNotices(result, notices, batch);
        } catch (const InputError& error) {
            if (!conditions)
                throw;
            for (const Task& task : batch)
                if (task.finding->pending)
                    markUnrunnable(task, result.request, error);
        }
    }
}

void showEarlierValues(Preview& preview, const RunOutput& earlier) {
    copyEarlierValues(preview.findings, earlier.findings);
    copyEarlierValues(preview.realism, earlier.realism);
}

} // namespace plumb
