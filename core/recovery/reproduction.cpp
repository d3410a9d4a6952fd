#include "core/recovery/reproduction.h"

#include "core/compute/parallel.h"
#include "core/scenarios/recipe_graph.h"
#include "core/text/algorithms.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

/// The errors of one series in some scenarios.
struct SeriesErrors {
    double squares = 0;
    float largest = 0;
    int month = 0;
    int scenario = 0;
};

SeriesErrors errorsOf(const Paths& modeled, const Paths& given) {
    SeriesErrors errors;
    for (int month = 0; month <= given.months(); ++month) {
        const std::span<const float> first = modeled.at(month), second = given.at(month);
        float squares = 0;
        for (size_t i = 0; i < first.size(); ++i) {
            const float error = std::abs(first[i] - second[i]);
            squares += error * error;
            if (error > errors.largest)
                errors = {errors.squares, error, month, static_cast<int>(i)};
        }
        errors.squares += squares;
    }
    return errors;
}

} // namespace

Simulation replaySimulation(const Shared<Replay>& replay) {
    return {.parameters = replay->parameters,
            .start = replay->start,
            .scenarios = static_cast<int>(replay->files->numbers.size()),
            .months = replay->files->months,
            .replay = replay};
}

Reproduction measureReproduction(const Shared<Replay>& replay, const Job& job) {
    const ImportedSet& files = *replay->files;
    std::vector<std::string> ids = transformed(files.series, &ImportedSet::Series::id);
    std::erase_if(ids, [](const std::string& id) { return !yieldMonths(id); });
    Notices notices;
    const RecipeGraph graph(replaySimulation(replay), {}, notices);
    const int scenarios = graph.simulation().scenarios;
    const double cells = 1.0 * scenarios * (files.months + 1) * static_cast<double>(ids.size());
    Reproduction found;
    double meanSquare = 0;
    for (int first = 0; first < scenarios; first += kSliceSize) {
        job.report(1.0 * first / scenarios, "Reproducing the file");
        const int count = std::min(kSliceSize, scenarios - first);
        SeriesCache cache;
        const std::vector<PathsPtr> modeled = graph.slice(first, count).fetch(ids, cache, job);
        std::vector<SeriesErrors> errors(ids.size());
        parallelFor(static_cast<int>(ids.size()), job, [&](int index) {
            const auto i = static_cast<size_t>(index);
            errors[i] = errorsOf(*modeled[i], *files.paths(ids[i]).load(first, count, job));
        });
        for (size_t i = 0; i < ids.size(); ++i) {
            meanSquare += errors[i].squares / cells;
            if (errors[i].largest >= found.largest)
                found = {
                    .largest = errors[i].largest,
                    .where = fmt::format(
                        "the {} in month {} of scenario {}", seriesInfo(ids[i]).label, errors[i].month,
                        files.numbers[static_cast<size_t>(first) + static_cast<size_t>(errors[i].scenario)])};
        }
    }
    found.rootMeanSquare = std::sqrt(meanSquare);
    return found;
}

} // namespace plumb
