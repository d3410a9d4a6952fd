#include "core/io/exports/output_check.h"

#include "core/files/input_files.h"
#include "core/files/text_file.h"
#include "core/io/imports/scenario_import.h"
#include "core/io/tables/table_files.h"
#include "core/io/tables/xlsx.h"
#include "core/io/tables/zip.h"
#include "core/models/calibration.h"
#include "core/text/words.h"

namespace plumb {
namespace {

namespace fs = std::filesystem;

/// Returns whether a table is laid out as scenarios, rather than listing a few values for each scenario.
bool isScenarioTable(const InspectedScenarios::Table& table) {
    constexpr size_t kMinTimes = 4;
    const Mapping& guess = table.mapping;
    const std::vector<Row>& rows = table.head.rows;
    if (rows.empty())
        return false;
    if (guess.known)
        return true;
    if (guess.shape == Mapping::Shape::Long)
        return !guess.scenario.empty() && !guess.time.empty();
    const size_t numbers = countNumbers(rows.back());
    // The tables that the window saves begin each row with words, and a grid of scenarios does not.
    return numbers >= kMinTimes &&
           (numbers == rows.back().cells.size() || !guess.scenario.empty() ||
            isScenarioHeading(rows.back().at(0)) || guess.shape == Mapping::Shape::Columns);
}

bool isMemoWorkbook(const fs::path& path) {
    Notices hidden;
    return isZip(path) && isWorkbook(ZipReader(path)) && listTables(path, "", hidden).front().sheet == "Memo";
}

bool isCalibration(const fs::path& path) {
    Notices notices;
    parseCalibration(readTextFile(path, kSettingsFileLimitMb), pathToUtf8(path), notices);
    return true;
}

/// Returns `test(path)`, or false if it throws InputError. The file is not recorded as an input.
bool examine(const fs::path& path, const auto& test) {
    const ScopedUnrecordedReads examining;
    try {
        return test(path);
    } catch (const InputError&) {
        return false;
    }
}

/// Throws InputError if the file is not empty and `isOfKind` returns false or throws.
void refuseOtherKind(const fs::path& path, const char* kind, const auto& isOfKind) {
    std::error_code error;
    if (!fs::exists(path, error) || fs::is_empty(path, error) || examine(path, isOfKind))
        return;
    throw InputError(
        ErrorCode::WouldOverwrite, pathToUtf8(path),
        "this file exists and is not {}, so it was left as it is. Choose another name, or delete it first.",
        kind);
}

bool isScenarioFile(const fs::path& path) {
    if (isMemoWorkbook(path))
        return false;
    const InspectedScenarios files = inspectScenarios(path);
    return std::ranges::any_of(files.tables, isScenarioTable) ||
           std::ranges::any_of(files.academyHead.rows, [](const Row& row) { return countNumbers(row) > 1; });
}

} // namespace

void checkOutputFile(const fs::path& path, InputPolicy inputs) {
    std::error_code error;
    const bool exists = fs::exists(path, error);
    if (!path.has_filename() || (exists && !fs::is_regular_file(path, error)))
        throw InputError(ErrorCode::InvalidPath, pathToUtf8(path),
                         "this is not a file, so it cannot be written. Name a file.");
    checkNotAProject(path);
    checkOutputLocation(path);
    if (!exists)
        return;
    if (inputs == InputPolicy::Protect)
        checkNotAnInput(path);
    checkReplaceable(path);
    if (examine(path, isScenarioFile))
        throw InputError(ErrorCode::WouldOverwrite, pathToUtf8(path),
                         "this file holds scenarios, and was left as it is. Choose another name.");
}

void checkCalibrationOutput(const fs::path& path) {
    checkOutputFile(path);
    refuseOtherKind(path, "a calibration", isCalibration);
}

void checkMemoOutput(const fs::path& path) {
    checkOutputFile(path);
    if (lowerCase(pathToUtf8(path.extension())) == ".xlsx")
        refuseOtherKind(path, "the workbook of a memo", isMemoWorkbook);
}

bool holdsKnownLayout(const fs::path& path) {
    const auto isKnown = [](const InspectedScenarios::Table& table) {
        return table.mapping.known ||
               (table.mapping.isGrid() && !table.mapping.header && isScenarioTable(table));
    };
    return examine(path, [&](const fs::path& file) {
        return std::ranges::any_of(inspectScenarios(file).tables, isKnown);
    });
}

} // namespace plumb
