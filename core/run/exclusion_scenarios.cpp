#include "core/run/exclusion_scenarios.h"

#include "core/models/series.h"
#include "core/run/manual_exclusion.h"
#include "core/scenarios/exclusion_shocks.h"
#include "core/scenarios/stored_set.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// Its main series, held in memory.
ScenarioSet storedCopyOf(const ScenarioSet& set, const Job& job) {
    std::vector<std::pair<std::string, PathsPtr>> series;
    for (const std::string& id : set.mainSeries())
        series.emplace_back(id, set.paths(id, job));
    ScenarioSet stored = storedSet(set.start, series);
    stored.step = set.step;

    stored.exact = set.exact;
    return stored;
}

ScenarioSet generatedOn(const Simulation& simulation, std::vector<ChosenScenario> chosen, const Job& job) {
    Notices notices;
    SeriesCache cache;
    ScenarioSet set = Generator(simulation, std::move(chosen), notices).scenarios(cache);
    // Equity has left its model, and so has no volatility.
    std::erase(set.series, "volatility_us");
    return storedCopyOf(set, job);
}

FixedScenarios manualScenarios(const RunRequest& request, Engine& engine, const Job& job) {
    ManualExclusion manual = manualExclusionScenarios(request, engine, job);
    return {.note = manual.note, .set = generatedOn(request.simulation, std::move(manual.scenarios), job)};
}

FixedScenarios workbookScenarios(Simulation simulation, const Job& job) {
    completeValues(simulation.parameters);
    return {
        .note =
            "The candidate's rate model on the shocks of the Academy's workbook. Equity leaves its model for "
            "the workbook's fixed medians and volatilities. Volatility, bond funds and credit get no shock. "
            "The shocks were read from the workbook, and have not been checked against its output.",
        .set = generatedOn(simulation, workbookExclusionScenarios(simulation.parameters, simulation.months),
                           job)};
}

const Model& rateModelOf(const RunRequest& request) {
    return *modelsOf(request.simulation.parameters).front();
}

FixedScenarios generatedScenarios(const RunRequest& request, Engine& engine, const Job& job) {
    const Model& model = rateModelOf(request);
    switch (model.exclusion) {
    case ExclusionRecipe::AcademyWorkbook:
        return workbookScenarios(request.simulation, job);
    case ExclusionRecipe::ValuationManual:
        return manualScenarios(request, engine, job);
    case ExclusionRecipe::None:
        break;
    }
    throw InputError(
        ErrorCode::NotApplicable, "",
        fmt::format("the exclusion test prescribes no shocks for the rate model {}. Choose another model.",
                    model.title));
}

bool arePrescribed(const ImportedSet& files) {
    return files.audit.exact && !files.audit.bounds.empty();
}

/// Any generator's 16 come in pairs that share their rates.
void checkPairs(const RunRequest& sixteen) {
    SeriesCache cache;
    const ScenarioSet set = scenariosOf(sixteen.imported, sixteen.simulation.start, cache);
    const auto yield =
        std::ranges::find_if(set.series, [](const std::string& id) { return tenorOf(id).has_value(); });
    bool paired = sixteen.imported->audit.numbers.empty();
    for (int scenario = 1; yield != set.series.end() && scenario < kExclusionScenarios; scenario += 2) {
        const std::span<const float> last =
            set.paths(*yield)->at(set.months).subspan(static_cast<size_t>(scenario) - 1);
        paired = paired && (!isPaired(scenario) || std::abs(last[0] - last[1]) < 1e-4);
    }
    if (!paired)
        throw InputError(
            ErrorCode::WrongDataKind, sixteen.imported->source,
            "these are not the exclusion test's 16 in their order, where scenarios 1 and 2 share their "
            "rates, as do 3 and 4. They may be random ones. Choose the files that hold those 16.");
}

