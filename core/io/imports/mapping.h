#pragma once

#include "core/io/layouts/scenario_layouts.h"
#include "core/io/tables/table_labels.h"

namespace plumb {

/// Which columns of a table hold which series.
struct Mapping {
    enum class Kind { Decimal, Percent, BasisPoints, Wealth, Factor, Return, PercentReturn };

    static constexpr std::array<std::string_view, 7> kValueNames{
        "decimal", "percent", "basis_points", "wealth", "factor", "return", "percent_return"};

    struct Column {
        /// A heading or, in a table with a column of series, one of that column's entries.
        std::string name;
        /// Two columns of returns with one series are added up.
        std::string series;
        Kind values = Kind::Decimal;
    };

    /// A row for each scenario and time; a column for each time; or a column for each scenario.
    enum class Shape { Long, Wide, Columns };
    static constexpr std::array<std::string_view, 3> kShapeNames{"long", "wide", "columns"};

    Shape shape = Shape::Long;
    /// Without a header, columns go by their numbers from 1.
    bool header = true;
    std::string scenario;
    std::string time;
    /// How many months one unit of time is. Dates and calendar years tell it themselves.
    int monthsPerUnit = 1;
    /// The column that names each row's series, if there is one. In a long table, `value` then holds the
    /// figure.
    std::string seriesColumn;
    std::string value;
    std::vector<Column> columns;
    /// Whether this is a layout that Plumbline knows, which needs no confirming.
    std::optional<Layout> known;
    /// Of the file that it is for. If empty, it is for any.
    std::string file;
    /// For several files, their mappings in place of all the above.
    std::vector<Mapping> files;

    /// Whether the table is the figures of one series and no more, as in the Academy layout.
    bool isGrid() const { return shape == Shape::Columns || (shape == Shape::Wide && !header); }
};

/// From the whole of a table's head, not its first cell. The file's name may tell a lone series.
Mapping guessMapping(const TableHead& head, const std::string& fileName);
Mapping parseMapping(std::string_view toml, const std::string& place);
std::string mappingToml(const Mapping& mapping);

/// The head as the mapping has it: with a header or, if it says there is none, with the columns' numbers for
/// one.
TableHead headFor(const Mapping& mapping, TableHead head);

} // namespace plumb
