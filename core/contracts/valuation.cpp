#include "core/contracts/valuation.h"

#include "core/compute/parallel.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace plumb {
namespace {

/// Returns the series that the contract would read from a set with every tenor.
std::vector<std::string> seriesReadWithAllTenors(const Contract& contract) {
    return seriesReadByContract(contract, {.series = allTenorSeries()});
}

MarketPaths makeMarketPaths(const Contract& contract, const std::vector<std::string>& ids,
                            const std::vector<PathsPtr>& paths) {
    std::map<std::string, PathsPtr> series;
    for (size_t i = 0; i < ids.size(); ++i)
        series[ids[i]] = paths[i];
    return {std::move(series), contract.fund, contract.kind().needs(contract).longestYield};
}

MarketPaths makeMarketPaths(const Contract& contract, const ScenarioSet& set, const Job& job) {
    const std::vector<std::string> ids = seriesReadByContract(contract, set);
    return makeMarketPaths(contract, ids, set.fetch(ids, job));
}

template <class Task>
void forEachScenario(int scenarios, const Job& job, const Task& task) {
    forEachBlock(scenarios, job, [&](Block block) {
        for (auto place = static_cast<int>(block.first);
             place < std::min(scenarios, static_cast<int>(block.first + block.count)); ++place)
            task(place);
    });
}

std::vector<Outcome> projectAll(const Projector& projector, const MarketPaths& paths, int scenarios,
                                const Job& job) {
    std::vector<Outcome> outcomes(static_cast<size_t>(scenarios));
    forEachScenario(scenarios, job, [&](int place) {
        outcomes[static_cast<size_t>(place)] = projector.project(Market(paths, place), nullptr);
    });
    return outcomes;
}

/// Returns NaN if any scenario's result is not finite.
double computeCte70(const std::vector<Outcome>& outcomes) {
    std::vector<double> values(outcomes.size());
    std::ranges::transform(outcomes, values.begin(), &Outcome::value);
    if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); }))
        return kUndefined;
    return RankedValues(std::move(values)).measure(MeasureKind::Cte70).value;
}

struct Projection {
    std::unique_ptr<Projector> projector;
    std::vector<Outcome> outcomes;
    double startingAssets = 0;
};

// CTE 70 less the starting assets falls almost linearly as they rise, so the secant method needs few steps.
// A step that would leave the bracket around the root is replaced by bisection.
void matchStartingAssets(Projection& projection, const MarketPaths& paths, int scenarios, const Job& job) {
    constexpr int kMaxSteps = 60;
    constexpr double kRelativeTolerance = 1e-6;
    const auto gapAt = [&](double assets) {
        projection.startingAssets = assets;
        projection.projector->setStartingAssets(assets);
        projection.outcomes = projectAll(*projection.projector, paths, scenarios, job);
        return computeCte70(projection.outcomes) - assets;
    };
    double assets = projection.projector->estimateReserve(Market(paths, 0));
    double gap = gapAt(assets);
    double low = 0, high = kInfinity;
    // Assets earn more than the rate at which a deficiency is discounted, so the slope is steeper than 1.
    double slope = 1.5;
    for (int step = 0; step < kMaxSteps && std::abs(gap) > kRelativeTolerance * assets; ++step) {
        (gap > 0 ? low : high) = assets;
        double next = std::max(0.0, assets + gap / slope);
        if (next < low || next > high)
            next = std::midpoint(low, high);
        const double nextGap = gapAt(next);
        slope = std::max(0.1, (gap - nextGap) / (next - assets));
        assets = next;
        gap = nextGap;
    }
}

Projection projectContract(const Contract& contract, const MarketPaths& paths, int scenarios,
                           const Job& job) {
    Projection projection{contract.kind().projector(contract)};
    if (contract.kind().hasVm20Reserves)
        matchStartingAssets(projection, paths, scenarios, job);
    else
        projection.outcomes = projectAll(*projection.projector, paths, scenarios, job);
    return projection;
}

std::string describeChanges(const Contract& contract) {
    const Contract preset = presetContract(contract.base);
    std::vector<std::string> changes;
    for (const Parameter& parameter : contract.kind().parameters)
        if (const Value& value = contract.values.at(parameter.key); value != parameter.initial)
            changes.push_back(shortParameterKey(parameter) + " = " + formatValue(parameter, value));
    if (contract.fund != preset.fund)
        changes.push_back("the fund " + contract.fund);
    if (contract.mortality != preset.mortality)
        changes.push_back("the table " + inQuotes(contract.mortality->title));
    if (!contract.payments.empty())
        changes.push_back(fmt::format("the payments {}", fmt::join(contract.payments, ", ")));
    return changes.empty() ? "" : ", with " + joinList(changes, "and");
}

} // namespace

