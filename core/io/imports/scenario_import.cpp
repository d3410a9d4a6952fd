#include "core/io/imports/scenario_import.h"

#include "core/files/file_system.h"
#include "core/files/input_files.h"
#include "core/files/text_file.h"
#include "core/io/audit/workbook_audit.h"
#include "core/io/imports/normalization.h"
#include "core/io/imports/scenario_checks.h"
#include "core/io/imports/scenario_reading.h"
#include "core/io/imports/start_date.h"
#include "core/run/exclusion_scenarios.h"
#include "core/run/result.h"
#include "core/text/algorithms.h"

#include <fmt/format.h>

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
        if (why.empty()) {
            imported.replayOf = manifest.replayOf;
            return manifest;
        }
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
        return isYield(series.id) && (series.values == Kind::Decimal ||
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

/// Settles the step and the kinds of the funds, with the manifest that describes the files, if there is one.
void resolveLayout(RawScenarios& raw, const ImportOptions& options, const std::optional<Manifest>& manifest,
                   const ScenarioFileList& sources, ImportedSet& imported) {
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
    if (manifest && imported.layout == "airg")
        raw.numbers = manifest->numbers;
    imported.numbers = raw.numbers;
    imported.step = raw.step;
    imported.months = raw.steps() * raw.step;
    if (manifest && manifest->step != imported.step)
        throw InputError(ErrorCode::InconsistentData, sources.place,
                         "the files were read in steps of {} months, and their manifest says {}. Leave the "
                         "step out, or remove the manifest.",
                         imported.step, manifest->step);
}

/// Puts a notice where the user sees it first.
void addLeadingNotice(ImportedSet& imported, const std::string& notice) {
    imported.notices.insert(imported.notices.begin(), notice);
}

/// The files of a release beside its main one have layouts that we know little of, so a fault in one gets a
/// notice, and does not stop the import.
void addPickingValues(const TableFile& file, const Start& start, ImportedSet& imported, const Job& job) {
    try {
        imported.picking = readPickingFile(file, imported.numbers);
        addContainerChecksum(file, imported.checksums, job);
        if (file.sheet.empty())
            imported.checksums.push_back(checksumLine(file.open(), file.name, job));
        std::vector<std::string> pickers;
        if (!imported.picking.significance.empty())
            pickers.emplace_back("the Academy's 2008 picker");
        if (!imported.picking.wealth.empty())
            pickers.emplace_back("the large cap wealth picker");
        addNotice(imported.notices, "The picking file {} gives the ranking for {}.", file.name,
                  joinList(pickers, "and"));
        if (SeriesCache cache; isUnrelatedToScenarios(
                imported.picking,
                makeScenarioSet(std::make_shared<const ImportedSet>(imported), start, cache), job))
            addLeadingNotice(imported, "The picking file's values show no relation to these scenarios. Check "
                                       "that both files are of the same release.");
    } catch (const InputError& error) {
        addLeadingNotice(
            imported,
            std::string(
                "The picking file was not used, so the pickers rank by Plumbline's own calculation. ") +
                error.what());
    }
}

/// Rows that were deleted from a monthly file would leave one month's return to stand for the whole step.
void checkReturnsCoverStep(const RawScenarios& raw, const ImportedSet& imported) {
    if (imported.layout == "goes" && raw.step > 1 && contains(raw.series, Kind::Return, &RawSeries::values))
        throw InputError(ErrorCode::AmbiguousLayout, raw.place,
                         fmt::format("the rows are {0} months apart, but each of the NAIC's fund returns "
                                     "covers one month. If rows were deleted, use the file with every month. "
                                     "If each return covers {0} months, confirm that by giving the step.",
                                     raw.step),
                         UserOption::Step);
}

/// Reads and checks the files. `imported` must already have their name and any release date.
Start readImportedSet(const ScenarioFileList& sources, const ImportOptions& options, ImportedSet& imported,
                      const Job& job) {
    if (options.date)
        checkDateAgainstName(imported, *options.date);
    ScenarioFileContents read = readScenarioFiles(sources, options, imported, job.part(0, 0.8));
    const std::optional<Manifest> manifest = manifestFor(sources, read, imported);
    RawScenarios& raw = read.scenarios;
    resolveLayout(raw, options, manifest, sources, imported);
    if (!manifest && !options.step)
        checkReturnsCoverStep(raw, imported);
    const bool isInBlocks = raw.series.front().paths.isInBlocks();
    const SeriesDigests digests =
        addNormalizedSeries(raw, options.units, manifest.has_value(), imported, job.part(0.8, 1));
    addExcessReturns(imported, manifest ? manifest->treasuryYears : TreasuryYears());
    const SpoolFile spool;
    for (size_t i = 0; isInBlocks && i < imported.series.size(); ++i)
        imported.series[i].paths.moveTo(spool, job);

    const std::optional<Date> dateInFiles = manifest ? manifest->date : raw.date;
    const std::optional<Date> date = options.date           ? options.date
                                     : imported.releaseDate ? imported.releaseDate
                                                            : dateInFiles;
    const Start start = inferStart(imported, date);
    if (date && (date != dateInFiles || imported.releaseDate) &&
        !checkDateAgainstCurves(imported, start, options.knownStarts) && imported.releaseDate)
        addLeadingNotice(
            imported,
            fmt::format("The date, {}, comes from the file's name. It could not be checked, because {}.",
                        formatDate(start.date),
                        start.quoted.filled.all()
                            ? "the file has no coupon yields"
                            : "neither Plumbline nor the project has a Treasury curve of that day"));
    if (sources.release && sources.release->picking)
        addPickingValues(*sources.release->picking, start, imported, job);
    imported.key = hashOf(imported, job, digests.seriesHashes);
    // Plumbline's subsets have gaps, and its fixed scenarios may be identical in the exported series.
    if (!manifest) {
        noteGapsInNumbers(imported);
        noteRepeatedScenarios(digests.scenarioHashes, imported);
    }
    if (options.audit && imported.layout == "airg") {
        job.report(1, "Comparing with the prescribed scenarios");
        imported.audit = auditScenarios(imported, start, digests.remainders, job.quiet());
    }
    return start;
}

ImportedSet emptyImport(const std::string& source, std::optional<Date> releaseDate) {
    return {.source = source,
            .layout = "airg",
            .version = std::string(programVersion()),
            .releaseDate = releaseDate};
}

RunRequest finishImport(ImportedSet imported, const Start& start, const ImportOptions& options) {
    for (std::string& notice : imported.notices)
        notice = stripInputFolders(notice);
    // Files do not choose the criteria that they are judged by, so a manifest has no say in this.
    const std::vector<std::string> naicPacks{"naic-2023", "naic-2026"};
    return makeRequest(std::move(imported), start, options.packs.empty() ? naicPacks : options.packs);
}

/// Returns the name of the file on the disk that holds the table.
std::string fileNameOf(const TableFile& table) {
    return table.container.empty() ? table.name : pathToUtf8(table.container.filename());
}

/// Returns the release's 16 scenarios or, with a notice, null if they do not belong with `imported`.
Shared<ImportedSet> readReleaseExclusion(const TableFile& file, const ImportOptions& options,
                                         ImportedSet& imported, const Start& start, const Job& job) {
    try {
        ImportedSet sixteen =
            emptyImport(file.sheet.empty() ? file.name : fileNameOf(file), imported.releaseDate);
        const Start theirs = readImportedSet(ScenarioFileList(file), options, sixteen, job);
        RunRequest request = makeRequest(imported, start, {});
        Notices repeated;
        attachExclusionScenarios(request, finishImport(std::move(sixteen), theirs, options), repeated);
        const ImportedSet& attached = *request.files().exclusion;
        addNotice(imported.notices, "The exclusion test's 16 scenarios were read from {}{}.", attached.source,
                  attached.months < imported.months ? fmt::format(", and end at month {}", attached.months)
                                                    : "");
        return request.files().exclusion;
    } catch (const InputError& error) {
        addLeadingNotice(imported, std::string("The release's exclusion test scenarios were not used. ") +
                                       error.what());
        return {};
    }
}

} // namespace

RunRequest importScenarios(const std::filesystem::path& path, const ImportOptions& options, const Job& job) {
    const ScenarioFileList sources(path, options.sheet);
    const std::optional<NaicRelease>& release = sources.release;
    ImportedSet imported = release ? emptyImport(fileNameOf(release->main), release->date)
                                   : emptyImport(pathToUtf8(normalizedPath(path).filename()), std::nullopt);
    const Start start = readImportedSet(sources, options, imported, job);
    const Shared<ImportedSet> exclusion =
        release && release->exclusion
            ? readReleaseExclusion(*release->exclusion, options, imported, start, job.quiet())
            : Shared<ImportedSet>();
    RunRequest request = finishImport(std::move(imported), start, options);
    request.files().exclusion = exclusion;
    return request;
}

} // namespace plumb
