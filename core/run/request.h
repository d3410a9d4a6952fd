#pragma once

#include "core/capital/c1.h"
#include "core/contracts/contract.h"
#include "core/contracts/result_block.h"
#include "core/criteria/finding.h"
#include "core/criteria/pack.h"
#include "core/models/calibration.h"
#include "core/scenarios/generator.h"
#include "core/scenarios/imported_set.h"
#include "core/scenarios/picker.h"

namespace plumb {

/// Everything that a run depends on.
struct RunRequest {
    /// The calibration that the parameters started from, as it was then.
    Calibration calibration;
    Simulation simulation;
    std::vector<Pack> packs;
    ShapeTolerances tolerances;
    /// If any, only these are summarised, and shapes and correlations are left out.
    std::vector<std::string> series;
    /// Whether printed results list every month, or only every twelfth.
    bool monthly = false;
    /// If any, only this many are judged, which the picker chooses.
    int subset = 0;
    Picker picker = Picker::Academy;
    /// If any, the subset's own numbers, rising, in place of the picker's.
    std::vector<int> listed;
    /// Scenario files, in place of a model. The simulation then holds only their start and size.
    Shared<ImportedSet> imported;
    /// The 16 scenarios of the exclusion test, if they were imported beside those files.
    Shared<ImportedSet> exclusion;
    /// Whether each criterion is judged from its own start and to its own horizon, by further runs if need
    /// be.
    bool complete = false;
    std::vector<Contract> contracts;
    /// The user's own results. They are kept, and not shown, while the scenarios are other than those they
    /// are of.
    std::vector<ResultBlock> blocks;
    /// Empty unless the C-1 figures are to be kept with the run.
    std::optional<C1Inputs> c1;

    /// So many by the picker or, for 0, all of them.
    void pick(int count) {
        subset = count;
        listed.clear();
    }
    void pickListed(std::vector<int> numbers) {
        subset = static_cast<int>(numbers.size());
        listed = std::move(numbers);
    }
    bool operator==(const RunRequest&) const = default;
};

/// The calibration with its own packs, from the default start, at the usual size.
RunRequest requestFor(const Calibration& calibration);
RunRequest requestFor(const Calibration& calibration, const std::vector<std::string>& packs);

RunRequest requestFor(ImportedSet imported, const Start& start, const std::vector<std::string>& packs);
/// Loads packs by name or file; "none" alone stands for no pack.
std::vector<Pack> loadPacks(const std::vector<std::string>& namesOrFiles);

/// Returns whether its scenario files were dropped from the project when their candidate was removed.
bool lacksScenarioFiles(const RunRequest& request);

/// Checks the request as a run would, without running. Throws InputError. Scenario files have no generator.
std::optional<Generator> check(const RunRequest& request, Notices& notices);

/// The most that the run's cache of series may hold, when so many engines share the machine.
size_t cacheBudget(const RunRequest& request, int engines = 1);

/// Changes the horizon, the start or the settings as the remedy asks.
void applyRemedy(RunRequest& request, const RunConditions& remedy);

/// The request's present parameters, as a calibration to save.
Calibration calibrationOf(const RunRequest& request, const std::string& name);

/// What stands in for a calibration in a request of scenario files.
Calibration calibrationOf(const ImportedSet& imported);

/// The keys that differ from the calibration's.
std::vector<std::string> changedKeys(const RunRequest& request);
/// "10,000 scenarios × 30 years from 2008-09-30, seed 1".
std::string describeRun(const RunRequest& request);
/// The subset's own or, without a subset, the one that goes with these scenarios.
Picker pickerToOffer(const RunRequest& request);
/// Who chose the subset: "The workbook's picker".
std::string describePicker(const RunRequest& request);
/// What tells the subset from others of the same scenarios.
std::string subsetKey(const RunRequest& request);
/// Whose parameters these are, and whether they have been edited since.
std::string provenance(const RunRequest& request);

/// Whether the two differ only in what a slider moves: the numbers of the models, the contracts and the C-1
/// method.
bool canPreview(const RunRequest& earlier, const RunRequest& later);

/// Throws InputError if it has none of that name.
Contract& contractNamed(RunRequest& request, const std::string& name);
/// Gives it the usual ones if it has none.
C1Inputs& keptC1Inputs(RunRequest& request);

} // namespace plumb
