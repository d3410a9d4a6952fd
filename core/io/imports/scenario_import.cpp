#include "core/io/imports/scenario_import.h"

#include "core/files/file_system.h"
#include "core/files/input_files.h"
#include "core/files/text_file.h"
#include "core/io/audit/workbook_audit.h"
#include "core/io/imports/factor_kind.h"
#include "core/io/imports/manifest_match.h"
#include "core/io/imports/scenario_checks.h"
#include "core/io/imports/scenario_reading.h"
#include "core/market/curve.h"
#include "core/market/daily_yields.h"
#include "core/market/plausibility.h"
#include "core/models/series.h"
#include "core/run/result.h"
#include "core/stats/distribution.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

using Kind = Mapping::Kind;
using Factors = ImportOptions::Factors;

/// Returns the manifest that describes the files. If they have manifests and none does, a notice says why.
std::optional<Manifest> manifestFor(const ScenarioFileList& sources, const ScenarioFileContents& read,
                                    ImportedSet& imported) {
    Notices mismatches;
    for (const Manifest& manifest : sources.manifests) {
        const std::string why = describeManifestMismatch(manifest, read, imported.layout);
        if (why.empty() && manifest.hashes.empty() && imported.layout == "airg" &&
            manifest.numbers != read.scenarios.numbers)
            imported.notices.push_back(fmt::format("The scenario numbers come from {}, which Plumbline 0.2 "
                                                   "wrote without hashes, so they cannot be checked. "
                                                   "If the files have been replaced since then, remove it.",
                                                   manifest.place));
        if (why.empty())
            return manifest;
        if (sources.manifests.size() == 1 && looksTruncated(manifest, read.scenarios))
            throw InputError(ErrorCode::CorruptFile, manifest.place,
                             why + ". Check that no file is cut off. If the change was meant, "
                                   "remove the manifest.");
        mismatches.push_back(
            fmt::format("{} does not describe these files, and was not used: {}.", manifest.place, why));
    }
    imported.notices.insert(imported.notices.begin(), mismatches.begin(), mismatches.end());
    return std::nullopt;
}

void settleStep(RawScenarios& written, const ImportOptions& options, const std::optional<Manifest>& manifest,
                Notices& notices) {
    const int columns = written.steps() + 1;
    if (options.step && written.step > 0 && written.step != *options.step) {
        if (written.stepIsStated || written.step > 1)
            throw InputError(ErrorCode::InconsistentData, written.place,
                             fmt::format("its times are {} month{} apart, and the step was given as {}. "
                                         "Correct the step, or the unit of the times.",
                                         written.step, written.step == 1 ? "" : "s", *options.step));
        notices.push_back(fmt::format("The times were read as steps of {} months.", *options.step));
        written.step = 0;
    }
    if (written.step == 0)
        written.step = options.step.value_or(manifest                          ? manifest->step
                                             : columns == 361 || columns > 401 ? 1
                                                                               : 0);
    if (written.step == 0)
        throw InputError(ErrorCode::AmbiguousLayout, written.place,
                         fmt::format("{} columns could be months, quarters or years. Say which, in "
                                     "the import's options.",
                                     columns),
                         UserOption::Step);
    if (written.steps() * written.step > kMaxMonths)
        throw InputError(ErrorCode::LimitExceeded, written.place,
                         fmt::format("{} steps of {} months are over the limit of 100 years. Check the step.",
                                     written.steps(), written.step));
}

void noteIneffectiveOptions(const RawScenarios& written, const ImportOptions& options, Notices& notices) {
    const auto any = [&](auto test) { return std::ranges::any_of(written.series, test); };
    if (options.factors && !any([](const RawSeries& series) { return series.factorKindUnstated; }))
        notices.emplace_back("What the funds hold was given, and had no effect: it is for funds of the "
                             "Academy layout, and there are none.");
    const auto takesUnits = [&](const RawSeries& series) {
        return tenorOf(series.id) && (series.values == Kind::Decimal ||
                                      (series.values == Kind::Percent && options.units == Unit::Percent));
    };
    if (options.units && !any(takesUnits))
        notices.emplace_back("The units were given, and had no effect: there is no yield here, or the "
                             "mapping has it otherwise.");
    if (options.dateOrder && !written.date)
        notices.emplace_back("The order of dates was given, and had no effect: the times are not dates.");
    if (options.date && written.date && options.date != written.date)
        notices.push_back(fmt::format("The start is {} as given, and not the files' own {}.",
                                      formatDate(*options.date), formatDate(*written.date)));
}

