#include "core/contracts/reserve.h"

#include "core/models/exclusion_shocks.h"

#include <algorithm>

namespace plumb {
namespace {

std::vector<MeasureDefinition> extraMeasuresOf(const std::string& base) {
    // The meaning of a user's results is unknown, so they get every measure that needs only the results.
    if (base.empty())
        return {{MeasureKind::PhaseOne}};
    return Contract{.base = base}.kind().extraMeasures;
}

} // namespace

double ExclusionTest::baseline() const {
    return scenarios.at(kBaselineScenario - 1).reserve;
}

double ExclusionTest::largestReserve() const {
    return scenarios.at(static_cast<size_t>(worstScenario()) - 1).reserve;
}

double ExclusionTest::benefits() const {
    return scenarios.at(kBaselineScenario - 1).benefits;
}

int ExclusionTest::worstScenario() const {
    size_t worst = 0;
    for (size_t place = 1; place < scenarios.size(); ++place)
        if (place + 1 != kBaselineScenario && scenarios[place].reserve > scenarios[worst].reserve)
            worst = place;
    return static_cast<int>(worst) + 1;
}

Measure Reserve::measure(MeasureKind kind) const {
    const auto found = std::ranges::find(measures, kind, &Measure::kind);
    return found != measures.end() ? *found : Measure{kind};
}

MeasureKind Reserve::capitalMeasure() const {
    return base.empty() ? MeasureKind::Capital : Contract{.base = base}.kind().capitalMeasure;
}

Reserve measureReserve(std::string name, std::string base, const RankedValues* results,
                       const std::vector<Outcome>& outcomes) {
    Reserve reserve{std::move(name), std::move(base)};
    std::vector<MeasureDefinition> measures{{MeasureKind::Mean},
                                            {MeasureKind::Cte70},
                                            {MeasureKind::Cte90},
                                            {MeasureKind::Cte98},
                                            {MeasureKind::Capital}};
    std::ranges::move(extraMeasuresOf(reserve.base), std::back_inserter(measures));
    for (const auto& [kind, estimator] : measures) {
        Estimate estimate;
        if (results != nullptr)
            estimate = estimator != nullptr ? estimator(*results, outcomes) : results->measure(kind);
        reserve.measures.push_back({kind, estimate.value, estimate.interval});
    }
    constexpr int kLevels = 200;
    for (int step = 1; results != nullptr && step < kLevels; ++step) {
        const double level = static_cast<double>(step) / kLevels;
        reserve.percentiles[level] = results->percentile(level);
    }
    return reserve;
}

double phasedInReserve(double onNew, double onOld, int months) {
    return onNew - (onNew - onOld) * std::max(0, kPhaseInMonths - months) / kPhaseInMonths;
}

} // namespace plumb
