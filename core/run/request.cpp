#include "core/run/request.h"

#include "core/compute/system.h"
#include "core/criteria/reference.h"
#include "core/files/text_file.h"
#include "core/models/series.h"
#include "core/run/releases.h"
#include "core/text/words.h"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace plumb {
namespace {

/// The least that a run can work in, by slices or with the whole curve at once.
size_t workingBytes(const RunRequest& request, bool withWholeCurve) {
    constexpr size_t kBySlices = 7;
    return (withWholeCurve ? kIngredients + kTenorCount + 1 : kBySlices) *
           Paths::bytesFor(request.simulation.scenarios, request.simulation.months);
}

void checkMemory(const RunRequest& request) {
    constexpr double gigabyte = 1e9;
    // A picker and a contract read whole series.
    const bool withWholeCurve = request.subset > 0 || !request.contracts.empty();
    const double needed = 1.25 * static_cast<double>(workingBytes(request, withWholeCurve));
    const auto available = static_cast<double>(machineMemory());
    if (needed > available)
        throw InputError(ErrorCode::OutOfMemory, "scenarios",
                         fmt::format("{} scenarios of {} months need about {:.1f} GB, and this "
                                     "machine has {:.1f} GB. Run fewer, or a shorter horizon.",
                                     formatCount(request.simulation.scenarios), request.simulation.months,
                                     needed / gigabyte, available / gigabyte));
}

void checkReserves(const RunRequest& request) {
    std::set<std::string> names;
    const auto checkName = [&](const std::string& name) {
        if (!names.insert(name).second)
            throw InputError(ErrorCode::Duplicate, "contracts",
                             "two contracts or columns of results have the name " + inQuotes(name) +
                                 ". Rename one.");
    };
    for (const Contract& contract : request.contracts) {
        checkName(contract.name);
        validate(contract);
    }
    for (const ResultBlock& block : request.blocks)
        checkName(block.name);
    if (request.c1)
        validate(*request.c1);
}

} // namespace

RunRequest requestFor(const Calibration& calibration) {
    return requestFor(calibration, calibration.criteria);
}

RunRequest requestFor(const Calibration& calibration, const std::vector<std::string>& packs) {
    // In steps: GCC 12 destroys a nested aggregate twice if a later initialiser throws.
    RunRequest request{.calibration = calibration, .packs = loadPacks(packs)};
    request.simulation = {.parameters = calibration.values, .start = defaultStart()};
    return request;
}

RunRequest requestFor(ImportedSet imported, const Start& start, const std::vector<std::string>& packs) {
    RunRequest request{.packs = loadPacks(packs)};
    request.calibration = calibrationOf(imported);
    request.simulation = {
        .start = start, .scenarios = static_cast<int>(imported.numbers.size()), .months = imported.months};
    request.imported = Shared(std::move(imported));
    return request;
}

std::vector<Pack> loadPacks(const std::vector<std::string>& namesOrFiles) {
    std::vector<Pack> packs;
    if (std::ranges::count(namesOrFiles, "none") == std::ssize(namesOrFiles))
        return packs;
    for (const std::string& name : namesOrFiles) {
        if (name == "none")
            throw InputError(ErrorCode::ConflictingOptions, "criteria",
                             "\"none\" cannot go with a pack. Give one or the other.");
        if (Pack pack = loadPack(name); std::ranges::count(packs, pack) == 0)
            packs.push_back(std::move(pack));
    }
    return packs;
}

bool lacksScenarioFiles(const RunRequest& request) {
    return (request.imported && request.imported->series.empty()) ||
           (request.exclusion && request.exclusion->series.empty());
}

