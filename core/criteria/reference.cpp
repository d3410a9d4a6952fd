#include "core/criteria/reference.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {

bool needsReference(const Criterion& criterion) {
    const auto isRelative = [](const std::optional<Limit>& limit) {
        return limit && std::holds_alternative<RelativeLimit>(limit->rule);
    };
    return !criterion.benchmarkIsHistory && (isRelative(criterion.low) || isRelative(criterion.high));
}

Simulation referenceSimulation(const Pack& pack, const ScenarioSet& set, const History& history) {
    Simulation simulation = pack.reference.value();
    simulation.start = set.start;
    if (&history != &bundledHistory())
        simulation.ownHistory = Shared(history);
    if (pack.sharesReversionPoint && set.model.meanReversionPoint)
        simulation.parameters[kMeanReversionKey] = *set.model.meanReversionPoint;
    simulation.months = std::min(set.months, kDefaultMonths);
    for (const Criterion& criterion : pack.criteria)
        for (const Query* leaf : leavesOf(criterion.query))
            if (needsReference(criterion))
                simulation.months = std::max({simulation.months, monthsOf(leaf->observed, set).last,
                                              std::min(requiredMonths(*leaf), set.months)});
    return simulation;
}

std::string describeReversionPoints(const ScenarioSet& reference, const ScenarioSet& set) {
    if (!reference.model.meanReversionPoint)
        return {};
    const std::string point = formatValue(*reference.model.meanReversionPoint, Unit::Percent);
    if (!set.model.meanReversionPoint)
        return fmt::format("The reference's mean reversion point is {}.", point);
    if (set.model.meanReversionPoint == reference.model.meanReversionPoint)
        return fmt::format("The reference has the same mean reversion point as these scenarios, {}.", point);
    return fmt::format("The reference's mean reversion point is {}, and these scenarios' is {}.", point,
                       formatValue(*set.model.meanReversionPoint, Unit::Percent));
}

void warnIfReversionPointsDiffer(const Pack& pack, const ScenarioSet& set, const History& history,
                                 Notices& notices) {
    if (!pack.reference || !set.model.meanReversionPoint)
        return;
    try {
        Notices ignored;
        SeriesCache unused;
        const ScenarioSet reference =
            Generator(referenceSimulation(pack, set, history), ignored).scenarios(unused);
        if (reference.model.meanReversionPoint &&
            reference.model.meanReversionPoint != set.model.meanReversionPoint)
            notices.push_back(
                fmt::format("{}: {} That alone can fail its tests. The pack academy-2008-same-point gives "
                            "the reference these scenarios' point.",
                            pack.id, describeReversionPoints(reference, set)));
    } catch (const InputError&) { // The pack's findings already say that the reference cannot run.
    }
}

} // namespace plumb
