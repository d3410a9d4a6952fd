// Decides whether a manifest describes the scenario files that were found with it.
#include "core/io/imports/scenario_checks.h"
#include "core/io/imports/scenario_reading.h"
#include "core/models/series.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

bool startsFromCurveOf(const Manifest& manifest, const RawScenarios& raw) {
    // The layout of the Academy's workbook rounds to five decimals.
    constexpr double kRounding = 0.6e-5;
    return std::ranges::all_of(raw.series, [&](const RawSeries& series) {
        const auto tenor = tenorOf(series.id);
        return !tenor || !series.id.starts_with(kPar) ||
               std::abs(medianAt(*series.paths.load(), 0) - manifest.curve.at(*tenor)) <= kRounding;
    });
}

/// Returns whether the funds look periodic. Cumulative factors can look so by chance, so a small set needs a
/// majority of its funds, and a tiny set never qualifies.
bool holdsPeriodicFactors(const RawScenarios& raw, int step) {
    int periodic = 0;
    int cumulative = 0;
    for (const RawSeries& series : raw.series)
        if (series.values == Mapping::Kind::Wealth)
            if (const auto kind = inferFactorKind(*series.paths.load(), step))
                ++(kind == FactorKind::Periodic ? periodic : cumulative);
    constexpr int kMinSteps = 24;
    const auto steps = std::ssize(raw.numbers) * raw.steps();
    return steps >= kMinSteps && periodic > (steps >= kMinStepsToInferFactors ? 0 : cumulative);
}

/// Returns whether the cell is formatted exactly as `appendFloat` would write it.
bool isWrittenAsExported(const std::string& cell) {
    std::string exported;
    if (const auto quantity = parseQuantity(cell))
        appendFloat(exported, static_cast<float>(quantity->number));
    return exported == cell;
}

std::string mismatchWithData(const Manifest& manifest, const ScenarioFileContents& read,
                             const std::string& layout) {
    const RawScenarios& raw = read.scenarios;
    const Layout readAs = isFolderLayout(manifest.layout) ? Layout::Academy : manifest.layout;
    if (layout != "mapped" && layout != kLayoutNames.at(static_cast<size_t>(readAs)))
        return "it describes another layout";
    if (raw.step > 1 && raw.step != manifest.step)
        return "it describes another step";
    if (!isFolderLayout(manifest.layout) && raw.numbers != manifest.numbers)
        return "it lists other scenario numbers";
    if (!startsFromCurveOf(manifest, raw))
        return "it describes another starting curve";
    if (holdsPeriodicFactors(raw, manifest.step))
        return "it describes cumulative wealth factors, and the files hold each period's growth";
    for (const ScenarioFileContents::File& file : read.files)
        if (manifest.layout == Layout::Academy && !std::ranges::all_of(file.firstRow, isWrittenAsExported))
            return file.name + " is not as Plumbline wrote it";
    return {};
}

} // namespace

bool looksTruncated(const Manifest& manifest, const RawScenarios& raw) {
    const int scenarios = static_cast<int>(raw.numbers.size()), steps = manifest.months / manifest.step;
    return ((scenarios < manifest.scenarios && raw.steps() == steps) ||
            (scenarios == manifest.scenarios && raw.steps() < steps)) &&
           startsFromCurveOf(manifest, raw);
}

std::string describeManifestMismatch(const Manifest& manifest, const ScenarioFileContents& read,
                                     const std::string& layout) {
    const RawScenarios& raw = read.scenarios;
    if (manifest.scenarios != std::ssize(raw.numbers) || manifest.months / manifest.step != raw.steps())
        return fmt::format("it describes {} scenarios of {} steps, and the files hold {} of {}",
                           manifest.scenarios, manifest.months / manifest.step, raw.numbers.size(),
                           raw.steps());
    if (manifest.hashes.empty())
        return mismatchWithData(manifest, read, layout);
    for (const ScenarioFileContents::File& file : read.files)
        if (!manifest.containsHash(file.hash))
            return file.name + " is not as Plumbline wrote it";
    return {};
}

} // namespace plumb
