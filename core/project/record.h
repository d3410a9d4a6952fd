#pragma once

#include "core/project/memo_notes.h"
#include "core/run/result.h"

#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace plumb {

/// A run as the project keeps it: enough to make it again, and to know it when it is made.
struct PastRun {
    /// The candidate's key, and its name at the time.
    std::string candidate;
    std::string name;
    /// Its request but for the packs, which are large, and which thousands of runs may share.
    RunRequest inputs;
    std::shared_ptr<const std::vector<Pack>> packs;
    std::string made;
    std::string version;
    int engineRevision = kEngineRevision;
    std::string fingerprint;
    /// "16 pass, 2 fail".
    std::string verdicts;

    RunRequest request() const;
};

using PastRunPtr = std::shared_ptr<const PastRun>;
/// Oldest first.
using PastRuns = std::vector<PastRunPtr>;

/// What a past run says of its verdicts.
std::string summaryOf(const RunResult& result);

/// Adds the run, unless it is among them already. Returns its entry.
PastRunPtr noteRun(PastRuns& pastRuns, const std::string& candidate, const std::string& name,
                   const RunResult& result);

enum class Ruling { Accepted, Rejected, FollowUp };
inline constexpr std::array<std::string_view, 3> kRulingNames{"accepted", "rejected", "follow_up"};
inline constexpr std::array<std::string_view, 3> kRulingLabels{"Accepted", "Rejected", "To follow up"};

/// What a reviewer made of one criterion in one run. It never changes the verdict.
struct Decision {
    PastRunPtr run;
    std::string pack;
    std::string criterion;
    Ruling ruling = Ruling::Accepted;
    std::string note;
    std::string reviewer;
    std::string made;
    /// What the reviewer saw: "fail: 3.81%, ≤ 3.50%". Release 0.1 did not keep it.
    std::string figures;

    bool operator==(const Decision&) const = default;
};

/// Which candidate the actuary has chosen, and why.
struct FinalChoice {
    /// Null until one is.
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
    /// Oldest first. A later one on the same criterion and run prevails, and the earlier stays.
    std::vector<Decision> decisions;
    FinalChoice chosen;
    MemoNotes memo;
    EarlierRuns earlier;

    bool operator==(const ReviewRecord&) const = default;
    /// The runs that it rests on, each once.
    PastRuns runs() const;
};

/// See Decision::figures.
std::string figuresOf(const Finding& finding);

/// A candidate as it stands. Its last run may be of earlier inputs, or null.
struct CandidateState {
    const std::string& key;
    const RunRequest& request;
    const RunResult* result;
};

/// What has changed since the choice was made, as a clause. Empty if it still stands.
std::string whyOutdated(const FinalChoice& chosen, const CandidateState& candidate);

/// The decision to show beside a finding.
struct DecisionStatus {
    /// Null if there is none.
    const Decision* decision = nullptr;
    /// It was made on another run than the present one.
    bool outdated = false;

    bool justifies() const {
        return decision != nullptr && !outdated && decision->ruling == Ruling::Accepted;
    }
};

DecisionStatus decisionStatusOf(const ReviewRecord& record, const CandidateState& candidate,
                                const Finding& finding);

/// These throw InputError if a name or a reason is missing.
void validate(const Decision& decision);
void validate(const FinalChoice& chosen);

} // namespace plumb
