#include "core/contracts/reserve.h"

#include "core/scenarios/exclusion_shocks.h"

#include <algorithm>

namespace plumb {
namespace {

ContractKind::Extra extraMeasuresOf(const std::string& base) {
    // Nothing tells what a user's figures are, so they get every measure that figures alone can give.
    return base.empty() ? ContractKind::Extra::PhaseOne : Contract{.base = base}.kind().extra;
}

Estimate gmdbFactor(const RankedFigures& figures, const std::vector<Outcome>& outcomes,
                    double Outcome::*part) {
    constexpr double kWorstTenth = 0.1;
    std::vector<double> quantity(outcomes.size());
    std::ranges::transform(outcomes, quantity.begin(), part);
    return figures.meanOverWorst(kWorstTenth, quantity);
}

} // namespace

double ExclusionTest::baseline() const {
    return scenarios.at(kBaselineScenario - 1).reserve;
}

double ExclusionTest::largest() const {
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
    return !base.empty() && extraMeasuresOf(base) == ContractKind::Extra::PhaseOne ? MeasureKind::PhaseOne
                                                                                   : MeasureKind::Capital;
}

Reserve measureReserve(std::string name, std::string base, const RankedFigures* figures,
                       const std::vector<Outcome>& outcomes) {
    Reserve reserve{std::move(name), std::move(base)};
    std::vector kinds{MeasureKind::Mean, MeasureKind::Cte70, MeasureKind::Cte90, MeasureKind::Cte98,
                      MeasureKind::Capital};
    if (extraMeasuresOf(reserve.base) == ContractKind::Extra::PhaseOne)
        kinds.push_back(MeasureKind::PhaseOne);
    if (extraMeasuresOf(reserve.base) == ContractKind::Extra::GmdbFactors)
        kinds.insert(kinds.end(), {MeasureKind::CostFactor, MeasureKind::MarginFactor});
    for (const MeasureKind kind : kinds) {
        Estimate estimate;
        if (figures != nullptr && isFactor(kind))
            estimate = gmdbFactor(*figures, outcomes,
                                  kind == MeasureKind::CostFactor ? &Outcome::cost : &Outcome::margin);
        else if (figures != nullptr)
            estimate = figures->measure(kind);
        reserve.measures.push_back({kind, estimate.value, estimate.interval});
    }
    constexpr int kLevels = 200;
    for (int step = 1; figures != nullptr && step < kLevels; ++step) {
        const double level = static_cast<double>(step) / kLevels;
        reserve.percentiles[level] = figures->percentile(level);
    }
    return reserve;
}

double phasedIn(double onNew, double onOld, int months) {
    return onNew - (onNew - onOld) * std::max(0, kPhaseInMonths - months) / kPhaseInMonths;
}

} // namespace plumb
