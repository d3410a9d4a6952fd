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

/// The tenors and, if they fit, the other main series that come from the same pass.
std::vector<std::string> seriesMadeWithTheCurve(const ScenarioSet& set) {
    std::vector<std::string> ids = set.mainSeries();
    std::erase_if(ids, [&](const std::string& id) { return !set.hasExact(id); });
    return ids.empty() || ids.size() > set.seriesAtOnce ? allTenorSeries() : ids;
}

double fractionOf(size_t done, size_t all) {
    return static_cast<double>(done) / static_cast<double>(all);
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
    m_cache.setBudget(cacheBudget(request, m_shocks, m_engines));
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

void Engine::addStatistics(RunResult& result, const ScenarioSet& set, bool everyMonth, const Job& job) {
    const RunRequest& request = result.request;
    if (request.series.empty() && hasWholeCurve(set)) {
        const std::string work = fmt::format("{} {}", everyMonth, cacheKey(request.tolerances));
        result.shapes = m_shapes.get(set.keyFor(work, allTenorSeries()), [&] {
            const std::vector<int> months = monthsToSummarize(set, everyMonth);
            return byMonth(months, shapeShares(set, months, request.tolerances, job));
        });
    }
    std::vector<std::string> series =
        request.series.empty() && !set.mainSeries().empty() ? set.mainSeries() : set.series;
    std::erase_if(series, [&](const std::string& id) {
        return !request.series.empty() && std::ranges::count(request.series, id) == 0;
    });
    for (auto first = series.begin(); first != series.end();) {
        // A family's series share their work, so as many as fit are made together.
        const Family family = seriesInfo(*first).family;
        std::vector<std::string> batch;
        auto end = first;
        for (; end != series.end() && seriesInfo(*end).family == family &&
               batch.size() < std::max<size_t>(1, set.seriesAtOnce);
             ++end)
            if (!m_statistics.has(statisticsKey(set, *end, everyMonth)))
                batch.push_back(*end);
        const std::vector<PathsPtr> held = set.fetch(batch, job);
        for (; first != end; ++first) {
            job.report(fractionOf(result.statistics.size(), series.size()), "Summarising");
            result.statistics.push_back(summarize(set, *first, everyMonth, job));
        }
    }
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
    if (result.lacksRealism() && detail != ResultDetail::Verdicts)
        awaitRealism(result);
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
    job.report(0, "Simulating");
    if (detail != ResultDetail::Verdicts) {
        if (request.series.empty() && hasWholeCurve(set))
            set.fetch(seriesMadeWithTheCurve(set), job);
        result.fingerprint = generator ? generator->fingerprint(m_cache, job) : request.imported->key;
        if (request.subset > 0)
            result.fingerprint = hashOf(fmt::format("{} {}", result.fingerprint, subsetKey(request)));
        addStatistics(result, set, detail == ResultDetail::Full || request.monthly, job.part(0.1, 0.6));
        // Before a criterion's reference run pushes these series out of the cache.
        if (request.series.empty() && !set.mainSeries().empty()) {
            job.report(0.6, "Correlating");
            result.correlations = correlate(set, set.mainSeries(), {1, set.months}, job);
        }
        addReserves(result, set, job);
        addExclusionTests(result.reserves, request, *this, job.quiet());
        for (const Reserve& reserve : result.reserves)
            if (!reserve.note.empty())
                result.notices.push_back(fmt::format(
                    "{}{}: {}", reserve.name, reserve.isValued() ? "" : " is not valued", reserve.note));
        if (request.c1)
            result.c1 = m_valuer.c1(*request.c1, job);
    }
    awaitFindings(result);
    if (detail != ResultDetail::Verdicts)
        awaitRealism(result);
    judge(
        result, set,
        {[](const Finding&, const Criterion&, const RunConditions& conditions, bool) { return !conditions; },
         [&](const Finding&) { return detail == ResultDetail::Full; }},
        job.part(detail == ResultDetail::Verdicts ? 0 : 0.7, 1));
    return result;
}

RunResult Engine::preview(const RunRequest& request, RunResult earlier, const OnScreen& shown,
                          const Job& job) {
    RunResult result = std::move(earlier);
    Notices notices;
    const bool changesC1 = request.c1 != result.request.c1;
    result.request = request;
    const std::optional<Generator> generator = check(request, notices);
    if (generator)
        result.parameters = generator->parameters();
    const ScenarioSet set = scenarios(request, generator, job);

    std::vector<std::string> ids(shown.series.begin(), shown.series.end());
    for (const auto& point : shown.points)
        ids.push_back(point.first);
    for (const Pack& pack : request.packs)
        for (const Criterion& criterion : pack.criteria)
            for (const std::string& id : seriesRead(criterion.query))
                if (id.starts_with(kPar) && !criterion.isReview() &&
                    monthsNeeded(criterion.query) <= set.months)
                    ids.push_back(id);
    for (const Contract& contract : request.contracts)
        if (shown.reserves)
            std::ranges::move(seriesReadBy(contract, set), std::back_inserter(ids));
    std::erase_if(ids, [&](const std::string& id) { return !set.has(id); });
    set.fetch(ids, job);
    if (shown.reserves)
        addReserves(result, set, job);
    if (shown.reserves && shown.exclusion)
        addExclusionTests(result.reserves, request, *this, job);
    if (request.c1 && changesC1)
        result.c1 = m_valuer.c1(*request.c1, job);
    for (SeriesStatistics& series : result.statistics)
        if (shown.series.contains(series.id))
            series = summarize(set, series.id, true, job);
        else if (const auto point = shown.points.find(series.id); point != shown.points.end())
            series.byMonth[point->second] = plumb::summarize(set.paths(series.id, job)->at(point->second));
    if (const std::vector<int> months = monthsToSummarize(set, true); shown.shapes && !result.shapes.empty())
        result.shapes = byMonth(months, shapeShares(set, months, request.tolerances, job));

    for (Finding& finding : result.findings)
        finding.awaited = true;
    for (Finding& check : result.realism)
        check.awaited = true;
    const auto isShown = [&](const Finding& finding) {
        return shown.evidence.contains({finding.pack, finding.id});
    };
    const bool realismIsAPack = std::ranges::count(request.packs, realismPack()) > 0;
    const auto keepsUp = [&](const Finding& finding, const Criterion& criterion,
                             const RunConditions& conditions, bool ofRealism) {
        if (ofRealism)
            return realismIsAPack && !conditions;
        if (criterion.isReview() && !hasBenchmark(finding))
            return isShown(finding);
        // A run to the steady state would hold every frame up several times over.
        const bool quick = 12 * conditions.years.value_or(0) <= std::max(kUsualMonths, set.months);
        return !conditions || isShown(finding) || (shown.verdicts && quick);
    };
    judge(result, set, {keepsUp, isShown}, job);
    return result;
}

} // namespace plumb
