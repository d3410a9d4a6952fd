#include "core/criteria/family.h"

#include "core/criteria/reserve_criteria.h"
#include "core/models/series.h"

#include <array>

namespace plumb {

namespace {

enum class Side { Low, Middle, High };

Side sideOf(const Band& band) {
    return std::isinf(band.above) ? Side::Low : std::isinf(band.below) ? Side::High : Side::Middle;
}

Side sideOf(const Query& leaf) {
    using Kind = Statistic::Kind;
    if (leaf.observed.transform == Transform::LongestSojourn)
        return sideOf(leaf.observed.sojourn);
    if (leaf.observed.transform == Transform::DistanceToFloor)
        return Side::Low;
    if (leaf.statistic->kind == Kind::Share)
        return sideOf(leaf.band);
    if (leaf.statistic->name == "cte")
        return leaf.worst == Query::Tail::Low ? Side::Low : Side::High;
    if (leaf.p)
        return *leaf.p < 0.5 ? Side::Low : *leaf.p > 0.5 ? Side::High : Side::Middle;
    return leaf.statistic->kind == Kind::Lowest    ? Side::Low
           : leaf.statistic->kind == Kind::Highest ? Side::High
                                                   : Side::Middle;
}

CriterionFamily familyAmongRates(const Query& leaf) {
    using enum CriterionFamily;
    const Transform transform = leaf.observed.transform;
    if (isDifference(transform) || leaf.statistic->name == "halfway_month" || leaf.statistic->name == "kink")
        return RateMoves;
    if (leaf.observed.series == kSlope)
        return CurveShape;
    const bool lasts = transform == Transform::Average || transform == Transform::GeometricAverage;
    const Side side = sideOf(leaf);
    if (side == Side::Middle)
        return TypicalRates;
    if (side == Side::Low)
        return lasts ? LowForLong : LowRates;
    return lasts ? HighForLong : HighRates;
}

} // namespace

CriterionFamily familyOf(const Criterion& criterion) {
    using enum CriterionFamily;
    const Query& leaf = *leavesOf(criterion.query).front();
    if (readsAContract(criterion))
        return Reserves;
    if (leaf.statistic->reads == Statistic::Reads::Curve ||
        leaf.statistic->reads == Statistic::Reads::Nothing)
        return CurveShape;
    if (leaf.with)
        return Correlations;
    const Family family = leaf.observed.info().family;
    if (family == Family::Treasury)
        return familyAmongRates(leaf);
    return family == Family::Equity ? Equity : family == Family::Funds ? BondFunds : Credit;
}

std::string titleOf(CriterionFamily family) {
    return std::array{"Low for long",   "High for long", "Low rates", "High rates", "Typical rates",
                      "How rates move", "Curve shape",   "Equity",    "Bond funds", "Credit",
                      "Correlations",   "Reserves",      "Other"}
        .at(static_cast<size_t>(family));
}

} // namespace plumb
