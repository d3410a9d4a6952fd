// The audit trail of a review: past runs, reviewers' decisions and the final choice of a candidate.
#pragma once

#include "core/project/memo_notes.h"
#include "core/run/result.h"

namespace plumb {

/// An entry in the run history, with the inputs to repeat the run and the fingerprint to recognize it.
struct PastRun {
    /// The candidate's key, and its name at the time of the run.
    std::string candidate;
    std::string name;
    /// The request without its packs, which are large and may be shared by thousands of runs.
    RunRequest inputs;
    std::shared_ptr<const std::vector<Pack>> packs;
    std::string made;
    std::string version;
    int engineRevision = kEngineRevision;
    std::string fingerprint;
    /// A summary such as "16 pass, 2 fail".
    std::string verdicts;

    /// Returns the full request: `inputs` with the packs put back.
    RunRequest request() const;
};

using PastRunPtr = std::shared_ptr<const PastRun>;
/// A run history, with the oldest run first.
using PastRuns = std::vector<PastRunPtr>;

/// Returns the text for PastRun::verdicts, which ends in "; unrealistic" if the run is clearly so.
std::string summarizeVerdicts(const RunResult& result);

/// Appends the run to `pastRuns` unless it is already there, and returns its entry. `candidate` is a key.
PastRunPtr recordRun(PastRuns& pastRuns, const std::string& candidate, const std::string& name,
                     const RunResult& result);

enum class Ruling { Accepted, Rejected, FollowUp };
inline constexpr std::array<std::string_view, 3> kRulingNames{"accepted", "rejected", "follow_up"};
inline constexpr std::array<std::string_view, 3> kRulingLabels{"Accepted", "Rejected", "To follow up"};

/// A reviewer's ruling on one criterion in one run. A decision never changes the verdict.
struct Decision {
    PastRunPtr run;
    std::string pack;
    std::string criterion;
    Ruling ruling = Ruling::Accepted;
    std::string note;
    std::string reviewer;
    std::string made;
    /// The finding as the reviewer saw it, such as "fail: 3.81%, ≤ 3.50%". Release 0.1 left this empty.
    std::string findingSummary;

    bool operator==(const Decision&) const = default;
};

/// Which candidate the actuary has chosen, and why.
struct FinalChoice {
    /// The chosen run, or null if no candidate has been chosen.
    PastRunPtr run;
    std::string purpose;
    std::string rationale;
    /// The tail that matters for the business.
    std::string tail;
    std::string author;
    std::string made;

    bool operator==(const FinalChoice&) const = default;
};

struct ReviewRecord {
    /// The decisions are kept oldest first, including those that a later one on the same finding supersedes.
    std::vector<Decision> decisions;
    FinalChoice chosen;
    MemoNotes memo;
    RunSnapshots earlier;

    bool operator==(const ReviewRecord&) const = default;
    /// Returns the distinct runs that the choice and the decisions refer to.
    PastRuns runs() const;
};

/// Returns a finding's verdict, value and any limit, such as "fail: 3.81%, ≤ 3.50%", or "not judged" if N/A.
std::string summarizeFinding(const Finding& finding);

/// A non-owning view of a candidate's current state. `result` may be null or come from earlier inputs.
struct CandidateState {
    const std::string& key;
    const RunRequest& request;
    const RunResult* result;
    /// The output on screen. While that is a preview, `result` is null.
    const RunOutput* shown = result;
};

/// Returns a clause that says what has changed since the choice was made, or an empty string if the choice
/// still stands. `chosen.run` must not be null.
std::string whyOutdated(const FinalChoice& chosen, const CandidateState& candidate);

/// The decision to show beside a finding.
struct DecisionStatus {
    /// Points into the ReviewRecord, or is null if the finding has no decision.
    const Decision* decision = nullptr;
    /// True if the scenarios, the criterion or its outcome have changed since the decision was made.
    bool outdated = false;

    bool justifiesFailure() const {
        return decision != nullptr && !outdated && decision->ruling == Ruling::Accepted;
    }
};

/// Returns the latest decision on this finding that still stands, or else the latest outdated one.
DecisionStatus findDecision(const ReviewRecord& record, const CandidateState& candidate,
                            const Finding& finding);

/// Both overloads throw InputError if the reviewer or author, or the note or rationale, is blank.
void validate(const Decision& decision);
void validate(const FinalChoice& chosen);

} // namespace plumb