std::optional<Generator> check(const RunRequest& request, Notices& notices) {
    if (lacksScenarioFiles(request))
        throw InputError(ErrorCode::NoResult, request.imported ? request.imported->source : "",
                         "these scenarios were deleted from the project when their candidate was removed. "
                         "Import the files again.");
    const Simulation& simulation = request.simulation;
    std::optional<Generator> generator;
    if (!request.imported) {
        generator.emplace(simulation, notices);
        checkMemory(request);
    } else if (simulation.months != request.imported->months ||
               simulation.scenarios != std::ssize(request.imported->numbers) ||
               !simulation.parameters.empty()) {
        throw InputError(ErrorCode::NotApplicable, "",
                         "scenario files have no parameters, and their size cannot be changed.");
    } else {
        std::ranges::move(request.imported->remarks(simulation.start), std::back_inserter(notices));
    }
    if (request.complete && !simulation.shocks.empty())
        throw InputError(ErrorCode::ConflictingOptions, "complete",
                         "a shock file replays one run, and no further run can be made from it. "
                         "Leave out one or the other.");
    validate(request.tolerances);
    checkReserves(request);
    if (request.listed.empty() && (request.subset < 0 || request.subset > simulation.scenarios))
        throw InputError(ErrorCode::OutOfRange, "subset",
                         fmt::format("{} is outside 1 to {}, the number of scenarios.",
                                     formatCount(request.subset), formatCount(simulation.scenarios)));
    for (const Pack& pack : request.packs)
        if (std::ranges::count(request.packs, pack.id, &Pack::id) > 1)
            throw InputError(ErrorCode::Duplicate, "criteria",
                             "two packs have the id " + inQuotes(pack.id) + ". Change the id of one.");

    for (const Pack& pack : request.packs) {
        if (!pack.refusal.empty())
            throw InputError(ErrorCode::NotApplicable, "", pack.refusal);
        noteOtherPack(pack, notices);
    }
    SeriesCache unused;
    const ScenarioSet set =
        generator ? generator->scenarios(unused) : scenariosOf(request.imported, simulation.start, unused);
    if (!request.listed.empty())
        scenariosNumbered(set, request.listed);
    for (const std::string& id : request.series)
        if (!set.has(id))
            throw InputError(ErrorCode::UnknownName, "series",
                             fmt::format("these scenarios have no series {}. {}", inQuotes(id),
                                         suggestion(id, set.series)));

    for (const Pack& pack : request.packs)
        noteOtherPoint(pack, set, simulation.history(), notices);

    const Start& start = request.simulation.start;
    if (start.source == StartSource::History)
        notices.push_back(fmt::format("The start is the average curve of {}, not one day's.",
                                      formatMonth(monthOf(start.date))));
    if (start.quoted.filled.any() && generator)
        notices.push_back(fmt::format("The starting curve has no quote for {}: filled in from the others.",
                                      listed(filledTenors(start.quoted), "and")));
    return generator;
}

