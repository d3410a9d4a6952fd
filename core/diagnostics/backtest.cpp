#include "core/diagnostics/backtest.h"

#include "core/market/daily_yields.h"
#include "core/models/series.h"

#include <algorithm>

namespace plumb {
namespace {

/// Treasury quoted no 20Y yield from 1987 to late 1993.
constexpr Month kFirstStart = std::chrono::year(1994) / std::chrono::March;

double shareOf(const std::vector<Forecast>& forecasts, const auto& condition) {
    return static_cast<double>(std::ranges::count_if(forecasts, condition)) /
           static_cast<double>(forecasts.size());
}

double valueOn(const Curve& curve, const std::string& id) {
    return id == kSlope ? curve[kLong] - curve[kShort] : curve[tenorOf(id).value()];
}

Forecast makeForecast(Date start, std::span<const float> scenarios, double actual) {
    const auto rounded = static_cast<float>(actual);
    const auto below = std::ranges::count_if(scenarios, [rounded](float value) { return value < rounded; });
    const auto tied = std::ranges::count(scenarios, rounded);
    const std::vector<double> band =
        percentilesOf(scenarios, std::array{kExpectedOutside / 2, 1 - kExpectedOutside / 2});
    return {start, actual, static_cast<double>(2 * below + tied) / static_cast<double>(2 * scenarios.size()),
            band[0], band[1]};
}

/// Returns a request for only the scenarios that a backtest needs, so that other edits do not repeat it.
RunRequest backtestRequest(const RunRequest& candidate) {
    constexpr int kFewestScenarios = 1000, kMostScenarios = 10'000;
    RunRequest request{.source = candidate.model()};
    Simulation& simulation = request.simulation();
    simulation.shocks.clear();
    simulation.start = defaultStart();
    simulation.months = std::min(kBacktestHorizons.back(), request.maxMonths());
    // A replay has only the scenarios of its file.
    simulation.scenarios =
        std::clamp(simulation.scenarios, request.isReplay() ? 1 : kFewestScenarios, kMostScenarios);
    return request;
}

void addForecasts(Backtest& backtest, const ScenarioSet& set, Month lastKnown, const Job& job) {
    const std::vector<std::string> ids = backtestSeries();
    const std::vector<PathsPtr> paths = set.fetch(ids, job);
    for (const int horizon : kBacktestHorizons) {
        const Month end = monthOf(set.start.date) + std::chrono::months(horizon);
        if (end > lastKnown || horizon > set.months || horizon % set.step != 0)
            continue;
        const Curve actual = monthEndCurve(end).value();
        for (size_t i = 0; i < ids.size(); ++i)
            backtest.coverage[ids[i]][horizon].forecasts.push_back(
                makeForecast(set.start.date, paths[i]->at(horizon), valueOn(actual, ids[i])));
    }
}

Backtest runFromEveryQuarterEnd(RunRequest request, Engine& engine, const Job& job) {
    const Month lastKnown = request.history().lastBundled;
    Backtest backtest{.scenarios = request.scenarioCount()};
    for (Month month = kFirstStart; month < lastKnown; month += std::chrono::months(3)) {
        request.start() = monthEndStart(month).value();
        const std::string from = "from " + describe(request.start());
        job.report(static_cast<double>((month - kFirstStart).count()) /
                       static_cast<double>((lastKnown - kFirstStart).count()),
                   "Running " + from);
        try {
            addForecasts(backtest, engine.scenarios(request, job.quiet()), lastKnown, job.quiet());
        } catch (const InputError& error) {
            throw InputError(error.code(), "the backtest " + from, error.what());
        }
    }
    return backtest;
}

} // namespace

double Coverage::shareOutside() const {
    return shareOf(forecasts, &Forecast::missed);
}

double Coverage::shareBelow() const {
    return shareOf(forecasts, [](const Forecast& each) { return each.actual < each.low; });
}

double Coverage::shareAbove() const {
    return shareOf(forecasts, [](const Forecast& each) { return each.actual > each.high; });
}

std::array<double, Coverage::kRankBins> Coverage::rankHistogram() const {
    std::array<double, kRankBins> shares{};
    for (const Forecast& forecast : forecasts)
        shares.at(std::min(kRankBins - 1, static_cast<size_t>(forecast.rank * kRankBins))) +=
            1 / static_cast<double>(forecasts.size());
    return shares;
}

const Coverage* Backtest::find(const std::string& series, int horizon) const {
    const auto found = coverage.find(series);
    return found != coverage.end() && found->second.contains(horizon) ? &found->second.at(horizon) : nullptr;
}

std::vector<std::string> backtestSeries() {
    return {tenorSeries(k3M),  tenorSeries(k1Y),  tenorSeries(k5Y),
            tenorSeries(k10Y), tenorSeries(k20Y), kSlope};
}

Backtest runBacktest(const RunRequest& request, Engine& engine, const Job& job) {
    const RunRequest needed = backtestRequest(request);
    return engine.diagnostics().get<Backtest>(needed, "backtest",
                                              [&] { return runFromEveryQuarterEnd(needed, engine, job); });
}

} // namespace plumb
