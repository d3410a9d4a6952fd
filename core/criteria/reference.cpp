#include "core/criteria/reference.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {

bool needsReference(const Criterion& criterion) {
    return std::ranges::any_of(std::array{criterion.low, criterion.high},
                               [](const std::optional<Limit>& limit) {
                                   return limit && std::holds_alternative<FromReference>(limit->rule);
                               });
}

Simulation referenceFor(const Pack& pack, const ScenarioSet& set, const History& history) {
    Simulation simulation = pack.reference.value();
    simulation.start = set.start;
    if (&history != &bundledHistory())
        simulation.ownHistory = Shared(history);
    if (pack.referenceFollowsPoint && set.meanReversionPoint)
        simulation.parameters[kMeanReversionKey] = *set.meanReversionPoint;
    simulation.months = std::min(set.months, kUsualMonths);
    for (const Criterion& criterion : pack.criteria)
        for (const Query* leaf : leavesOf(criterion.query))
            if (needsReference(criterion))
                simulation.months = std::max({simulation.months, monthsOf(leaf->what, set).last,
                                              std::min(monthsNeeded(*leaf), set.months)});
    return simulation;
}

std::string describePoints(const Pack& pack, const ScenarioSet& reference, const ScenarioSet& set) {
    if (!reference.meanReversionPoint || pack.rules != ReleaseRules::Present)
        return {};
    const std::string point = formatValue(*reference.meanReversionPoint, Unit::Percent);
    if (!set.meanReversionPoint)
        return fmt::format("The reference's mean reversion point is {}.", point);
    if (set.meanReversionPoint == reference.meanReversionPoint)
        return fmt::format("The reference has the same mean reversion point as these scenarios, {}.", point);
    return fmt::format("The reference's mean reversion point is {}, and these scenarios' is {}.", point,
                       formatValue(*set.meanReversionPoint, Unit::Percent));
}

void noteOtherPoint(const Pack& pack, const ScenarioSet& set, const History& history, Notices& notices) {
    if (!pack.reference || !set.meanReversionPoint || pack.rules != ReleaseRules::Present)
        return;
    try {
        Notices ofReference;
        SeriesCache unused;
        const ScenarioSet reference =
            Generator(referenceFor(pack, set, history), ofReference).scenarios(unused);
        if (reference.meanReversionPoint && reference.meanReversionPoint != set.meanReversionPoint)
            notices.push_back(
                fmt::format("{}: {} That alone can fail its tests. The pack academy-2008-same-point gives "
                            "the reference these scenarios' point.",
                            pack.id, describePoints(pack, reference, set)));
    } catch (const InputError&) { // Each of its rows says that the reference cannot run.
    }
}

} // namespace plumb
