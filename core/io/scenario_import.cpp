#include "core/io/scenario_import.h"

#include "core/io/scenario_sources.h"
#include "core/io/scenario_tables.h"
#include "core/market/curve_match.h"
#include "core/models/series.h"
#include "core/run/result.h"
#include "core/stats/distribution.h"
#include "core/text/hash.h"
#include "core/text/text_file.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace plumb {
namespace {

using Kind = Mapping::Values;
using Factors = ImportOptions::Factors;

/// Hashes the files as they are read, and reports how far that has got.
class Progress {
public:
    Progress(const ScenarioSources& sources, const Job& job) : m_job(job) {
        for (const ScenarioSources::File& file : sources.files)
            m_total += static_cast<double>(file.size);
    }

    ByteSource watch(ByteSource source) {
        source.read = [this, read = source.read](char* buffer, size_t room) {
            const size_t got = read(buffer, room);
            m_hasher.add({buffer, got});
            m_job.report(std::min(1.0, (m_done += static_cast<double>(got)) / m_total), "Reading");
            return got;
        };
        return source;
    }

    std::string hash() const { return m_hasher.result(); }

private:
    const Job& m_job;
    Hasher m_hasher;
    double m_total = 1;
    double m_done = 0;
};

void noteEnding(const DelimitedReader& reader, Notices& notices) {
    if (!reader.endsWithLineBreak())
        notices.push_back(reader.place() +
                          " does not end with a line break. Check that its last figure is not cut off.");
}

/// Cumulative factors move little from step to step beside their distance from 1, and end far from it. Empty
/// for a series that could be either, such as a money market fund's.
std::optional<Factors> factorsOf(const Paths& paths, int step) {
    double moves = 0, levels = 0, ends = 0;
    const int scenarios = std::min(paths.scenarios(), 200);
    for (int time = 1; time <= paths.months(); ++time)
        for (int i = 0; i < scenarios; ++i) {
            const double level = std::log(std::max(paths.row(time)[i], 1e-30F));
            moves += std::pow(level - std::log(std::max(paths.row(time - 1)[i], 1e-30F)), 2);
            levels += level * level;
            ends += time == paths.months() ? level * level / scenarios : 0;
        }
    if (paths.months() >= 4 && moves > 0.8 * levels)
        return Factors::Periodic;
    if (paths.months() >= 4 && moves < 0.55 * levels && std::sqrt(ends) > 0.02 * step)
        return Factors::Cumulative;
    return std::nullopt;
}

void tellFactors(WrittenScenarios& written, std::optional<Factors> stated, Notices& notices) {
    std::set<Factors> seen;
    for (const WrittenSeries& series : written.series)
        if (const auto own =
                series.values == Kind::Wealth ? factorsOf(series.paths, written.step) : std::nullopt)
            seen.insert(*own);
    std::map<Factors, std::vector<std::string>> told;
    for (WrittenSeries& series : written.series) {
        if (series.values != Kind::Wealth)
            continue;
        if (const auto first = series.paths.at(0);
            std::ranges::any_of(first, [](float factor) { return std::abs(factor - 1) > 1e-6; }))
            throw InputError(series.place + ", column 1",
                             "a fund's first column is time zero, and must be 1. Add that column.");
        std::optional<Factors> factors = stated ? stated : factorsOf(series.paths, written.step);
        if (!factors && seen.size() != 1)
            throw InputError(
                series.place,
                "these could be each period's growth factors or cumulative ones. Say which, in the "
                "import's options or with --factors.");
        factors = factors.value_or(seen.empty() ? Factors::Cumulative : *seen.begin());
        series.values = factors == Factors::Periodic ? Kind::Factor : Kind::Wealth;
        told[*factors].push_back(academyFileStem(series.id));
    }
    for (const auto& [factors, names] : told)
        notices.push_back(fmt::format("{} were read as {} factors.",
                                      told.size() == 1 ? "The funds" : listed(names, "and"),
                                      factors == Factors::Periodic ? "each period's growth" : "cumulative"));
}

WrittenScenarios readAcademy(const ScenarioSources& sources, const ImportOptions& options, Progress& progress,
                             Notices& notices, const Job& job) {
    WrittenScenarios written;
    for (const ScenarioSources::File& file : sources.files) {
        DelimitedReader reader(progress.watch(file.open()));
        const std::string id = academySeries(file.name).value();
        if (const auto same = std::ranges::find(written.series, id, &WrittenSeries::id);
            same != written.series.end())
            throw InputError(reader.place(), fmt::format("{} holds the same series. Keep one.", same->place));
        Paths paths = readRows(reader, notices, job);
        noteEnding(reader, notices);
        if (written.series.empty()) {
            const int columns = paths.months() + 1;
            written.step = options.step.value_or(sources.manifest                  ? sources.manifest->step
                                                 : columns == 361 || columns > 401 ? 1
                                                                                   : 0);
            if (written.step == 0)
                throw InputError(reader.place(),
                                 fmt::format("{} columns could be months, quarters or years. Say which, in "
                                             "the import's options or with --step.",
                                             columns));
            if (paths.months() * written.step > 12 * kMostYears)
                throw InputError(
                    reader.place(),
                    fmt::format("{} steps of {} months are over the limit of 100 years. Check the step.",
                                paths.months(), written.step));
        } else if (const WrittenSeries& first = written.series.front();
                   first.paths.scenarios() != paths.scenarios() || first.paths.months() != paths.months()) {
            throw InputError(
                reader.place(),
                fmt::format("it has {} rows of {} columns, and {} has {} of {}. Is one of them cut off?",
                            paths.scenarios(), paths.months() + 1, first.place, first.paths.scenarios(),
                            first.paths.months() + 1));
        }
        written.series.push_back(
            {id, reader.place(), seriesInfo(id).wealth ? Kind::Wealth : Kind::Decimal, std::move(paths)});
    }
    written.numbers.resize(static_cast<size_t>(written.series.front().paths.scenarios()));
    std::iota(written.numbers.begin(), written.numbers.end(), 1);
    if (sources.manifest && sources.manifest->numbers.size() == written.numbers.size())
        written.numbers = sources.manifest->numbers;
    tellFactors(written,
                options.factors    ? options.factors
                : sources.manifest ? std::optional(Factors::Cumulative)
                                   : std::nullopt,
                notices);
    return written;
}

ScenarioFiles inspectTable(const ScenarioSources::File& file) {
    ScenarioFiles files;
    DelimitedReader reader(file.open());
    files.header = readHeader(reader);
    // Enough to meet every series of a table that has a row for each.
    constexpr size_t mostCells = 200'000;
    while (files.rows.size() * files.header.cells.size() < mostCells) {
        std::optional<Row> row = reader.nextRow();
        if (!row)
            break;
        files.rows.push_back(*std::move(row));
    }
    files.mapping = guessMapping(files.header, files.rows);
    return files;
}

WrittenScenarios readTable(const ScenarioSources& sources, const ImportOptions& options, Progress& progress,
                           ImportedSet& imported, const Job& job) {
    const Mapping mapping = options.mapping ? *options.mapping : inspectTable(sources.files.front()).mapping;
    DelimitedReader reader(progress.watch(sources.files.front().open()));
    if (!options.mapping && !mapping.known)
        throw InputError(reader.place(),
                         "this is neither the Academy's layout nor the NAIC's, so it needs a column mapping. "
                         "--write-mapping FILE saves a guess to correct, and --mapping FILE uses it.");
    imported.layout = mapping.known ? kLayoutNames.at(static_cast<size_t>(*mapping.known)) : "mapped";
    const Row header = readHeader(reader);
    WrittenScenarios written = readMapped(reader, header, mapping, imported.notices, job);
    noteEnding(reader, imported.notices);
    if (mapping.known == Layout::Naic &&
        std::ranges::count(written.series, Kind::Return, &WrittenSeries::values) > 0)
        imported.notices.emplace_back("A fund's return was read as Price + Income. That is Plumbline's "
                                      "reading of the layout, not checked against an official file.");
    for (const WrittenSeries& series : written.series)
        if (mapping.known == Layout::Naic && series.values == Kind::Return &&
            std::ranges::count(mapping.columns, series.id, &Mapping::Column::series) == 1)
            imported.notices.push_back(
                series.place +
                " has no partner column, so that fund's return lacks its price or its income.");
    return written;
}

/// Refuses yields that look like percentages, unless the user has said what they are.
void applyUnits(WrittenScenarios& written, const ImportOptions& options) {
    for (WrittenSeries& series : written.series) {
        if (series.values != Kind::Decimal || !tenorOf(series.id))
            continue;
        const double typical = percentilesOf(series.paths.at(series.paths.months()), std::array{0.5}).front();
        if (options.units == Unit::Percent)
            series.values = Kind::Percent;
        else if (!options.units && !options.mapping && typical >= 0.25)
            throw InputError(series.place, fmt::format("a typical yield is {:.4g}, which looks like percent, "
                                                       "and this layout holds decimals. Say "
                                                       "which, in the import's options or with --units.",
                                                       typical));
    }
}

/// An excess return's series is exp(Σ returns), since it is their plain mean that criteria judge.
bool isAddedUp(const WrittenSeries& series) {
    return series.values > Kind::Wealth &&
           std::ranges::count(seriesOf("excess", kCreditFunds), series.id) > 0;
}

/// Compounds returns, and gives every month a row.
Paths settled(const WrittenSeries& series, const WrittenScenarios& written) {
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
            else if (series.values > Kind::Wealth)
                value = wealth[i] *= month == 0 ? 1 : growthBy(value);
            if (series.values >= Kind::Wealth ? !(value > 1e-36 && value < 1e36) : std::abs(value) > 1e6)
                throw InputError(series.place,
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
    if (quotes.empty())
        return start;
    start.quoted = curveThrough(quotes);
    for (const Start& preset : presetStarts()) {
        const bool same = roundsTo(start.quoted, preset.quoted);
        if (same && !date && quotes.size() > 1) {
            start.date = preset.date;
            start.source = StartSource::Scenarios;
            imported.notices.push_back(
                fmt::format("The files have no date. Month 0 is the Treasury curve of {}, so that was taken.",
                            formatDate(preset.date)));
        } else if (!same && date == preset.date) {
            imported.notices.push_back(fmt::format(
                "Month 0 of the files is not the Treasury curve of {}. Their own curve is the one used.",
                formatDate(preset.date)));
        }
    }
    return start;
}

} // namespace

ScenarioFiles inspectScenarios(const std::filesystem::path& path) {
    const ScenarioSources sources(path);
    if (!sources.academy)
        return inspectTable(sources.files.front());
    ScenarioFiles files;
    for (const ScenarioSources::File& file : sources.files)
        files.academyFiles.push_back(file.name);
    return files;
}

RunRequest importScenarios(const std::filesystem::path& path, const ImportOptions& options, const Job& job) {
    const ScenarioSources sources(path);
    const std::filesystem::path whole = std::filesystem::absolute(path).lexically_normal();
    ImportedSet imported{.source =
                             pathToUtf8((whole.has_filename() ? whole : whole.parent_path()).filename()),
                         .layout = "airg",
                         .version = std::string(programVersion()),
                         .notices = sources.notices};
    const Job reading = job.part(0, 0.9);
    Progress progress(sources, reading);
    WrittenScenarios written = sources.academy
                                   ? readAcademy(sources, options, progress, imported.notices, job)
                                   : readTable(sources, options, progress, imported, job);
    applyUnits(written, options);
    imported.sourceHash = progress.hash();
    imported.numbers = written.numbers;
    imported.step = written.step;
    imported.months = written.series.front().paths.months() * written.step;
    const std::optional<Manifest>& manifest = sources.manifest;
    if (manifest &&
        (manifest->scenarios != std::ssize(imported.numbers) || manifest->months != imported.months))
        throw InputError(pathToUtf8(path), fmt::format("there are {} scenarios of {} months, and the "
                                                       "manifest says {} of {}. Is a file cut off? If the "
                                                       "change was meant, remove the manifest.",
                                                       imported.numbers.size(), imported.months,
                                                       manifest->scenarios, manifest->months));
    for (WrittenSeries& series : written.series) {
        job.report(0.9, "Compounding");
        // Each is let go as soon as it is done with.
        const WrittenSeries taken = std::move(series);
        imported.add(taken.id, settled(taken, written));
        if (isAddedUp(taken))
            imported.notices.push_back(taken.place +
                                       " holds excess returns, which were added up, not compounded.");
    }
    addExcessReturns(imported, manifest ? manifest->treasuryYears : TreasuryYears());
    const Start start = startOf(imported, options.date || !manifest ? options.date : manifest->date);
    imported.key = hashOf(imported);
    const std::vector<std::string> usual =
        manifest && !manifest->packs.empty() ? manifest->packs : std::vector<std::string>{"naic-2023"};
    return requestFor(std::move(imported), start, options.packs.empty() ? usual : options.packs);
}

} // namespace plumb