std::string describeMissingInputs(const Contract& contract, const ScenarioSet& set) {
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
        sentences.push_back(fmt::format("It needs {}, which these scenarios lack.", joinList(lacked, "and")));
    if (12 * needs.years > set.months)
        sentences.push_back(
            fmt::format("It needs {} years, and the scenarios end at month {}.", needs.years, set.months));
    if (needs.step % set.step != 0)
        sentences.push_back(
            fmt::format("It needs a figure every {} months, and these scenarios have one every {}.",
                        needs.step, set.step));
    return fmt::format("{}", fmt::join(sentences, " "));
}

std::vector<std::string> seriesReadByContract(const Contract& contract, const ScenarioSet& set) {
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
    for (const std::string& id : seriesReadWithAllTenors(contract))
        if (!set.has(id))
            lacked.push_back(seriesInfo(id).shortLabel);
    return lacked.empty() ? ""
                          : fmt::format("These scenarios have no {} yield, so its bonds are priced on a line "
                                        "between the tenors that they have.",
                                        joinList(lacked));
}

std::vector<Outcome> projectOutcomes(const Contract& contract, const ScenarioSet& set, const Job& job) {
    const MarketPaths paths = makeMarketPaths(contract, set, job);
    Projection projection = projectContract(contract, paths, set.scenarios, job);
    if (const double step = projection.startingAssets / 1000; step > 0) {
        projection.projector->setStartingAssets(projection.startingAssets + step);
        const std::vector<Outcome> bumped = projectAll(*projection.projector, paths, set.scenarios, job);
        for (size_t place = 0; place < bumped.size(); ++place) {
            Outcome& outcome = projection.outcomes[place];
            outcome.assetSensitivity = (bumped[place].value - outcome.value) / step;
        }
    }
    return std::move(projection.outcomes);
}

std::vector<DeterministicReserve> projectDeterministicReserves(const Contract& contract,
                                                               const ScenarioSet& set, const Job& job) {
    const MarketPaths paths = makeMarketPaths(contract, set, job);
    const std::unique_ptr<Projector> projector = contract.kind().projector(contract);
    std::vector<DeterministicReserve> reserves(static_cast<size_t>(set.scenarios));
    parallelFor(set.scenarios, job, [&](int scenario) {
        reserves[static_cast<size_t>(scenario)] = projector->deterministicReserve(Market(paths, scenario));
    });
    return reserves;
}

Ledger projectLedger(const Contract& contract, const ScenarioSet& set, int scenario, const Job& job) {
    const MarketPaths paths = makeMarketPaths(contract, set, job);
    Ledger ledger;
    projectContract(contract, paths, set.scenarios, job).projector->project(Market(paths, scenario), &ledger);
    return ledger;
}

Derivation makeContractDerivation(const Contract& contract, const std::string& id, const std::string& title) {
    const ContractNeeds needs = contract.kind().needs(contract);
    Derivation derivation{.key = contractCacheKey(contract), .reads = seriesReadWithAllTenors(contract)};
    derivation.info = {id, title, title, "Figure " + describeBasis(contract), Unit::Number};
    derivation.definition =
        fmt::format("{} is the contract {}{}. Its figure is {}, {}. {}", inQuotes(title), contract.base,
                    describeChanges(contract), contract.kind().resultDescription, describeBasis(contract),
                    kReserveDisclaimer);
    derivation.horizon = 12 * needs.years;
    derivation.step = needs.step;
    derivation.make = [contract, reads = derivation.reads](const std::vector<PathsPtr>& inputs,
                                                           const ScenarioSet& set, const Job& job) {
        Paths values(set.scenarios, 0);
        values.fill(0, kUndefined);
        if (describeMissingInputs(contract, set).empty())
            std::ranges::transform(
                projectContract(contract, makeMarketPaths(contract, reads, inputs), set.scenarios, job)
                    .outcomes,
                values.row(0), [](const Outcome& outcome) { return static_cast<float>(outcome.value); });
        return values;
    };
    return derivation;
}

} // namespace plumb
