#include "core/project/record.h"

#include "core/criteria/realism.h"
#include "core/text/input_error.h"
#include "core/text/words.h"

#include <algorithm>

namespace plumb {
namespace {

bool samePack(const RunRequest& first, const RunRequest& second, const std::string& id) {
    const auto pack = std::ranges::find(first.packs, id, &Pack::id);
    return pack != first.packs.end() && std::ranges::count(second.packs, *pack) > 0;
}

void require(const std::string& text, const char* missing) {
    if (trimmed(text).empty())
        throw InputError("", missing);
}

} // namespace

PastRunPtr noteRun(RunHistory& history, const std::string& candidate, const std::string& name,
                   const RunResult& result) {
    for (const PastRunPtr& run : history)
        if (run->candidate == candidate && run->fingerprint == result.fingerprint &&
            run->version == result.version && run->request == result.request)
            return run;
    PastRun run{candidate, name};
    run.request = result.request;
    run.made = result.made;
    run.version = result.version;
    run.fingerprint = result.fingerprint;
    run.verdicts =
        describe(score(result.findings)) + (clearlyUnrealistic(result.realism) ? "; unrealistic" : "");
    return history.emplace_back(std::make_shared<const PastRun>(std::move(run)));
}

bool Record::refersTo(const PastRunPtr& run) const {
    return chosen.run == run || std::ranges::count(decisions, run, &Decision::run) > 0;
}

bool sameScenarios(const RunRequest& first, const RunRequest& second) {
    return first.simulation == second.simulation && first.imported == second.imported &&
           first.subset == second.subset;
}

Standing standingOf(const Record& record, const std::string& candidate, const RunRequest& request,
                    const Finding& finding) {
    Standing standing;
    for (const Decision& decision : record.decisions) {
        if (decision.run->candidate != candidate || decision.pack != finding.pack ||
            decision.criterion != finding.id)
            continue;
        const RunRequest& then = decision.run->request;
        // A complete verdict leaves the rows of the candidate's own run as they were.
        const bool otherRun = then.complete != request.complete && (then.complete || finding.conditions);
        const bool outdated = otherRun || !sameScenarios(then, request) ||
                              then.tolerances != request.tolerances || !samePack(then, request, finding.pack);
        if (!outdated || standing.decision == nullptr || standing.outdated)
            standing = {&decision, outdated};
    }
    return standing;
}

void validate(const Decision& decision) {
    require(decision.reviewer, "a decision needs its reviewer. Type your name.");
    require(decision.note, "a decision needs its reason. Type a note.");
}

void validate(const Chosen& chosen) {
    require(chosen.author, "a choice needs its author. Type your name.");
    require(chosen.rationale, "a choice needs its reason. Type a rationale.");
}

} // namespace plumb
