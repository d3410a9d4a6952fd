#include "core/io/imports/scenario_import.h"

#include "core/files/file_system.h"
#include "core/files/input_files.h"
#include "core/files/text_file.h"
#include "core/io/audit/workbook_audit.h"
#include "core/io/imports/scenario_checks.h"
#include "core/io/imports/scenario_reading.h"
#include "core/market/curve.h"
#include "core/market/daily_yields.h"
#include "core/market/plausibility.h"
#include "core/models/series.h"
#include "core/run/result.h"
#include "core/stats/distribution.h"
#include "core/text/algorithms.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

using Kind = Mapping::Kind;

/// Returns the manifest that describes the files. If they have manifests and none does, a notice says why.
std::optional<Manifest> manifestFor(const ScenarioFileList& sources, const ScenarioFileContents& read,
                                    ImportedSet& imported) {
    Notices mismatches;
    for (const Manifest& manifest : sources.manifests) {
        const std::string why = describeManifestMismatch(manifest, read, imported.layout);
        if (why.empty() && manifest.hashes.empty() && imported.layout == "airg" &&
            manifest.numbers != read.scenarios.numbers)
            addNotice(imported.notices,
                      "The scenario numbers come from {}, which Plumbline 0.2 wrote without hashes, so they "
                      "cannot be checked. If the files have been replaced since then, remove it.",
                      manifest.place);
        if (why.empty())
            return manifest;
        if (sources.manifests.size() == 1 && looksTruncated(manifest, read.scenarios))
            throw InputError(
                ErrorCode::CorruptFile, manifest.place,
                why + ". Check that no file is cut off. If the change was meant, remove the manifest.");
        mismatches.push_back(
            fmt::format("{} does not describe these files, and was not used: {}.", manifest.place, why));
    }
    imported.notices.insert(imported.notices.begin(), mismatches.begin(), mismatches.end());
    return std::nullopt;
}

/// Sets the step from the times, the option, the manifest or the number of columns. Throws InputError.
void resolveStep(RawScenarios& raw, const ImportOptions& options, const std::optional<Manifest>& manifest,
                 Notices& notices) {
    const int columns = raw.steps() + 1;
    if (options.step && raw.step > 0 && raw.step != *options.step) {
        if (raw.stepIsStated || raw.step > 1)
            throw InputError(ErrorCode::InconsistentData, raw.place,
                             "its times are {} month{} apart, and the step was given as {}. Correct the "
                             "step, or the unit of the times.",
                             raw.step, raw.step == 1 ? "" : "s", *options.step);
        addNotice(notices, "The times were read as steps of {} months.", *options.step);
        raw.step = 0;
    }
    const int stepByWidth = columns == 361 || columns > 401 ? 1 : 0;
    if (raw.step == 0)
        raw.step = options.step.value_or(manifest ? manifest->step : stepByWidth);
    if (raw.step == 0)
        throw InputError(
            ErrorCode::AmbiguousLayout, raw.place,
            fmt::format("{} columns could be months, quarters or years. Say which, in the import's options.",
                        columns),
            UserOption::Step);
    if (raw.steps() * raw.step > kMaxMonths)
        throw InputError(ErrorCode::LimitExceeded, raw.place,
                         "{} steps of {} months are over the limit of 100 years. Check the step.",
                         raw.steps(), raw.step);
}

void noteIneffectiveOptions(const RawScenarios& raw, const ImportOptions& options, Notices& notices) {
    if (options.factors && std::ranges::none_of(raw.series, &RawSeries::factorKindUnstated))
        notices.emplace_back("What the funds hold was given, and had no effect: it is for funds of the "
                             "Academy layout, and there are none.");
    const auto takesUnits = [&](const RawSeries& series) {
        return tenorOf(series.id) && (series.values == Kind::Decimal ||
                                      (series.values == Kind::Percent && options.units == Unit::Percent));
    };
    if (options.units && std::ranges::none_of(raw.series, takesUnits))
        notices.emplace_back("The units were given, and had no effect: there is no yield here, or the "
                             "mapping has it otherwise.");
    if (options.dateOrder && !raw.date)
        notices.emplace_back("The order of dates was given, and had no effect: the times are not dates.");
    if (options.date && raw.date && options.date != raw.date)
        addNotice(notices, "The start is {} as given, and not the files' own {}.", formatDate(*options.date),
                  formatDate(*raw.date));
}

