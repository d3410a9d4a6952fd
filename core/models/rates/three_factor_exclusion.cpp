#include "core/models/rates/three_factor_exclusion.h"

#include "core/market/curve.h"
#include "core/models/series.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace plumb {
namespace {

/// The reserve scenario reaches this percentile, which is one standard deviation below the median.
constexpr double kReservePercentile = 0.16;

double reservePercentile(const std::string& id, ExclusionSimulator& simulator) {
    return simulator.samplePercentiles(id, kReserveScenarioMonths, {kReservePercentile}).front();
}

/// Shocks factor 3, which is the level, and factor 2, which lifts short yields more than long ones.
GivenScenario levelShockScenario(int months, const std::function<double(int month)>& shock) {
    GivenScenario chosen;
    chosen.shocks["rates.factor3"] = buildPath(months, 0, [&](int month, double) { return shock(month); });
    chosen.shocks["rates.factor2"] =
        buildPath(months, 0, [&](int month, double) { return (std::numbers::sqrt2 - 1) * shock(month); });
    return chosen;
}

/// Lowers rates by `errors` standard errors over 20 years, and then raises them at a quarter of that pace.
GivenScenario fallingRateScenario(double errors, int months) {
    return levelShockScenario(months, [&](int month) {
        const double fall = errors / std::sqrt(kReserveScenarioMonths);
        return month <= kReserveScenarioMonths ? -fall : fall / 4;
    });
}

/// Returns the fall, in standard errors, that takes the 20Y to the sample's 16th percentile at year 20.
double reserveScenarioFall(ExclusionSimulator& simulator) {
    constexpr int trials = 128;
    constexpr double spacing = 3.0 / trials;
    const std::string id = tenorSeries(kLong);
    const double target = reservePercentile(id, simulator);
    std::vector<GivenScenario> falls(trials);
    for (size_t trial = 0; trial < falls.size(); ++trial)
        falls[trial] = fallingRateScenario(static_cast<double>(trial) * spacing, kReserveScenarioMonths);
    const PathsPtr reached = simulator.simulate(std::move(falls), kReserveScenarioMonths, {id}).front();
    Quotes fallsByYield;
    for (int trial = 0; trial < trials; ++trial)
        fallsByYield.try_emplace(reached->row(kReserveScenarioMonths)[trial], trial * spacing);
    return interpolate(fallsByYield, target);
}

/// Scenario 10 shocks `factor` to lift short yields, and factor 3 by `share` as much the other way.
struct Tilt {
    int factor = 2;
    double share = 1.0 / 3;

