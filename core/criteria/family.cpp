#include "core/criteria/family.h"

#include "core/criteria/reserve_criteria.h"
#include "core/models/series.h"

namespace plumb {

namespace {

enum class Side { Low, Middle, High };

Side sideOf(const Band& band) {
    return std::isinf(band.above) ? Side::Low : std::isinf(band.below) ? Side::High : Side::Middle;
}

Side sideOf(const Query& leaf) {
    using Kind = Statistic::Kind;
    const Kind kind = leaf.statistic->kind;
    const Transform transform = leaf.observed.transform;
    if (transform == Transform::LongestSojourn)
        return sideOf(leaf.observed.sojourn);
    if (transform == Transform::DistanceToFloor)
        return Side::Low;
    if (kind == Kind::Share)
        return sideOf(leaf.band);
    if (transform == Transform::Lowest || transform == Transform::Highest)
        return transform == Transform::Lowest ? Side::Low : Side::High;
    if (leaf.statistic->name == "cte")
        return leaf.worst == Query::Tail::Low ? Side::Low : Side::High;
    if (leaf.p)
        return *leaf.p < 0.5 ? Side::Low : *leaf.p > 0.5 ? Side::High : Side::Middle;
    return kind == Kind::Lowest ? Side::Low : kind == Kind::Highest ? Side::High : Side::Middle;
}

/// Returns true for rates that stay low or high for years. A sojourn below zero counts as merely low.
bool isAboutPersistence(const Query& leaf, Side side) {
    const Observation& observed = leaf.observed;
    if (observed.transform == Transform::LongestSojourn)
        return observed.sojourn.below > 0;
    // If a scenario's highest rate is low, its rates have been low throughout.
    return observed.transform == Transform::Average || observed.transform == Transform::GeometricAverage ||
           observed.transform == (side == Side::Low ? Transform::Highest : Transform::Lowest);
}

CriterionFamily familyAmongRates(const Query& query) {
    using enum CriterionFamily;
    const std::vector<const Query*> leaves = leavesOf(query);
    const Query& leaf = *leaves.front();
    const Transform transform = leaf.observed.transform;
    if (isDifference(transform) || leaf.statistic->name == "halfway_month" || leaf.statistic->name == "kink")
        return RateMoves;
    const bool betweenTenors =
        query.combine == Query::Combine::Difference && leaves.back()->observed.series != leaf.observed.series;
    if (leaf.observed.series == kSlope || betweenTenors)
        return CurveShape;
    const Side side = sideOf(leaf);
    const bool persistent = isAboutPersistence(leaf, side);
    if (side == Side::Middle)
        return TypicalRates;
    if (side == Side::Low)
        return persistent ? LowForLong : LowRates;
    return persistent ? HighForLong : HighRates;
}

} // namespace

CriterionFamily familyOf(const Criterion& criterion) {
    using enum CriterionFamily;
    const Query& leaf = *leavesOf(criterion.query).front();
    if (readsAContract(criterion))
        return Reserves;
    if (leaf.statistic->name == "component_share")
        return RateMoves;
    if (leaf.statistic->reads == Statistic::Reads::Curve ||
        leaf.statistic->reads == Statistic::Reads::Nothing)
        return CurveShape;
    if (leaf.with)
        return Correlations;
    const SeriesFamily family = leaf.observed.info().family;
    // A Treasury series with one value per scenario is a present value of payments.
    if (family == SeriesFamily::Treasury)
        return leaf.observed.transform == Transform::ScenarioValue ? Reserves
                                                                   : familyAmongRates(criterion.query);
    return family == SeriesFamily::Equity ? Equity : family == SeriesFamily::Funds ? BondFunds : Credit;
}

std::string titleOf(CriterionFamily family) {
    return std::array{"Low for long",   "High for long", "Low rates", "High rates", "Typical rates",
                      "How rates move", "Curve shape",   "Equity",    "Bond funds", "Credit",
                      "Correlations",   "Reserves",      "Other"}
        .at(static_cast<size_t>(family));
}

} // namespace plumb
