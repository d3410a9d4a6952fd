#include "core/run/user_results.h"

#include "core/compute/hash.h"
#include "core/run/engine.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

std::vector<int> sortedScenarioNumbers(const ScenarioSet& set) {
    std::vector<int> numbers(static_cast<size_t>(set.scenarios));
    for (int place = 0; place < set.scenarios; ++place)
        numbers[static_cast<size_t>(place)] = set.scenarioNumber(place);
    std::ranges::sort(numbers);
    return numbers;
}

std::vector<int> without(const std::vector<int>& numbers, const std::vector<int>& others) {
    std::vector<int> left;
    std::ranges::set_difference(numbers, others, std::back_inserter(left));
    return left;
}

std::string scenariosInWords(const std::vector<int>& numbers) {
    return (numbers.size() == 1 ? "scenario " : "scenarios ") + joinFirstRanges(numbers);
}

} // namespace

// The horizon is left out, since a longer run begins with the shorter one.
std::string scenarioSetKey(const RunRequest& request) {
    if (request.isImported())
        return request.imported().key;
    const Simulation& simulation = request.simulation();
    Notices notices;
    const Generator generator(simulation, notices);
    std::string text = fmt::format("{} {} {} {}", request.seed().value_or(-1), simulation.first,
                                   simulation.scenarios, fmt::join(simulation.start.curve().yields, " "));
    Values inForce = generator.parameters();
    for (const Parameter& parameter : selectedParameters(generator.parameters()))
        if (!applies(parameter, generator.parameters()))
            inForce.erase(parameter.key);
    for (const auto& [key, value] : inForce)
        text += ' ' + key + std::visit([](const auto& held) { return fmt::format("={}", held); }, value);
    for (const std::vector<double>& shocks : simulation.shocks)
        text += fmt::format(" {}", fmt::join(shocks, " "));
    return hashOf(simulation.replay ? text + simulation.replay->key : text);
}

std::string evaluatedScenariosKey(const RunRequest& request) {
    try {
        return hashOf(scenarioSetKey(request) + ' ' + subsetKey(request));
    } catch (const InputError&) {
        // A candidate that cannot run has no scenarios.
        return {};
    }
}

Notices attachResults(RunRequest& request, std::vector<ResultBlock> blocks, Engine& engine, const Job& job) {
    const std::vector<int> all = sortedScenarioNumbers(engine.scenarios(withoutSubset(request), job));
    const std::vector<int> judged = sortedScenarioNumbers(engine.scenarios(request, job));
    const std::string key = scenarioSetKey(request);
    // A file of a subset has gaps in its numbers, unlike a run that starts from a later number.
    const bool isSubset = request.subset || all.back() - all.front() >= std::ssize(all);
    Notices notices;
    for (ResultBlock& block : blocks) {
        if (const std::vector<int>& given = block.results->numbers;
            isSubset && given != judged && given.size() == judged.size() && given.front() == 1 &&
            given.back() == std::ssize(given)) {
            const std::string notice =
                fmt::format("The results in {} are numbered from 1 to {}, so they were matched in order with "
                            "the subset's {}. Check that this is the subset that you projected.",
                            block.source, formatCount(std::ssize(given)), scenariosInWords(judged));
            if (!contains(notices, notice))
                notices.push_back(notice);
            block.results = makeNumberedValues(judged, block.results->values);
        }
        const std::vector<int>& numbers = block.results->numbers;
        if (const std::vector<int> unknown = without(numbers, all); !unknown.empty())
            throw InputError(ErrorCode::InconsistentData, block.source,
                             fmt::format("it has results for {}, and the set has only {}. Check that they "
                                         "are of this set, and numbered as it is.",
                                         scenariosInWords(unknown), scenariosInWords(all)));
        if (const std::vector<int> missing = without(judged, numbers); !missing.empty())
            throw InputError(ErrorCode::MissingRow, block.source,
                             fmt::format("it has no result for {} of the {}'s {}: {}. Add those or, if you "
                                         "projected a subset, choose that subset first.",
                                         formatCount(std::ssize(missing)), request.subset ? "subset" : "set",
                                         formatCount(std::ssize(judged)), scenariosInWords(missing)));
        block.scenariosKey = key;
    }
    for (const ResultBlock& block : blocks)
        std::erase_if(request.blocks, [&](const ResultBlock& earlier) { return earlier.name == block.name; });
    request.blocks.insert(request.blocks.end(), blocks.begin(), blocks.end());
    return notices;
}

std::string describeMismatch(const ResultBlock& block, const RunRequest& request, const ScenarioSet& set) {
    if (block.scenariosKey != scenarioSetKey(request))
        return fmt::format(
            "The results in {} are of other scenarios: the parameters, the start, the seed or "
            "the size have changed since they were attached. Go back to those, or attach new results.",
            block.source);
    if (const std::vector<int> missing = without(sortedScenarioNumbers(set), block.results->numbers);
        !missing.empty())
        return fmt::format("The results in {} are of a subset, and have no figure for {}.", block.source,
                           scenariosInWords(missing));
    return {};
}

std::vector<double> resultsInSetOrder(const ResultBlock& block, const ScenarioSet& set) {
    const std::vector<int>& numbers = block.results->numbers;
    std::vector<double> values(static_cast<size_t>(set.scenarios));
    for (int place = 0; place < set.scenarios; ++place) {
        const auto found = std::ranges::lower_bound(numbers, set.scenarioNumber(place));
        values[static_cast<size_t>(place)] =
            block.results->values.at(static_cast<size_t>(found - numbers.begin()));
    }
    return values;
}

} // namespace plumb