FixedScenarios scenariosBesideFiles(const RunRequest& request, const Job& job) {
    if (request.exclusion) {
        SeriesCache cache;
        return {.note = fmt::format("Imported from {}, and taken to be in the manual's order.",
                                    request.exclusion->source),
                .set = storedCopyOf(scenariosOf(request.exclusion, request.simulation.start, cache), job)};
    }
    const Audit& audit = request.imported->audit;
    if (!arePrescribed(*request.imported))
        throw InputError(
            ErrorCode::NotApplicable, "",
            "scenario files bring no model to shock. Import the 16 scenarios of the exclusion test "
            "beside them.",
            UserOption::ExclusionFiles);
    Simulation simulation = request.simulation;
    simulation.parameters = prescribedValues(audit.point, audit.bounds);
    FixedScenarios fixed = workbookScenarios(simulation, job);
    fixed.note.insert(0,
                      "These files are the scenarios of the Academy's workbook, so their model is known. ");
    return fixed;
}

} // namespace

bool hasExclusionScenarios(const RunRequest& request) {
    if (!request.imported)
        return rateModelOf(request).exclusion != ExclusionRecipe::None;
    return request.exclusion || arePrescribed(*request.imported);
}

FixedScenarios exclusionScenarios(const RunRequest& request, Engine& engine, const Job& job) {
    FixedScenarios fixed =
        request.imported ? scenariosBesideFiles(request, job) : generatedScenarios(request, engine, job);
    fixed.names = exclusionScenarioNames();
    return fixed;
}

void attachExclusionScenarios(RunRequest& request, const RunRequest& sixteen, Notices& notices) {
    const ImportedSet& files = *sixteen.imported;
    if (files.numbers.size() != kExclusionScenarios)
        throw InputError(ErrorCode::InconsistentData, files.source,
                         fmt::format("there are {} scenarios here, and the exclusion test has 16. "
                                     "Choose the files that hold those.",
                                     formatCount(std::ssize(files.numbers))));
    const Curve own = request.simulation.start.curve();
    const Curve theirs = sixteen.simulation.start.curve();
    constexpr double basisPoint = 1e-4;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        if (!own.filled[tenor] && !theirs.filled[tenor] &&
            std::abs(own[tenor] - theirs[tenor]) > basisPoint / 2)
            throw InputError(
                ErrorCode::InconsistentData, files.source,
                fmt::format("these start from a {} yield of {}, and the scenarios from {}. Choose the 16 "
                            "of the same date.",
                            kTenorNames.at(tenor), formatValue(theirs[tenor], Unit::Percent),
                            formatValue(own[tenor], Unit::Percent)));
    checkPairs(sixteen);
    if (const Audit& stochastic = request.imported->audit;
        arePrescribed(files) && arePrescribed(*request.imported) && files.audit.point != stochastic.point)
        throw InputError(ErrorCode::InconsistentData, files.source,
                         fmt::format("these have a mean reversion point of {}, and the "
                                     "scenarios one of {}. Choose the 16 of the same run.",
                                     formatValue(files.audit.point, Unit::Percent),
                                     formatValue(stochastic.point, Unit::Percent)));
    if (files.months < request.simulation.months)
        notices.push_back(
            fmt::format("The 16 scenarios of the exclusion test end at month {}, and the others at month {}.",
                        files.months, request.simulation.months));
    for (const std::string& remark : files.remarks(request.simulation.start))
        notices.push_back("Of the exclusion test's files: " + remark);
    request.exclusion = sixteen.imported;
}

std::vector<std::string> exclusionScenarioNames() {
    std::vector<std::string> names;
    for (const char* rates :
         {"Pop up", "Pop down", "Up, down", "Down, up", "Delayed pop up", "Delayed pop down"})
        for (const char* equity : {"high", "low"})
            names.push_back(fmt::format("{}; {} equity", rates, equity));
    names.insert(names.begin() + 8,
                 {"Baseline", "Inverted curves", "Volatile equity", "Deterministic reserve"});
    for (size_t i = 0; i < names.size(); ++i)
        names[i] = fmt::format("{} {}", i + 1, names[i]);
    return names;
}

} // namespace plumb
