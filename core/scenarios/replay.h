// Declares Replay, which ties imported scenarios to the rate model that was recovered from them.
#pragma once

#include "core/compute/shared.h"
#include "core/models/parameter.h"
#include "core/scenarios/fund_responses.h"
#include "core/scenarios/imported_set.h"

namespace plumb {

/// Every view, export and memo of replayed scenarios carries this text.
inline constexpr const char* kReplayWarning =
    "Replayed scenarios are estimates for sensitivities, forecasts and review. They are not the prescribed "
    "scenarios.";

inline constexpr const char* kSubsetWarning =
    "This file seems to be a subset. If its scenarios were chosen from one tail, the replay is biased. It is "
    "better to recover the whole release, and then choose the subset in the replay.";

/// A chart that is copied or saved leaves that warning behind, so its title ends with this text.
inline constexpr const char* kReplayMark = " (replayed)";

/// The sampling covariance of the constant α and the speed β in a factor's real-world drift, α − βX.
struct DriftCovariance {
    double constant = 0;
    double cross = 0;
    double speed = 0;
};

/// Imported scenarios, with the starting curve and the estimates that reproduce them.
struct RecoveredFile {
    Shared<ImportedSet> files;
    /// The exclusion test's 16 scenarios, or null if none were imported with the file.
    Shared<ImportedSet> exclusion;
    Start start;
    /// These select the three-factor model, and no model for any other section.
    Values parameters;
    FundResponses funds;
    std::array<DriftCovariance, 3> driftErrors{};
};

/// A simulation that has a replay takes its shocks and its funds from the file. Any thread may use it.
class Replay : public RecoveredFile {
public:
    /// Reads no scenarios.
    explicit Replay(RecoveredFile recovered);

    /// A hash of everything that determines the replayed scenarios.
    std::string key;

    /// Returns whether these inputs give the same rates as the recovered ones, so that nothing is edited.
    bool reproducesFile(const Values& values, const Start& from) const;
    /// Returns the three factors' levels in the file, whose steps are its shocks. The first call reads the
    /// scenarios, and may throw InputError or Canceled.
    std::vector<PathsPtr> factors(const Job& job) const;

private:
    struct Factors;
    std::shared_ptr<Factors> m_factors;
};

} // namespace plumb