/// Refuses yields that look like percentages, unless the user has said what they are.
void applyUnits(RawScenarios& written, const ImportOptions& options) {
    for (RawSeries& series : written.series) {
        if (series.values != Kind::Decimal || !tenorOf(series.id))
            continue;
        const double typical = percentilesOf(series.paths.at(series.paths.months()), std::array{0.5}).front();
        if (options.units == Unit::Percent)
            series.values = Kind::Percent;
        else if (!options.units && typical >= 0.25)
            throw InputError(ErrorCode::WrongUnits, series.place,
                             fmt::format("a typical yield is {:.4g}, which looks like percent, "
                                         "and was to be read as a decimal. Say "
                                         "which, in the mapping or the import's options.",
                                         typical),
                             UserOption::Units);
    }
}

/// An excess return's series is exp(Σ returns), since it is their plain mean that criteria judge.
bool isAddedUp(const RawSeries& series) {
    return series.values > Kind::Wealth &&
           std::ranges::count(seriesId("excess", kCreditFunds), series.id) > 0;
}

/// Compounds returns, and gives every month a row.
Paths settled(const RawSeries& series, const RawScenarios& written) {
    const Paths& given = series.paths;
    const double scale = series.values == Kind::BasisPoints                                       ? 1e4
                         : series.values == Kind::Percent || series.values == Kind::PercentReturn ? 100
                                                                                                  : 1;
    Paths paths(given.scenarios(), given.months() * written.step);
    const auto growthBy = [&series, addedUp = isAddedUp(series)](double figure) {
        const double factor = series.values == Kind::Factor ? figure : 1 + figure;
        return addedUp ? std::exp(factor - 1) : factor;
    };
    std::vector<double> wealth(written.numbers.size(), 1);
    for (int month = 0; month <= paths.months(); ++month) {
        paths.fill(month, month % written.step == 0 ? 1 : kUndefined);
        for (size_t i = 0; month % written.step == 0 && i < wealth.size(); ++i) {
            const float figure = given.row(month / written.step)[i];
            double value = scale == 1 ? figure : widen(figure) / scale;
            if (series.values == Kind::Wealth)
                value /= given.row(0)[i];
            else if (series.values > Kind::Wealth) {
                wealth[i] *= month == 0 ? 1 : growthBy(value);
                value = wealth[i];
            }
            if (series.values >= Kind::Wealth ? !(value > 1e-36 && value < 1e36) : std::abs(value) > 1e6)
                throw InputError(ErrorCode::ImplausibleValue, series.place,
                                 fmt::format("in month {} of scenario {}, {} gives a {} of {:.3g}. Check "
                                             "that figure, and the units.",
                                             month, written.numbers[i], figure,
                                             series.values >= Kind::Wealth ? "wealth factor" : "rate",
                                             value));
            paths.row(month)[i] = static_cast<float>(value);
        }
    }
    return paths;
}

/// Brings a fund's remainders to the base of 1 that its settled figures have.
Paths remaindersBeside(const Paths& settled, const Paths& given, const Paths& remainders, int step) {
    Paths rebased(given.scenarios(), given.months());
    for (int time = 0; time <= given.months(); ++time)
        for (int i = 0; i < given.scenarios(); ++i) {
            const double base = double{given.row(0)[i]} + remainders.row(0)[i];
            const double figure = double{given.row(time)[i]} + remainders.row(time)[i];
            rebased.row(time)[i] = static_cast<float>(figure / base - settled.row(time * step)[i]);
        }
    return rebased;
}