    bool operator==(const Tilt&) const = default;
};

GivenScenario tiltScenario(const std::map<int, double>& weightsByFactor, int months) {
    GivenScenario chosen;
    for (const auto& entry : weightsByFactor)
        chosen.shocks[fmt::format("rates.factor{}", entry.first)] =
            buildPath(months, 0, [&](int month, double) {
                return -entry.second * spreadShock(kInvertedScenario, month);
            });
    return chosen;
}

/// Returns the manual's tilt, which suits the NAIC's factors. In another calibration that tilt may move the
/// whole curve and flatten nothing. The result is then a tilt that does what the manual intends.
Tilt chooseTilt(ExclusionSimulator& simulator) {
    const Tilt manual;
    constexpr int months = 36;
    // The first probe has no shocks, and probe k shocks factor k.
    const std::vector probes{tiltScenario({}, months), tiltScenario({{1, 1}}, months),
                             tiltScenario({{2, 1}}, months), tiltScenario({{3, -manual.share}}, months)};
    const std::vector<PathsPtr> series = simulator.simulate(probes, months, {tenorSeries(kLong), kSlope});
    const Paths& longRate = *series[0];
    const Paths& slope = *series[1];
    const auto moveOf = [&](const Paths& paths, int factor) {
        return double{paths.row(months)[factor]} - paths.row(months)[0];
    };
    if (!(moveOf(longRate, 3) < 0))
        return manual;
    const auto holding = [&](int factor) { return -moveOf(longRate, factor) / moveOf(longRate, 3); };
    const auto flattening = [&](int factor) {
        return -moveOf(slope, factor) - holding(factor) * moveOf(slope, 3);
    };
    const int factor = flattening(1) > 2 * flattening(2) ? 1 : 2;
    const bool manualHolds = factor == manual.factor && std::abs(holding(factor) - 1) < 0.25;
    if (manualHolds)
        return manual;
    // The factors' effects are not quite linear in their shocks, so the share is corrected by what it still
    // misses.
    constexpr double kLargestShare = 3;
    const double share = std::min(kLargestShare, holding(factor) * manual.share);
    const PathsPtr tried =
        simulator
            .simulate({tiltScenario({}, months), tiltScenario({{factor, 1}, {3, -share}}, months)}, months,
                      {tenorSeries(kLong)})
            .front();
    return {factor, std::min(kLargestShare, share - manual.share * moveOf(*tried, 1) / moveOf(longRate, 3))};
}

std::string describeTilt(const Tilt& tilt) {
    if (tilt == Tilt())
        return {};
    return fmt::format(
        " With these factors the manual's scenario 10 would not flatten the curve about a steady 20Y, "
        "so it shocks factor {}, and factor 3 by {:.2f} as much the other way.",
        tilt.factor, tilt.share);
}

GivenScenario manualRateScenario(int scenario, double fall, const Tilt& tilt, int months) {
    if (scenario == kReserveScenario)
        return fallingRateScenario(fall, months);
    if (scenario == kInvertedScenario)
        return tiltScenario({{tilt.factor, 1}, {3, -tilt.share}}, months);
    return levelShockScenario(months, [&](int month) { return longRateShock(scenario, month); });
}

void addManualEquity(std::vector<GivenScenario>& all, size_t index, int months,
                     ExclusionSimulator& simulator) {
    const std::string id = seriesId("equity", kEquityIndices.at(index));
    if (!simulator.sampleHas(id))
        return;
    ExactPath low{1}, median{1}, high{1};
    for (int month = 1; month <= std::max(months, kReserveScenarioMonths); ++month) {
        const std::vector<double> found = simulator.samplePercentiles(id, month, {0.1, 0.5, 0.9});
        low.push_back(found[0]);
        median.push_back(found[1]);
        high.push_back(found[2]);
    }
    const double shortfall = reservePercentile(id, simulator) / median.at(kReserveScenarioMonths);
    for (int scenario = 1; scenario <= kExclusionScenarios; ++scenario) {
        const auto next = [&](int month, double before) {
            const auto at = static_cast<size_t>(month);
            if (isPairedScenario(scenario))
                return scenario % 2 == 1 ? high[at] : low[at];
            if (scenario == kReserveScenario)
                return median[at] * std::pow(shortfall, std::min(1.0, 1.0 * month / kReserveScenarioMonths));
            return before * median[at] / median[at - 1] *
                   std::exp(equityShock(scenario, month) * equityShockScale(index));
        };
        all[static_cast<size_t>(scenario) - 1].equity[id] = buildPath(months, 1, next);
    }
}

} // namespace

ExclusionShocks threeFactorExclusionShocks(const Values&, int months, ExclusionSimulator& simulator) {
    const double fall = reserveScenarioFall(simulator);
    const Tilt tilt = chooseTilt(simulator);
    std::vector<GivenScenario> all;
    for (int scenario = 1; scenario <= kExclusionScenarios; ++scenario)
        all.push_back(manualRateScenario(scenario, fall, tilt, months));
    for (size_t index = 0; index < kEquityIndices.size(); ++index)
        addManualEquity(all, index, months, simulator);
    const std::string note = fmt::format(
        "The candidate's models on the shocks of the 2026 Valuation Manual (VM-20, appendix 1.F), not the "
        "NAIC's files. Equity is held at percentiles of {} of its scenarios, and without a shock follows "
        "their median. Scenario 12 reaches their 16th percentile at year 20. The manual leaves open its "
        "later rise, here a quarter as fast, and the sizes in 10 and 11, here the Academy workbook's. Bond "
        "funds and credit get no shock.{}",
        formatCount(simulator.sampleSize()), describeTilt(tilt));
    return {std::move(all), note};
}

} // namespace plumb
