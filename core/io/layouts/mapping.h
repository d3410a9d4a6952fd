// Declares, parses and formats the mapping that says which columns of a scenario table hold which series.
#pragma once

#include "core/io/layouts/scenario_layouts.h"
#include "core/io/tables/headings.h"

namespace plumb {

struct Mapping {
    /// The meaning of a column's values. Rates are Decimal, Percent or BasisPoints. Funds are cumulative
    /// Wealth factors, or each step's growth Factor (1.01), Return (0.01) or PercentReturn (1).
    enum class Kind { Decimal, Percent, BasisPoints, Wealth, Factor, Return, PercentReturn };

    static constexpr std::array<std::string_view, 7> kValueNames{
        "decimal", "percent", "basis_points", "wealth", "factor", "return", "percent_return"};

    struct Column {
        /// A heading or, in a table with a column of series, one of that column's entries.
        std::string name;
        /// The series id, or empty to skip the column. Columns of returns with the same id are summed.
        std::string series;
        Kind values = Kind::Decimal;
    };

    /// Long has a row for each scenario and time, Wide a column for each time, Columns one for each scenario.
    enum class Shape { Long, Wide, Columns };
    static constexpr std::array<std::string_view, 3> kShapeNames{"long", "wide", "columns"};

    Shape shape = Shape::Long;
    /// If this is false, the table has no header and its columns are named "1", "2" and so on.
    bool header = true;
    /// The headings of the columns that hold the scenario and the time.
    std::string scenario;
    std::string time;
    /// The months in one unit of the time labels, or 0 if the user must say. Ignored for dates and calendar
    /// years.
    int monthsPerUnit = 1;
    /// The column that names each row's series, if any. In a long table, the column `value` holds the number.
    std::string seriesColumn;
    std::string value;
    std::vector<Column> columns;
    /// The standard layout that the table was recognized as, in which case the user need not confirm it.
    std::optional<Layout> known;
    /// The name pattern of the file that this mapping applies to, or empty for any file.
    std::string file;
    /// One mapping for each of several files. If there are any, the other members are unused.
    std::vector<Mapping> files;

    /// Returns whether the table holds only the values of one series, as in the Academy layout.
    bool isGrid() const { return shape == Shape::Columns || (shape == Shape::Wide && !header); }
};

constexpr bool isFund(Mapping::Kind kind) {
    return kind >= Mapping::Kind::Wealth;
}
/// Returns whether each value is one step's return or growth factor, rather than a level.
constexpr bool isPeriodicReturn(Mapping::Kind kind) {
    return kind > Mapping::Kind::Wealth;
}

/// Returns whether each value is a return, so that two columns can be added up.
constexpr bool isSimpleReturn(Mapping::Kind kind) {
    return kind == Mapping::Kind::Return || kind == Mapping::Kind::PercentReturn;
}

/// Parses the TOML that `mappingToml` returns. Throws InputError.
Mapping parseMapping(std::string_view toml, const std::string& place);
std::string mappingToml(const Mapping& mapping);

/// Returns `head` with the header that the mapping expects: the first row if none was detected, or column
/// numbers if the mapping says that there is no header. The head of a grid is unchanged.
TableHead applyHeaderSetting(const Mapping& mapping, TableHead head);

} // namespace plumb
