#include "core/report/memo_subject.h"
#include "core/studies/peers.h"

#include <memory>

namespace plumb {

namespace {

// Two pickers' subsets are of other scenarios, and their errors would pass for a difference.
ComparedResult wholeSetOf(const Candidate& candidate, int color) {
    return {candidate.name, color,
            std::make_shared<const RunOutput>(RunOutput{.request = withoutSubset(candidate.request)})};
}

} // namespace

Study MemoSubject::study(const PageDescriptor& page, ChosenOptions chosen, const Candidate* other) const {
    std::vector<ComparedResult> peers;
    if (other != nullptr) {
        peers = {wholeSetOf(*other, 0), wholeSetOf(candidate, 1)};
        chosen["from"] = peerKey(peers.front());
        chosen["to"] = peerKey(peers.back());
    }
    StudyContext context(result, std::move(chosen), &engine, job.quiet());
    context.subsetTolerance = project.record.memo.subsetTolerance;
    context.peers = std::move(peers);
    context.hasOtherCandidates = other != nullptr;
    return makeStudy(page, context);
}

} // namespace plumb
