// The names are those that Conning's technical notes give. Of the picking file, only two headings are known.
#include "core/io/imports/naic_release.h"

#include "core/files/file_system.h"
#include "core/files/text_file.h"
#include "core/io/layouts/manifest.h"
#include "core/io/proposals/propose_mapping.h"
#include "core/models/series.h"
#include "core/scenarios/picker.h"
#include "core/text/pattern.h"
#include "core/text/words.h"

#include <cmath>
#include <set>

namespace plumb {
namespace {

namespace fs = std::filesystem;

enum class ReleasePart { Main, Exclusion, Picking };

struct ReleaseName {
    ReleasePart part;
    Date date;
    /// True if the name is the NAIC's own.
    bool isExact;
    /// Whatever a user added to the name, not counting the "(1)" of a repeated download.
    std::string additions;
};

std::optional<ReleaseName> parseReleaseName(const std::string& name) {
    const std::vector<std::string> groups = matchGroups(
        name,
        R"((.*?)(?:(basic.data)|(sert.scenarios)|scenario.picking.data).set.(\d{4})-?(\d\d)-?(\d\d)(?!\d)(.*?)(?:\.csv)?\.(?:csv|txt|tsv|xlsx|zip))");
    const auto date =
        groups.empty() ? std::nullopt : parseDate(groups[4] + '-' + groups[5] + '-' + groups[6]);
    if (!date || name.starts_with("~$") || name.starts_with("._") || isNumberListName(name))
        return std::nullopt;
    return ReleaseName{!groups[2].empty()   ? ReleasePart::Main
                       : !groups[3].empty() ? ReleasePart::Exclusion
                                            : ReleasePart::Picking,
                       *date, groups[1].empty() && groups[7].empty(),
                       groups[1] + (matches(groups[7], R"( ?\(\d+\))") ? "" : groups[7])};
}

bool isReport(const TableFile& file) {
    return matches(file.name, ".*(validation.report|additional.statistics|initial.treasury.fitting).*");
}

bool isZipFile(const TableFile& file) {
    return lowerCase(file.name).ends_with(".zip");
}

/// Returns the files of this part with the best names: the NAIC's own names first, and
/// unpacked ones before zips.
std::vector<const TableFile*> bestNamed(const std::vector<TableFile>& files, ReleasePart part,
                                        std::optional<Date> date) {
    std::array<std::vector<const TableFile*>, 4> byRank;
    for (const TableFile& file : files)
        if (const auto name = parseReleaseName(file.name);
            name && name->part == part && (!date || name->date == date))
            byRank.at((name->isExact ? 0 : 2) + (isZipFile(file) ? 1 : 0)).push_back(&file);
    const auto* best = findIf(byRank, [](const auto& ranked) { return !ranked.empty(); });
    return best != nullptr ? *best : byRank.front();
}

/// Returns the table in a file of the release, which may be a zip or a workbook in `folder`.
TableFile tableIn(const TableFile& file, const fs::path& folder) {
    if (hasTableExtension(file.name))
        return file;
    if (!file.container.empty())
        throw InputError(
            ErrorCode::UnsupportedFormat, pathToUtf8(file.container),
            "{} is inside this zip, where it cannot be read. Unpack the zip, and open the folder.",
            file.name);
    const fs::path path = folder / pathFromUtf8(file.name);
    Notices hiddenSheets;
    std::vector<TableFile> tables =
        isZipFile(file) ? listZipMembers(path) : listTables(path, "", hiddenSheets);
    const ReleaseName name = parseReleaseName(file.name).value();
    if (const auto named = bestNamed(tables, name.part, name.date); named.size() == 1)
        return *named.front();
    std::erase_if(tables, [](const TableFile& table) { return !hasTableExtension(table.name); });
    if (tables.size() != 1)
        throw InputError(ErrorCode::AmbiguousLayout, pathToUtf8(path),
                         "this should hold one table, and it holds {}. Save the right one beside it as a CSV "
                         "file of the same name.",
                         tables.size());
    return tables.front();
}

/// Returns Spearman's correlation, without any correction for ties.
double rankCorrelation(const std::vector<double>& first, const std::vector<double>& second) {
    const auto ranksOf = [](const std::vector<double>& values) {
        std::vector<double> sorted = values;
        std::ranges::sort(sorted);
        return transformed(values, [&](double value) {
            return static_cast<double>(std::ranges::lower_bound(sorted, value) - sorted.begin());
        });
    };
    const std::vector<double> x = ranksOf(first), y = ranksOf(second);
    double squares = 0;
    for (size_t i = 0; i < x.size(); ++i)
        squares += (x[i] - y[i]) * (x[i] - y[i]);
    const auto n = static_cast<double>(x.size());
    return 1 - 6 * squares / (n * (n * n - 1));
}

/// Returns the date of the main files, if there are any. Throws InputError if they have several.
std::optional<Date> soleReleaseDate(const fs::path& path, const std::vector<TableFile>& listed) {
    std::set<Date> dates;
    for (const TableFile& file : listed)
        if (const auto name = parseReleaseName(file.name); name && name->part == ReleasePart::Main)
            dates.insert(name->date);
    if (dates.size() > 1)
        throw InputError(ErrorCode::AmbiguousLayout, pathToUtf8(path),
                         "this holds the releases of {}. Open the Basic_Data_Set file of one of them.",
                         joinFirstFew(transformed(dates, formatDate)));
    return dates.empty() ? std::nullopt : std::optional(*dates.begin());
}

/// A main file with other `additions` to its name may hold other scenarios, so it gets only
/// files that are named alike.
void findOtherParts(NaicRelease& release, const std::string& additions, const std::vector<TableFile>& files,
                    const fs::path& folder) {
    std::vector<TableFile> namedAlike = files;
    std::erase_if(namedAlike, [&](const TableFile& file) {
        const auto name = parseReleaseName(file.name);
        return !name || name->additions != additions;
    });
    for (const auto& [part, found] :
         {std::pair(ReleasePart::Exclusion, &release.exclusion), {ReleasePart::Picking, &release.picking}})
        try {
            if (const auto named = bestNamed(namedAlike, part, release.date); !named.empty())
                *found = tableIn(*named.front(), folder);
            else if (const auto others = bestNamed(files, part, release.date); !others.empty())
                addNotice(release.notices,
                          "{} was not used, because it is not named like the main file, and may be of other "
                          "scenarios.",
                          others.front()->name);
        } catch (const InputError& error) {
            addNotice(release.notices, "A file of the release was not used. {}", error.what());
        }
    std::string digits = formatDate(release.date);
    std::erase(digits, '-');
    std::vector<std::string> reports;
    for (const TableFile& file : files)
        if (isReport(file) && file.name.find(digits) != std::string::npos)
            reports.push_back(file.name);
    if (!reports.empty())
        addNotice(release.notices, "The release's reports are not read: {}.", joinFirstFew(reports));
}

} // namespace

std::optional<NaicRelease> findRelease(const fs::path& path, const std::vector<TableFile>& listed) {
    std::error_code error;
    const bool isFolder = fs::is_directory(path, error);
    const fs::path folder = isFolder ? path : absolutePath(path).parent_path();
    const auto ownName = isFolder ? std::nullopt : parseReleaseName(pathToUtf8(path.filename()));
    const auto isTable = [](const TableFile& file) { return hasTableExtension(file.name); };
    std::optional<NaicRelease> release;
    if (const std::optional<Date> date = soleReleaseDate(path, listed)) {
        const auto mains = bestNamed(listed, ReleasePart::Main, date);
        if (mains.size() == 1)
            release = {*date, tableIn(*mains.front(), folder)};
    } else if (ownName && std::ranges::count_if(listed, isTable) == 1) {
        release = {ownName->date, *findIf(listed, isTable)};
        if (ownName->part != ReleasePart::Main)
            return release;
    }
    if (!release)
        return release;
    if (ownName && ownName->date != release->date)
        throw InputError(
            ErrorCode::InconsistentData, pathToUtf8(path),
            "this is named for {}, but it holds {}. Check that it is the release that you meant.",
            formatDate(ownName->date), release->main.name);
    for (const TableFile& file : listed)
        if (const auto name = parseReleaseName(file.name);
            (isTable(file) || isZipFile(file)) && !isReport(file) && file.name != release->main.name &&
            (!name || (name->part == ReleasePart::Main && !name->additions.empty() &&
                       file.name != pathToUtf8(release->main.container.filename()))))
            release->otherTables.push_back(file.name);
    std::vector<TableFile> files = listed;
    for (const fs::path& beside : isFolder ? std::vector<fs::path>() : listFolder(folder))
        files.push_back(textFileAt(beside));
    const auto mainName = parseReleaseName(release->main.name);
    findOtherParts(*release,
                   mainName  ? mainName->additions
                   : ownName ? ownName->additions
                             : "",
                   files, folder);
    return release;
}

bool isNameOfRelease(const std::string& fileName) {
    const auto name = parseReleaseName(fileName);
    return name && name->additions.empty();
}

PickingValues readPickingFile(const TableFile& file, const std::vector<int>& numbers) {
    const MappedTable table =
        proposeMapping(TableKind::Results, file, {.decimalMark = DecimalMark::PointOrComma});
    const size_t width = table.header.cells.size();
    const size_t scenarios = findColumn(table.header, isScenarioHeading);
    const size_t significance = findColumn(table.header, std::bind_front(sameName, "Significance Value"));
    const size_t wealth = findColumn(table.header, std::bind_front(sameName, "Large Cap GWF"));
    if (scenarios == width || (significance == width && wealth == width))
        throw InputError(ErrorCode::MissingColumn, table.place,
                         scenarios == width
                             ? R"(it has no column of scenario numbers. Add one headed "Scenario".)"
                             : R"(it has no column "Significance Value" or "Large Cap GWF".)");
    std::map<int, const Row*> rows;
    for (const Row& row : table.rows)
        rows[table.wholeNumber(row, scenarios, 0, kMaxFirstScenario + kMaxScenarios)] = &row;
    if (rows.size() != table.rows.size() ||
        !std::ranges::equal(rows, numbers, {}, [](const auto& entry) { return entry.first; }))
        throw InputError(ErrorCode::InconsistentData, table.place,
                         "its {} rows are not one for each of the {} scenarios in the main file.",
                         formatCount(std::ssize(table.rows)), formatCount(std::ssize(numbers)));
    const auto valuesIn = [&](size_t column) {
        return column == width ? std::vector<double>() : transformed(rows, [&](const auto& entry) {
            return table.quantity(*entry.second, column).value();
        });
    };
    return {valuesIn(significance), valuesIn(wealth)};
}

bool isUnrelatedToScenarios(const PickingValues& picking, const ScenarioSet& set, const Job& job) {
    // The picking file's horizon is not known, so only a correlation that chance could explain is suspect.
    constexpr int kMinScenarios = 100;
    const auto isUnrelated = [&](const std::vector<double>& given, const std::vector<double>& own) {
        return rankCorrelation(given, own) < 3 / std::sqrt(set.scenarios);
    };
    if (set.scenarios < kMinScenarios)
        return false;
    if (!picking.significance.empty() && set.has(tenorSeries(kLong)))
        return isUnrelated(picking.significance, significances(set, Picker::Workbook, job));
    if (picking.wealth.empty() || !set.has("equity_us"))
        return false;
    const PathsPtr wealth = set.paths("equity_us", job);
    return isUnrelated(picking.wealth, {wealth->at(set.months).begin(), wealth->at(set.months).end()});
}

} // namespace plumb
