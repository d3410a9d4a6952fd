#include "core/io/imports/scenario_reading.h"

#include "core/compute/hash.h"
#include "core/compute/sha256.h"
#include "core/io/imports/scenario_table.h"
#include "core/io/layouts/text_hasher.h"
#include "core/io/proposals/table_head.h"
#include "core/models/series.h"
#include "core/text/words.h"

namespace plumb {
namespace {

using Kind = Mapping::Kind;

/// A file to read, with its head and its mapping.
struct Input {
    const ScenarioFileList::File* file;
    TableHead head;
    /// Empty for a file that is recognized by its Academy name.
    std::optional<Mapping> mapping;
    bool isGuess = true;
};

TableHead readFileHead(const TableFile& file, size_t maxCells) {
    DelimitedReader reader(file.open());
    return readHead(reader, maxCells);
}

const Mapping* mappingFor(const ScenarioFileList::File& file, const std::optional<Mapping>& given) {
    if (!given || given->files.empty())
        return given ? &*given : nullptr;
    return findIf(given->files, [&](const Mapping& each) {
        return matchesWildcard(lowerCase(each.file), lowerCase(file.name));
    });
}

/// Returns whether the file is a grid of one series. A long table may also have a fund's name.
bool isGridFile(const ScenarioFileList::File& file, const TableHead& head) {
    const Mapping guess = proposeMapping(head, file.name);
    return guess.seriesColumn.empty() && (guess.shape != Mapping::Shape::Long || !guess.header ||
                                          guess.time.empty() || guess.scenario.empty());
}

/// Decides how to read each file, and adds the names of the skipped files to `unread`.
std::vector<Input> planInputs(const ScenarioFileList& sources, const std::optional<Mapping>& given,
                              std::vector<std::string>& unread) {
    const bool academy =
        std::ranges::any_of(sources.files, [](const auto& file) { return file.series || file.allTenors; });
    const bool several = sources.files.size() > 1;
    std::vector<Input> inputs;
    for (const ScenarioFileList::File& file : sources.files) {
        const Mapping* mapping = mappingFor(file, given);
        const bool isForThisFile = mapping != nullptr && (!mapping->file.empty() || !several);
        if (file.series && !isForThisFile)
            if (TableHead head = readFileHead(file, 0); isGridFile(file, head)) {
                inputs.push_back({&file, std::move(head)});
                continue;
            }
        if (mapping == nullptr && several &&
            ((academy && !file.allTenors && !file.series) || (given && !academy))) {
            unread.push_back(file.name);
            continue;
        }
        // This many cells should include every series of a table that has a row for each.
        const TableHead head = readFileHead(file, 200'000);
        const Mapping guess = proposeMapping(head, file.name);
        // A folder or a workbook may also contain notes, which have no numeric rows.
        const bool holdsNumbers =
            std::ranges::any_of(head.rows, [](const Row& row) { return countNumbers(row) > 1; });
        const bool isForOthers =
            mapping != nullptr && academy && mapping->header && !mapping->isGrid() &&
            !contains(head.header.cells, normalizedName(mapping->scenario), normalizedName);
        if (several && !isForThisFile && (!holdsNumbers || (isForOthers && !guess.known)))
            unread.push_back(file.name);
        else if (mapping == nullptr || (isForOthers && !isForThisFile))
            inputs.push_back({&file, applyHeaderSetting(guess, head), guess});
        else
            inputs.push_back({&file, applyHeaderSetting(*mapping, head), *mapping, false});
    }
    return inputs;
}

void noteNaicFunds(const RawScenarios& raw, const Mapping& mapping, Notices& notices) {
    if (contains(raw.series, Kind::Return, &RawSeries::values))
        notices.emplace_back("A fund's return was read as Price + Income. That is Plumbline's reading of the "
                             "layout, not checked against an official file.");
    for (const RawSeries& series : raw.series)
        if (series.values == Kind::Return && !isReturnPart(series.id) &&
            std::ranges::count(mapping.columns, series.id, &Mapping::Column::series) == 1)
            addNotice(notices,
                      "{} has no partner column. That fund needs both Price and Income, so its wealth "
                      "factors, and any reserves on it, leave out part of its return.",
                      series.place);
}

RawScenarios readInput(const Input& input, DelimitedReader& reader, const ImportOptions& options,
                       RowOrder order, Notices& notices, const Job& job) {
    const std::string id = input.file->series.value_or("");
    const Mapping mapping = input.mapping.value_or(
        Mapping{.shape = Mapping::Shape::Wide,
                .header = false,
                .monthsPerUnit = 0,
                .columns = {{"values", id, seriesInfo(id).wealth ? Kind::Wealth : Kind::Decimal}},
                .known = Layout::Academy});
    if (input.isGuess && !mapping.known)
        throw InputError(
            ErrorCode::MappingRequired, reader.place(),
            mapping.isGrid()
                ? "the file's name does not say which series it holds. Rename it as the Academy's layout "
                  "does, such as UST_20y.csv or US.csv, or give it a mapping."
                : "this is neither the Academy's layout nor the NAIC's, so it needs a column mapping.",
            UserOption::Mapping);
    const GridFrame frame =
        mapping.isGrid() ? proposeGridFrame(input.head, mapping, reader.place(), notices) : GridFrame();
    RawScenarios raw = readScenarioTable(reader, input.head, mapping, mapping.isGrid() ? &frame : nullptr,
                                         options.dateOrder, order, notices, job);
    raw.series.front().factorKindUnstated = !input.mapping && seriesInfo(id).wealth;
    if (mapping.known == Layout::Naic)
        noteNaicFunds(raw, mapping, notices);
    if (input.mapping && raw.step == 0 && options.step && options.step != mapping.monthsPerUnit)
        notices.push_back(reader.place() +
                          " has no times. Its step is the one given, and not the mapping's.");
    if (input.mapping && raw.step == 0)
        raw.step = options.step.value_or(mapping.monthsPerUnit);
    return raw;
}

/// Reads the files, and records their layout, hash and checksums in `imported`.
ScenarioFileContents readInputs(const std::vector<Input>& inputs, bool hasManifest,
                                const ImportOptions& options, RowOrder order, ImportedSet& imported,
                                const Job& job) {
    Notices& notices = imported.notices;

    Hasher hasher;
    double bytesDone = 0, bytesInAll = 1;
    for (const Input& input : inputs)
        bytesInAll += static_cast<double>(input.file->size);
    std::vector<RawScenarios> files;
    ScenarioFileContents read;
    for (const Input& input : inputs) {
        addContainerChecksum(*input.file, imported.checksums, job);
        // Unzipping is slow enough to deserve a thread of its own.
        ByteSource source =
            input.file->container.empty() ? input.file->open() : readAhead(input.file->open());
        TextHasher text(source.place);
        Sha256 checksum;
        // The bytes are hashed on the thread that reads them, and counted on this one.
        source = observed(std::move(source), [&](std::string_view bytes) {
            hasher.add(bytes);
            checksum.add(bytes);
            text.add(hasManifest ? bytes : "");
        });
        source = withProgress(readAhead(std::move(source)),
                              job.part(bytesDone / bytesInAll,
                                       (bytesDone + static_cast<double>(input.file->size)) / bytesInAll));
        bytesDone += static_cast<double>(input.file->size);
        DelimitedReader reader(std::move(source));
        input.head.noteTitles(reader.place(), notices);
        files.push_back(readInput(input, reader, options, order, notices, job));
        if (input.file->sheet.empty())
            imported.checksums.push_back(checksum.finish() + "  " + input.file->name);
        read.files.push_back(
            {input.file->name, text.finish(),
             input.head.rows.empty() ? input.head.header.cells : input.head.rows.front().cells});
        reader.noteUndecoded(notices);
        if (!reader.endsWithLineBreak())
            notices.push_back(reader.place() +
                              " does not end with a line break. Check that its last figure is not cut off.");
        if (input.mapping && imported.layout != "mapped")
            imported.layout =
                input.mapping->known ? kLayoutNames.at(static_cast<size_t>(*input.mapping->known)) : "mapped";
    }
    imported.sourceHash = hasher.result();
    const bool anyFromOne = std::ranges::any_of(files, &RawScenarios::countsFromOne);
    read.scenarios = mergeScenarioFiles(std::move(files));
    if (anyFromOne && !read.scenarios.countsFromOne())
        notices.emplace_back(
            "Some files count the scenarios from 1, and others give them other numbers. Those were kept.");
    return read;
}

} // namespace

bool InspectedScenarios::needsMapping() const {
    return std::ranges::any_of(tables, [](const Table& table) { return !table.mapping.known; });
}

Mapping InspectedScenarios::mapping() const {
    if (tables.size() == 1 && academyFiles.empty())
        return tables.front().mapping;
    Mapping all;
    for (const Table& table : tables)
        all.files.emplace_back(table.mapping).file = table.name;
    return all;
}

InspectedScenarios inspectScenarios(const std::filesystem::path& path, const std::string& sheet) {
    const ScenarioFileList sources(path, sheet);
    std::vector<std::string> unread;
    InspectedScenarios files;
    for (Input& input : planInputs(sources, std::nullopt, unread)) {
        if (input.mapping) {
            files.tables.push_back({input.file->name, std::move(input.head), *input.mapping});
            continue;
        }
        if (files.academyFiles.empty())
            files.academyHead = std::move(input.head);
        files.academyFiles.push_back(input.file->name);
    }
    return files;
}

ScenarioFileContents readScenarioFiles(const ScenarioFileList& sources, const ImportOptions& options,
                                       ImportedSet& imported, const Job& job) {
    Notices& notices = imported.notices;
    notices.insert(notices.end(), sources.notices.begin(), sources.notices.end());
    std::vector<std::string> unread = sources.others;
    const std::vector<Input> inputs = planInputs(sources, options.mapping, unread);
    for (const Mapping& each : options.mapping ? options.mapping->files : std::vector<Mapping>())
        if (std::ranges::none_of(inputs, [&](const Input& input) {
                return input.mapping && input.mapping->file == each.file;
            }))
            throw InputError(ErrorCode::UnknownName, imported.source,
                             "the mapping names {}, which is not here. Correct the name.",
                             inQuotes(each.file));
    for (const Input& input : inputs)
        if (input.file->folder != inputs.front().file->folder)
            throw InputError(ErrorCode::AmbiguousLayout, sources.place,
                             "the zip has scenario files in more than one folder: {} and {}. Unpack it, and "
                             "open the folder of one set.",
                             inQuotes(inputs.front().file->folder + '/'), inQuotes(input.file->folder + '/'));
    if (inputs.empty())
        throw InputError(ErrorCode::NoData, imported.source,
                         "none of the tables here holds scenarios. Choose the file that does.");
    if (!unread.empty())
        notices.push_back("Not part of the layout, so not read: " + joinFirstFew(unread) + '.');
    if (options.mapping && std::ranges::all_of(inputs, &Input::isGuess))
        notices.emplace_back("The mapping was not used: these files are known by their names.");

    const ImportedSet before = imported;
    try {
        return readInputs(inputs, !sources.manifests.empty(), options, RowOrder::ByScenario, imported, job);
    } catch (const RowsOutOfOrder&) {
        imported = before;
        return readInputs(inputs, !sources.manifests.empty(), options, RowOrder::Any, imported, job);
    }
}

} // namespace plumb
