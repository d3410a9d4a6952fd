#include "core/contracts/valuation.h"

#include "core/compute/parallel.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

/// Those that a set with every tenor would give it.
std::vector<std::string> usualSeriesOf(const Contract& contract) {
    return seriesReadBy(contract, {.series = allTenorSeries()});
}

MarketPaths marketOf(const Contract& contract, const std::vector<std::string>& ids,
                     const std::vector<PathsPtr>& paths) {
    std::map<std::string, PathsPtr> series;
    for (size_t i = 0; i < ids.size(); ++i)
        series[ids[i]] = paths[i];
    return {std::move(series), contract.fund, contract.kind().needs(contract).longestYield};
}

MarketPaths marketOf(const Contract& contract, const ScenarioSet& set, const Job& job) {
    const std::vector<std::string> ids = seriesReadBy(contract, set);
    return marketOf(contract, ids, set.fetch(ids, job));
}

template <class Task>
void forEachScenario(int scenarios, const Job& job, const Task& task) {
    forEachBlock(scenarios, job, [&](Block block) {
        for (auto place = static_cast<int>(block.first);
             place < std::min(scenarios, static_cast<int>(block.first + block.count)); ++place)
            task(place);
    });
}

std::vector<Outcome> projectAll(const Contract& contract, const MarketPaths& paths, int scenarios,
                                const Job& job) {
    const std::unique_ptr<Projector> projector = contract.kind().projector(contract);
    std::vector<Outcome> outcomes(static_cast<size_t>(scenarios));
    forEachScenario(scenarios, job, [&](int place) {
        outcomes[static_cast<size_t>(place)] = projector->project(Market(paths, place), nullptr);
    });
    return outcomes;
}

std::string describeChanges(const Contract& contract) {
    const Contract preset = presetContract(contract.base);
    std::vector<std::string> changes;
    for (const Parameter& parameter : contract.kind().parameters)
        if (const Value& value = contract.values.at(parameter.key); value != parameter.initial)
            changes.push_back(shortKeyOf(parameter) + " = " + formatValue(parameter, value));
    if (contract.fund != preset.fund)
        changes.push_back("the fund " + contract.fund);
    if (contract.mortality != preset.mortality)
        changes.push_back("the table " + inQuotes(contract.mortality->title));
    if (!contract.payments.empty())
        changes.push_back(fmt::format("the payments {}", fmt::join(contract.payments, ", ")));
    return changes.empty() ? "" : ", with " + listed(changes, "and");
}

} // namespace

std::string whatIsMissing(const Contract& contract, const ScenarioSet& set) {
    const ContractNeeds needs = contract.kind().needs(contract);
    std::vector<std::string> lacked;
    if (!contract.fund.empty() && !set.has(contract.fund))
        lacked.push_back(fmt::format("the fund {}", contract.fund));
    if (needs.longestYield > 0 && !set.has(tenorSeries(k1Y)))
        lacked.push_back(fmt::format("the 1Y yield ({})", tenorSeries(k1Y)));
    bool reachesLongest = needs.longestYield <= 1;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        reachesLongest =
            reachesLongest || (kTenorYears.at(tenor) >= needs.longestYield && set.has(tenorSeries(tenor)));
    if (!reachesLongest)
        lacked.push_back(fmt::format("a Treasury yield of {} years or more", needs.longestYield));
    std::vector<std::string> sentences;
    if (!lacked.empty())
        sentences.push_back(fmt::format("It needs {}, which these scenarios lack.", listed(lacked, "and")));
    if (12 * needs.years > set.months)
        sentences.push_back(
            fmt::format("It needs {} years, and the scenarios end at month {}.", needs.years, set.months));
    if (needs.step % set.step != 0)
        sentences.push_back(
            fmt::format("It needs a figure every {} months, and these scenarios have one every {}.",
                        needs.step, set.step));
    return fmt::format("{}", fmt::join(sentences, " "));
}

std::vector<std::string> seriesReadBy(const Contract& contract, const ScenarioSet& set) {
    std::vector<std::string> ids;
    if (!contract.fund.empty())
        ids.push_back(contract.fund);
    const int longest = contract.kind().needs(contract).longestYield;
    double reached = 0;
    for (size_t tenor = k1Y; tenor < kTenorCount && reached < longest; ++tenor)
        if (set.has(tenorSeries(tenor))) {
            ids.push_back(tenorSeries(tenor));
            reached = kTenorYears.at(tenor);
        }
    return ids;
}

