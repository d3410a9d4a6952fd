#include "core/run/engine.h"

#include "core/compute/hash.h"
#include "core/contracts/valuation.h"
#include "core/criteria/applicability.h"
#include "core/criteria/cache_key.h"
#include "core/criteria/realism.h"
#include "core/models/series.h"
#include "core/run/releases.h"
#include "core/scenarios/picker.h"
#include "core/scenarios/subset.h"

#include <algorithm>
#include <fmt/format.h>

namespace plumb {
namespace {

std::vector<int> monthsToSummarize(const ScenarioSet& set, bool everyMonth) {
    std::vector<int> months = monthsIn({0, set.months}, set.step);
    std::erase_if(months, [&](int month) { return !everyMonth && !isYearEnd(month, set.months); });
    return months;
}

template <class Figures>
std::map<int, Figures> byMonth(const std::vector<int>& months, const std::vector<Figures>& figures) {
    std::map<int, Figures> result;
    for (size_t i = 0; i < months.size(); ++i)
        result.emplace_hint(result.end(), months[i], figures[i]);
    return result;
}

std::string statisticsKey(const ScenarioSet& set, const std::string& id, bool everyMonth) {
    return set.keyFor(everyMonth ? "monthly" : "yearly", {id});
}

/// A formula, such as VM-20's for the mean reversion point, gives another figure from another start.
void noteFormulas(const RunResult& own, const RunRequest& further, const Values& resolved, Notices& notices) {
    for (const auto& [key, value] : further.simulation.parameters)
        if (value != resolved.at(key) && own.parameters.contains(key) &&
            resolved.at(key) != own.parameters.at(key)) {
            const Parameter parameter = findParameter(resolved, key);
            notices.push_back(fmt::format("{} is {} by its formula, where the candidate's own run has {}.",
                                          key, formatValue(parameter, resolved.at(key)),
                                          formatValue(parameter, own.parameters.at(key))));
        }
}

} // namespace

std::vector<int> keyHorizons(int lastMonth) {
    std::vector<int> horizons;
    for (const int month : {12, 60, 120, 360})
        if (month < lastMonth)
            horizons.push_back(month);
    horizons.push_back(lastMonth);
    return horizons;
}

std::string_view programVersion() {
    return PLUMBLINE_VERSION;
}

ScenarioSet Engine::scenarios(const RunRequest& request, const Job& job) {
    Notices notices;
    return scenarios(request, check(request, notices), job);
}

ScenarioSet Engine::scenarios(const RunRequest& request, const std::optional<Generator>& generator,
                              const Job& job) {
    m_cache.setBudget(cacheBudget(request, m_engines));
    ScenarioSet whole = generator ? generator->scenarios(m_cache)
                                  : scenariosOf(request.imported, request.simulation.start, m_cache);
    if (request.subset == 0)
        return whole;
    if (!request.listed.empty())
        return subsetOf(whole, scenariosNumbered(whole, request.listed));
    return subsetOf(whole, picks(whole, {request.subset}, request.picker, job).front());
}

std::vector<std::vector<int>> Engine::picks(const ScenarioSet& whole, const std::vector<int>& counts,
                                            Picker picker, const Job& job) {
    const std::vector<std::string> ids = seriesPickedBy(whole, picker);
    const std::string work =
        fmt::format("{} {}", kPickerNames.at(static_cast<size_t>(picker)), fmt::join(counts, " "));
    return m_picks.get(ids.empty() ? "" : whole.keyFor(work, ids),
                       [&] { return pickSubsets(whole, counts, picker, job); });
}

void Engine::forget() {
    m_cache.setBudget(0);
    m_judge.forget();
    m_valuer.forget();
    m_picks.clear();
    m_statistics.clear();
    m_shapes.clear();
}

std::vector<Finding> Engine::judge(const RunRequest& request, const Pack& pack, const Job& job) {
    return m_judge.judge(pack, {scenarios(request, job), job, request.tolerances},
                         request.simulation.history());
}

SeriesStatistics Engine::summarize(const ScenarioSet& set, const std::string& id, bool everyMonth,
                                   const Job& job) {
    return m_statistics.get(statisticsKey(set, id, everyMonth), [&] {
        const PathsPtr paths = set.paths(id, job);
        const std::vector<int> months = monthsToSummarize(set, everyMonth);
        SeriesStatistics statistics{id, byMonth(months, summarizeMonths(*paths, months, job)), {}};
        if (id == kSlope)
            for (const int horizon : keyHorizons(set.months))
                statistics.pooledThrough[horizon] =
                    summarizePooled(levels(paths, {1, horizon}, set.step), job);
        return statistics;
    });
}

SetWork Engine::summarizing(SeriesStatistics& statistics, const ScenarioSet& set, bool everyMonth,
                            const Job& job) {
    const std::string id = statistics.id;
    SetWork work{.run = [=, this, &statistics](const ScenarioSet& made) {
        statistics = summarize(made, id, everyMonth, job);
    }};
    if (!m_statistics.has(statisticsKey(set, id, everyMonth)))
        work.reading = Reading({id}, monthsToSummarize(set, everyMonth || id == kSlope));
    return work;
}

std::vector<SeriesStatistics> Engine::summarize(const ScenarioSet& set, const std::vector<std::string>& ids,
                                                const Job& job) {
    std::vector<SeriesStatistics> all(ids.size());
    std::vector<SetWork> work;
    for (size_t place = 0; place < ids.size(); ++place) {
        all[place].id = ids[place];
        work.push_back(summarizing(all[place], set, true, job.quiet()));
    }
    workThrough(set, std::move(work), job);
    return all;
}

SetWork Engine::classifyingShapes(RunResult& result, const ScenarioSet& set, bool everyMonth,
                                  const Job& job) {
    const ShapeTolerances tolerances = result.request.tolerances;
    const std::vector<int> months = monthsToSummarize(set, everyMonth);
    const std::string key =
        set.keyFor(fmt::format("{} {}", everyMonth, cacheKey(tolerances)), allTenorSeries());
    return {m_shapes.has(key) ? Reading() : Reading(allTenorSeries(), months),
            [=, this, &result](const ScenarioSet& made) {
                result.shapes = m_shapes.get(
                    key, [&] { return byMonth(months, shapeShares(made, months, tolerances, job)); });
            }};
}

void Engine::planStatistics(RunResult& result, const ScenarioSet& set, bool everyMonth, const Job& job,
                            std::vector<SetWork>& work) {
    const RunRequest& request = result.request;
    if (request.series.empty() && hasWholeCurve(set))
        work.push_back(classifyingShapes(result, set, everyMonth, job));
    for (const std::string& id :
         request.series.empty() && !set.mainSeries().empty() ? set.mainSeries() : set.series)
        if (request.series.empty() || std::ranges::count(request.series, id) > 0)
            result.statistics.push_back({.id = id});
    for (SeriesStatistics& statistics : result.statistics)
        work.push_back(summarizing(statistics, set, everyMonth, job));
}

void Engine::planValuing(const Contract& contract, const ScenarioSet& set, const Job& job,
                         std::vector<SetWork>& work) {
    if (!whatIsMissing(contract, set).empty())
        return;
    Reading reading;
    reading.add(seriesReadBy(contract, set), 0, set.months);
    work.push_back(
        {reading, [this, &contract, job](const ScenarioSet& made) { m_valuer.value(contract, made, job); }});
}

/// All but the findings. `work` is done in the same passes.
void Engine::addFigures(RunResult& result, const std::optional<Generator>& generator, const ScenarioSet& set,
                        bool everyMonth, std::vector<SetWork> work, const Job& job) {
    const RunRequest& request = result.request;
    const Job quiet = job.quiet();
    if (!generator)
        result.fingerprint = request.imported->key;
    else if (request.subset > 0)
        result.fingerprint = generator->fingerprint(generator->scenarios(m_cache), job);
    else
        work.push_back(
            {Reading({tenorSeries(kShort), tenorSeries(kLong)}, {set.months}),
             [&](const ScenarioSet& made) { result.fingerprint = generator->fingerprint(made, job); }});
    if (request.subset > 0)
        result.fingerprint = hashOf(fmt::format("{} {}", result.fingerprint, subsetKey(request)));
    planStatistics(result, set, everyMonth, quiet, work);
    for (const Contract& contract : request.contracts)
        planValuing(contract, set, quiet, work);
    if (request.series.empty() && !set.mainSeries().empty()) {
        CorrelationSums sums(set.mainSeries(), {1, set.months}, set.step);
        workThrough(
            set, std::move(work), job,
            SliceWork{set.mainSeries(), [&](const std::vector<PathsPtr>& paths) { sums.add(paths, job); }});
        result.correlations = sums.correlations();
    } else {
        workThrough(set, std::move(work), job);
    }

    addReserves(result, set, job);
    addExclusionTests(result.reserves, request, *this, quiet);
    for (const Reserve& reserve : result.reserves)
        if (!reserve.note.empty())
            result.notices.push_back(fmt::format("{}{}: {}", reserve.name,
                                                 reserve.isValued() ? "" : " is not valued", reserve.note));
    if (request.c1)
        result.c1 = m_valuer.c1(*request.c1, quiet);
}

void Engine::addReserves(RunResult& result, const ScenarioSet& set, const Job& job) {
    result.reserves.clear();
    for (Valuation& valuation : m_valuer.valueAll(result.request, set, job))
        result.reserves.push_back(std::move(valuation.reserve));
}

void Engine::judge(RunResult& result, const ScenarioSet& own, const JudgingScope& scope, const Job& job) {
    const auto source = [&](const RunConditions& conditions, Notices& notices) {
        if (!conditions)
            return own;
        RunRequest further = result.request;
        // What the packs have to say was said of the candidate's own run.
        further.packs.clear();
        further.series.clear();
        applyRemedy(further, conditions);
        const std::optional<Generator> generator = check(further, notices);
        noteFormulas(result, further, generator.value().parameters(), notices);
        return scenarios(further, generator, job);
    };
    judgeAwaited(result, scope, source, m_judge, job);
}

RunResult Engine::run(const RunRequest& request, ResultDetail detail, const Job& job) {
    if (!request.complete)
        return runOwn(request, detail, job);
    return finish(runOwn(request, detail, job.part(0, 0.5)), detail, job.part(0.5, 1));
}

RunResult Engine::finish(RunResult result, ResultDetail detail, const Job& job) {
    if (result.awaitsVerdicts())
        judge(result, scenarios(result.request, job),
              {[](const Finding&, const Criterion&, const RunConditions&, bool) { return true; },
               [&](const Finding&) { return detail == ResultDetail::Full; }},
              job);
    return result;
}

RunResult Engine::runOwn(const RunRequest& request, ResultDetail detail, const Job& job) {
    RunResult result{.request = request, .version = std::string(programVersion()), .made = timestampNow()};
    const std::optional<Generator> generator = check(request, result.notices);
    if (generator)
        result.parameters = generator->parameters();
    if (detail == ResultDetail::Full)
        result.bundledData = bundledDataOf(request);
    const ScenarioSet set = scenarios(request, generator, job);
    if (request.subset > 0)
        result.picked = set.numbers;

    result.series = set.series;
    result.step = set.step;
    awaitFindings(result);
    const JudgingScope ownRun{
        [](const Finding&, const Criterion&, const RunConditions& conditions, bool) { return !conditions; },
        [&](const Finding&) { return detail == ResultDetail::Full; }};
    job.report(0, "Simulating");
    if (detail != ResultDetail::Verdicts) {
        awaitRealism(result);
        addFigures(result, generator, set, detail == ResultDetail::Full || request.monthly,
                   measuringFor(result, ownRun, set, m_judge, job), job.part(0, 0.9));
    }
    judge(result, set, ownRun, job.part(detail == ResultDetail::Verdicts ? 0 : 0.9, 1));
    return result;
}

} // namespace plumb
