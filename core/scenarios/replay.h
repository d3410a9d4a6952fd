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

/// Imported scenarios, with the starting curve and the estimates that reproduce them.
struct RecoveredFile {
    Shared<ImportedSet> files;
    /// The exclusion test's 16 scenarios, or null if none were imported with the file.
    Shared<ImportedSet> exclusion;
    Start start;
    /// These select the three-factor model, and no model for any other section.
    Values parameters;
    FundResponses funds;
};

/// A simulation that has a replay takes its shocks and its funds from the file. Any thread may use it.
class Replay : public RecoveredFile {
public:
    /// Reads no scenarios.
    explicit Replay(RecoveredFile recovered);

    /// A hash of all the other members.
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

/// Returns the tenors, in months and ascending, at which the files have spot rates.
std::vector<int> spotTenorsOf(const ImportedSet& files);

} // namespace plumb