/// Refuses yields that look like percentages, unless the user has said what they are.
void applyUnits(RawScenarios& raw, const ImportOptions& options) {
    for (RawSeries& series : raw.series) {
        if (series.values != Kind::Decimal || !tenorOf(series.id))
            continue;
        const double median = medianAt(series.paths, series.paths.months());
        if (options.units == Unit::Percent)
            series.values = Kind::Percent;
        else if (!options.units && median >= 0.25)
            throw InputError(
                ErrorCode::WrongUnits, series.place,
                fmt::format("a typical yield is {:.4g}, which looks like percent, and was to be read as a "
                            "decimal. Say which, in the mapping or the import's options.",
                            median),
                UserOption::Units);
    }
}

/// Returns whether the series holds excess returns. They accumulate as exp(Σ returns), because criteria judge
/// their arithmetic mean.
bool isExcessReturn(const RawSeries& series) {
    return isPeriodicReturn(series.values) && contains(seriesId("excess", kCreditFunds), series.id);
}

/// Returns decimal rates or wealth factors from 1, with a row for every month. Rows between steps are NaN.
Paths normalize(const RawSeries& series, const RawScenarios& raw) {
    const Paths& given = series.paths;
    const bool isPercent = series.values == Kind::Percent || series.values == Kind::PercentReturn;
    const double scale = series.values == Kind::BasisPoints ? 1e4 : isPercent ? 100 : 1;
    Paths paths(given.scenarios(), given.months() * raw.step);
    const auto growthBy = [&series, isExcess = isExcessReturn(series)](double input) {
        const double factor = series.values == Kind::Factor ? input : 1 + input;
        return isExcess ? std::exp(factor - 1) : factor;
    };
    std::vector<double> wealth(raw.numbers.size(), 1);
    for (int month = 0; month <= paths.months(); ++month) {
        paths.fill(month, month % raw.step == 0 ? 1 : kUndefined);
        for (size_t i = 0; month % raw.step == 0 && i < wealth.size(); ++i) {
            const float input = given.row(month / raw.step)[i];
            double value = scale == 1 ? input : widen(input) / scale;
            if (series.values == Kind::Wealth)
                value /= given.row(0)[i];
            else if (isPeriodicReturn(series.values)) {
                wealth[i] *= month == 0 ? 1 : growthBy(value);
                value = wealth[i];
            }
            if (isFund(series.values) ? !(value > 1e-36 && value < 1e36) : std::abs(value) > 1e6)
                throw InputError(
                    ErrorCode::ImplausibleValue, series.place,
                    "in month {} of scenario {}, {} gives a {} of {:.3g}. Check that figure, and the units.",
                    month, raw.numbers[i], input, isFund(series.values) ? "wealth factor" : "rate", value);
            paths.row(month)[i] = static_cast<float>(value);
        }
    }
    return paths;
}

/// Returns the rounding errors of a fund's `normalized` values, which start at 1 rather than at its base.
Paths rebaseRemainders(const Paths& normalized, const Paths& given, const Paths& remainders, int step) {
    Paths rebased(given.scenarios(), given.months());
    for (int time = 0; time <= given.months(); ++time)
        for (int i = 0; i < given.scenarios(); ++i) {
            const double base = double{given.row(0)[i]} + remainders.row(0)[i];
            const double exact = double{given.row(time)[i]} + remainders.row(time)[i];
            rebased.row(time)[i] = static_cast<float>(exact / base - normalized.row(time * step)[i]);
        }
    return rebased;
}

/// Returns the curve's date. Two yields identify a preset, but one of 9,000 days takes most of a curve.
std::optional<Date> inferCurveDate(const Curve& curve) {
    for (const Start& preset : presetStarts())
        if (matchesWithinRounding(curve, preset.quoted))
            return preset.date;
    return curve.filled.count() < kTenorCount / 2 ? findDateOfCurve(curve) : std::nullopt;
}

Start inferStart(ImportedSet& imported, std::optional<Date> date) {
    Quotes quotes;
    bool varies = false;
    for (const ImportedSet::Series& series : imported.series)
        if (const auto tenor = tenorOf(series.id); tenor && series.id.starts_with(kPar)) {
            const std::vector<double> spread =
                percentilesOf(series.paths()->at(0), std::array{0.0, 0.5, 1.0});
            quotes[kTenorYears.at(*tenor)] = spread[1];
            varies = varies || spread[0] != spread[2];
        }
    if (varies)
        imported.notices.emplace_back(
            "The scenarios do not all start from one curve. The starting curve is their median.");
    Start start{.date = date.value_or(defaultStart().date),
                .source = date ? StartSource::Scenarios : StartSource::Undated};
    start.quoted.filled.set();
    if (date && formatDate(*date) > timestampNow())
        addNotice(imported.notices, "The start, {}, is after today. Is the year mistyped?",
                  formatDate(*date));
    if (quotes.empty())
        return start;
    start.quoted = interpolateCurve(quotes);
    if (const auto problem = findImplausibleQuote(quotes))
        imported.notices.push_back("At month 0, " + problem->why);
    if (const auto day = date || quotes.size() < 2 ? std::nullopt : inferCurveDate(start.quoted)) {
        start.date = *day;
        start.source = StartSource::Scenarios;
        addNotice(imported.notices,
                  "The files have no date. Month 0 is the Treasury curve of {}, so that was taken.",
                  formatDate(*day));
    } else if (const auto published = date ? dailyStart(*date) : std::nullopt;
               published && !matchesWithinRounding(start.quoted, published->quoted)) {
        addNotice(imported.notices,
                  "Month 0 of the files is not the Treasury curve of {}. Their own curve is the one used.",
                  formatDate(*date));
    }
    return start;
}

} // namespace