std::string describeInterpolation(const Contract& contract, const ScenarioSet& set) {
    std::vector<std::string> lacked;
    for (const std::string& id : usualSeriesOf(contract))
        if (!set.has(id))
            lacked.push_back(seriesInfo(id).shortLabel);
    return lacked.empty() ? ""
                          : fmt::format("These scenarios have no {} yield, so its bonds are priced on a line "
                                        "between the tenors that they have.",
                                        listed(lacked));
}

std::vector<Outcome> outcomesOf(const Contract& contract, const ScenarioSet& set, const Job& job) {
    return projectAll(contract, marketOf(contract, set, job), set.scenarios, job);
}

std::vector<DeterministicReserve> deterministicReservesOf(const Contract& contract, const ScenarioSet& set,
                                                          const Job& job) {
    const MarketPaths paths = marketOf(contract, set, job);
    const std::unique_ptr<Projector> projector = contract.kind().projector(contract);
    std::vector<DeterministicReserve> reserves(static_cast<size_t>(set.scenarios));
    parallelFor(set.scenarios, job, [&](int scenario) {
        reserves[static_cast<size_t>(scenario)] = projector->deterministicReserve(Market(paths, scenario));
    });
    return reserves;
}

// CTE 70 less the assets is nearly linear in them, so a secant or two finds its zero.
Estimate matchedCte70(const Contract& contract, const ScenarioSet& set, double cte70, const Job& job) {
    constexpr int kMostSecants = 12;
    constexpr double kNearEnough = 0.002;
    const MarketPaths paths = marketOf(contract, set, job);
    const std::unique_ptr<Projector> projector = contract.kind().projector(contract);
    double assets = projector->startingAssets(Market(paths, 0));
    double gap = cte70 - assets;
    // Assets earn more than their shortfall is discounted at, so a little more of them closes it by about
    // this much.
    double slope = 1.5;
    Estimate found;
    for (int secant = 0; secant < kMostSecants; ++secant) {
        const double next = std::max(0.0, assets + gap / slope);
        std::vector<double> figures(static_cast<size_t>(set.scenarios));
        forEachScenario(set.scenarios, job, [&](int place) {
            figures[static_cast<size_t>(place)] = projector->figureWithAssets(Market(paths, place), next);
        });
        found = RankedFigures(std::move(figures)).measure(MeasureKind::Cte70);
        const double nextGap = found.value - next;
        if (std::abs(next - assets) > 1e-9 * next)
            slope = std::max(0.1, (gap - nextGap) / (next - assets));
        assets = next;
        gap = nextGap;
        if (std::abs(gap) <= kNearEnough * assets)
            break;
    }
    // An error in CTE 70 moves the zero by that error over the slope.
    found = weightedSum({{1 / slope, found}});
    const double shift = assets + gap / slope - found.value;
    return {found.value + shift, Interval{found.interval.value().low + shift, found.interval->high + shift},
            found.influence};
}

Ledger ledgerOf(const Contract& contract, const ScenarioSet& set, int scenario, const Job& job) {
    const MarketPaths paths = marketOf(contract, set, job);
    Ledger ledger;
    contract.kind().projector(contract)->project(Market(paths, scenario), &ledger);
    return ledger;
}

Derivation derivationOf(const Contract& contract, const std::string& id, const std::string& title) {
    const ContractNeeds needs = contract.kind().needs(contract);
    Derivation figure{.key = termsKeyOf(contract), .reads = usualSeriesOf(contract)};
    figure.info = {id, title, title, "Figure " + basisOf(contract), Unit::Number};
    figure.definition =
        fmt::format("{} is the contract {}{}. Its figure is {}, {}. {}", inQuotes(title), contract.base,
                    describeChanges(contract), contract.kind().figure, basisOf(contract), kNobodysReserve);
    figure.horizon = 12 * needs.years;
    figure.step = needs.step;
    figure.make = [contract, reads = figure.reads](const std::vector<PathsPtr>& inputs,
                                                   const ScenarioSet& set, const Job& job) {
        Paths figures(set.scenarios, 0);
        figures.fill(0, kUndefined);
        if (whatIsMissing(contract, set).empty())
            std::ranges::transform(
                projectAll(contract, marketOf(contract, reads, inputs), set.scenarios, job), figures.row(0),
                [](const Outcome& outcome) { return static_cast<float>(outcome.figure); });
        return figures;
    };
    return figure;
}

} // namespace plumb
