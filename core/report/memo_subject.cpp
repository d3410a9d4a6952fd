#include "core/report/memo_subject.h"
#include "core/text/words.h"

#include <memory>

namespace plumb {

Study MemoSubject::study(StudyMaker maker, ChosenOptions chosen, const Candidate* other) const {
    StudyContext context(result, std::move(chosen), &engine, job.quiet());
    context.subsetTolerance = project.record.memo.subsetTolerance;
    if (other != nullptr)
        context.peers = {{other->name, kNeutralColour,
                          std::make_shared<const RunResult>(RunResult{.request = other->request})},
                         {candidate.name, candidate.colour, candidate.result}};
    try {
        return maker(context);
    } catch (const InputError& error) {
        return unavailable(capitalised(error.what()));
    }
}

} // namespace plumb
