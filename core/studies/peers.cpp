#include "core/studies/peers.h"

#include "core/models/starting_assumptions.h"
#include "core/text/input_error.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {

constexpr const char* kNothingToCompare =
    "There is nothing to compare with until a second candidate has run. "
    "Add or duplicate one, or pin this one as a baseline.";

std::string peerKey(const ComparedResult& peer) {
    return fmt::format("{} {}", peer.color, peer.name);
}

Unavailability requirePeer(const StudyContext& context) {
    return require(context.hasOtherCandidates || context.baseline, kNothingToCompare);
}

void checkTwoResults(const std::vector<ComparedResult>& peers) {
    if (peers.size() < 2)
        throw InputError(ErrorCode::NoResult, "", kNothingToCompare);
}

std::string listDifferingAssumptions(const std::vector<const RunOutput*>& results) {
    Values firstSeen;
    std::vector<std::string> labels;
    for (const RunOutput* result : results) {
        const Values& values = result->parameters;
        for (const Parameter& parameter : startingAssumptionsOf(values)) {
            const Value& value = values.at(parameter.key);
            firstSeen.try_emplace(parameter.key, value);
            const std::string label = lowerCase(parameter.label);
            if (value != firstSeen.at(parameter.key) && !contains(labels, label))
                labels.push_back(label);
        }
    }
    return joinList(labels, "and");
}

std::string describeStartingDifferences(std::span<const ComparedResult> peers) {
    const std::string unlike = listDifferingAssumptions(
        transformed(peers, [](const ComparedResult& peer) { return peer.result.get(); }));
    return unlike.empty() ? "" : fmt::format(" The candidates differ in {}.", unlike);
}

} // namespace plumb