/// Two yields can tell a preset date, but it takes most of a curve to tell one day from 9,000.
std::optional<Date> dayOf(const Curve& curve) {
    for (const Start& preset : presetStarts())
        if (matchesWithinRounding(curve, preset.quoted))
            return preset.date;
    return curve.filled.count() < kTenorCount / 2 ? findDateOfCurve(curve) : std::nullopt;
}

Start startOf(ImportedSet& imported, std::optional<Date> date) {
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
        imported.notices.push_back(
            fmt::format("The start, {}, is after today. Is the year mistyped?", formatDate(*date)));
    if (quotes.empty())
        return start;
    start.quoted = interpolateCurve(quotes);
    if (const auto doubt = findImplausibleQuote(quotes))
        imported.notices.push_back("At month 0, " + doubt->why);
    if (const auto day = date || quotes.size() < 2 ? std::nullopt : dayOf(start.quoted)) {
        start.date = *day;
        start.source = StartSource::Scenarios;
        imported.notices.push_back(
            fmt::format("The files have no date. Month 0 is the Treasury curve of {}, so that was taken.",
                        formatDate(*day)));
    } else if (const auto published = date ? dailyStart(*date) : std::nullopt;
               published && !matchesWithinRounding(start.quoted, published->quoted)) {
        imported.notices.push_back(fmt::format(
            "Month 0 of the files is not the Treasury curve of {}. Their own curve is the one used.",
            formatDate(*date)));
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
    RawScenarios& written = read.scenarios;
    noteIneffectiveOptions(written, options, imported.notices);
    try {
        settleStep(written, options, manifest, imported.notices);
        resolveFactorKinds(written, options.factors || !manifest ? options.factors : Factors::Cumulative,
                           imported.notices);
    } catch (const InputError& error) {
        if (manifest || sources.manifests.empty())
            throw;
        // The user expects the manifest to settle this, so the message begins with why it did not.
        throw InputError(error.code(), "", imported.notices.front() + ' ' + error.what(),
                         error.suggestedOption());
    }
    applyUnits(written, options);
    if (manifest && imported.layout == "airg")
        written.numbers = manifest->numbers;
    imported.numbers = written.numbers;
    imported.step = written.step;
    imported.months = written.steps() * written.step;
    if (manifest && manifest->step != imported.step)
        throw InputError(ErrorCode::InconsistentData, pathToUtf8(path),
                         fmt::format("the files were read in steps of {} months, and their manifest says {}. "
                                     "Leave the step out, or remove the manifest.",
                                     imported.step, manifest->step));
    RoundingRemainders remainders;
    for (RawSeries& series : written.series) {
        job.report(0.9, "Compounding");
        // Each is let go as soon as it is done with.
        const RawSeries taken = std::move(series);
        Paths paths = settled(taken, written);
        // A manifest vouches for the figures of our own export, however wild its model.
        if (const auto tenor = tenorOf(taken.id); tenor && !taken.id.starts_with(kUnfloored))
            checkYields(paths, kTenorYears.at(*tenor), manifest.has_value(), taken.place, imported);
        if (taken.values == Kind::Wealth && !manifest)
            checkWealthFactors(paths, taken.place, imported);
        if (taken.values == Kind::Wealth && !taken.factorKindUnstated && !manifest)
            checkCumulative(taken, written.step, imported.notices);
        if (taken.values > Kind::Wealth && !manifest)
            checkGrowth(paths, taken.place, imported);
        if (taken.values == Kind::Wealth && taken.remainders)
            remainders.emplace(taken.id,
                               remaindersBeside(paths, taken.paths, *taken.remainders, written.step));
        imported.add(taken.id, std::move(paths));
        if (isAddedUp(taken))
            imported.notices.push_back(taken.place +
                                       " holds excess returns, which were added up, not compounded.");
    }
    // Our own subsets have gaps, and our fixed scenarios may repeat in what a layout holds.
    if (!manifest) {
        noteGapsInNumbers(imported);
        noteRepeatedScenarios(imported);
    }
    addExcessReturns(imported, manifest ? manifest->treasuryYears : TreasuryYears());
    const Start start = startOf(imported, options.date ? options.date
                                          : manifest   ? manifest->date
                                                       : written.date);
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