RunRequest importScenarios(const std::filesystem::path& path, const ImportOptions& options, const Job& job) {
    const ScenarioFileList sources(path, options.sheet);
    ImportedSet imported{.source = pathToUtf8(normalizedPath(path).filename()),
                         .layout = "airg",
                         .version = std::string(programVersion())};
    ScenarioFileContents read = readScenarioFiles(sources, options, imported, job);
    const std::optional<Manifest> manifest = manifestFor(sources, read, imported);
    RawScenarios& raw = read.scenarios;
    noteIneffectiveOptions(raw, options, imported.notices);
    try {
        resolveStep(raw, options, manifest, imported.notices);
        resolveFactorKinds(raw, options.factors || !manifest ? options.factors : FactorKind::Cumulative,
                           imported.notices);
    } catch (const InputError& error) {
        if (manifest || sources.manifests.empty())
            throw;
        // The user expects the manifest to settle this, so the message begins with why it did not.
        throw InputError(error.code(), "", imported.notices.front() + ' ' + error.what(),
                         error.suggestedOption());
    }
    applyUnits(raw, options);
    if (manifest && imported.layout == "airg")
        raw.numbers = manifest->numbers;
    imported.numbers = raw.numbers;
    imported.step = raw.step;
    imported.months = raw.steps() * raw.step;
    if (manifest && manifest->step != imported.step)
        throw InputError(ErrorCode::InconsistentData, pathToUtf8(path),
                         "the files were read in steps of {} months, and their manifest says {}. Leave the "
                         "step out, or remove the manifest.",
                         imported.step, manifest->step);
    RoundingRemainders remainders;
    for (RawSeries& series : raw.series) {
        job.report(0.9, "Compounding");
        // Moving the series here frees its memory at the end of each iteration.
        const RawSeries current = std::move(series);
        Paths paths = normalize(current, raw);
        // A manifest vouches for the values of a Plumbline export, however extreme they are.
        if (const auto tenor = tenorOf(current.id); tenor && !current.id.starts_with(kUnfloored))
            checkYields(paths, kTenorYears.at(*tenor), manifest.has_value(), current.place, imported);
        if (current.values == Kind::Wealth && !manifest)
            checkWealthFactors(paths, current.place, imported);
        if (current.values == Kind::Wealth && !current.factorKindUnstated && !manifest)
            checkCumulative(current, raw.step, imported.notices);
        if (isPeriodicReturn(current.values) && !manifest)
            checkGrowth(paths, current.place, imported);
        if (current.values == Kind::Wealth && current.remainders)
            remainders.emplace(current.id,
                               rebaseRemainders(paths, current.paths, *current.remainders, raw.step));
        imported.add(current.id, std::move(paths));
        if (isExcessReturn(current))
            imported.notices.push_back(current.place +
                                       " holds excess returns, which were added up, not compounded.");
    }
    // Plumbline's subsets have gaps, and its fixed scenarios may be identical in the exported series.
    if (!manifest) {
        noteGapsInNumbers(imported);
        noteRepeatedScenarios(imported);
    }
    addExcessReturns(imported, manifest ? manifest->treasuryYears : TreasuryYears());
    const std::optional<Date> dateInFiles = manifest ? manifest->date : raw.date;
    const Start start = inferStart(imported, options.date ? options.date : dateInFiles);
    imported.key = hashOf(imported);
    if (options.audit && imported.layout == "airg") {
        job.report(0.95, "Comparing with the prescribed scenarios");
        imported.audit = auditScenarios(imported, start, remainders, job);
    }
    for (std::string& notice : imported.notices)
        notice = stripInputFolders(notice);
    // Files do not choose the criteria that they are judged by, so a manifest has no say in this.
    const std::vector<std::string> naicPacks{"naic-2023", "naic-2026"};
    return makeRequest(std::move(imported), start, options.packs.empty() ? naicPacks : options.packs);
}

} // namespace plumb