size_t cacheBudget(const RunRequest& request, int engines) {
    // Every series of 30 years, up to a limit. Longer and larger runs go by slices.
    constexpr size_t kUsual = 530'000'000;
    constexpr size_t kMost = 3'500'000'000;
    const size_t wanted =
        std::clamp(kUsual / 10'000 * static_cast<size_t>(request.simulation.scenarios), kUsual, kMost);
    return std::max(workingBytes(request, request.subset > 0),
                    std::min(wanted, machineMemory() / 4) / static_cast<size_t>(engines));
}

void applyRemedy(RunRequest& request, const RunConditions& remedy) {
    Notices notices;
    if (remedy.years)
        setYears(request.simulation, *remedy.years);
    if (remedy.start)
        request.simulation.start = findStart(formatDate(*remedy.start), bundledHistory(), notices);
    applySettings(request.simulation.parameters, remedy.settings, notices);
}

Calibration calibrationOf(const RunRequest& request, const std::string& name) {
    Calibration calibration{
        .name = name, .title = name, .source = provenance(request), .values = request.simulation.parameters};
    // Another pack's id would be taken for the name of a file.
    for (const Pack& pack : request.packs)
        if (std::ranges::count(presetPackNames(), pack.id) > 0)
            calibration.criteria.push_back(pack.id);
    return calibration;
}

Calibration calibrationOf(const ImportedSet& imported) {
    const std::string name = pathToUtf8(pathFromUtf8(imported.source).stem());
    return {.name = name,
            .title = name,
            .source =
                fmt::format("Scenarios from {}, whose hash is {}.", imported.source, imported.sourceHash)};
}

std::vector<std::string> changedKeys(const RunRequest& request) {
    return request.imported ? std::vector<std::string>()
                            : changedKeys(request.simulation.parameters, request.calibration.values);
}

std::string describeRun(const RunRequest& request) {
    const Simulation& simulation = request.simulation;
    const bool wholeYears = simulation.months % 12 == 0;
    const int length = wholeYears ? simulation.months / 12 : simulation.months;
    std::string origin = simulation.shocks.empty() ? fmt::format("seed {}", simulation.seed) : "given shocks";
    if (!simulation.hasSeed())
        origin = "the workbook's random numbers";
    if (request.imported)
        origin = request.imported->step > 1 ? fmt::format("imported, every {} months", request.imported->step)
                                            : "imported";
    if (request.subset > 0)
        origin += request.listed.empty() ? ", by t" + describePicker(request).substr(1) : ", as listed";
    return fmt::format("{}{} scenario{} × {} {}{} from {}, {}",
                       request.subset > 0 ? formatCount(request.subset) + " of " : "",
                       formatCount(simulation.scenarios), simulation.scenarios == 1 ? "" : "s", length,
                       wholeYears ? "year" : "month", length == 1 ? "" : "s", describe(simulation.start),
                       origin);
}

Picker pickerToOffer(const RunRequest& request) {
    const bool prescribed = request.imported ? request.imported->audit.exact : !request.simulation.hasSeed();
    if (request.subset > 0)
        return request.picker;
    return prescribed ? Picker::Workbook : Picker::Balanced;
}

std::string describePicker(const RunRequest& request) {
    return std::string(request.listed.empty() ? kPickerTitles.at(static_cast<size_t>(request.picker))
                                              : "A list of numbers");
}

std::string subsetKey(const RunRequest& request) {
    if (!request.listed.empty())
        return fmt::format("listed {}", fmt::join(request.listed, " "));
    if (request.subset == 0)
        return "all";
    return fmt::format("{} {}", request.subset, kPickerNames.at(static_cast<size_t>(request.picker)));
}

std::string provenance(const RunRequest& request) {
    const Values& values = request.simulation.parameters;
    const auto changed = std::ranges::count_if(changedKeys(request), [&](const std::string& key) {
        return findParameter(values, key).role != Parameter::Role::StartingCondition;
    });
    if (changed == 0)
        return request.calibration.source;
    return fmt::format("A user's variant of {}, with {} {} changed.", request.calibration.name, changed,
                       changed == 1 ? "parameter" : "parameters");
}

bool canPreview(const RunRequest& earlier, const RunRequest& later) {
    RunRequest same = earlier;
    same.simulation.parameters = later.simulation.parameters;
    for (size_t i = 0; i < std::min(same.contracts.size(), later.contracts.size()); ++i)
        same.contracts[i].values = later.contracts[i].values;
    if (later.c1)
        same.c1 = later.c1;
    return same == later && (later.imported || modelsOf(earlier.simulation.parameters) ==
                                                   modelsOf(later.simulation.parameters));
}

Contract& contractNamed(RunRequest& request, const std::string& name) {
    const auto found = std::ranges::find(request.contracts, name, &Contract::name);
    if (found == request.contracts.end())
        throw InputError(ErrorCode::UnknownName, name, "this candidate has no such contract.");
    return *found;
}

C1Inputs& keptC1Inputs(RunRequest& request) {
    return request.c1 ? *request.c1 : request.c1.emplace(usualC1Inputs());
}

} // namespace plumb
