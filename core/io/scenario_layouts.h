#pragma once

#include "core/text/delimited.h"
#include "core/text/toml_table.h"

#include <array>

namespace plumb {

enum class Layout { Academy, Naic, Plain };

inline constexpr std::array<std::string_view, 3> kLayoutNames{"airg", "goes", "csv"};
inline constexpr std::array<std::string_view, 4> kStepNames{"monthly", "quarterly", "semiannual", "annual"};
inline constexpr std::array kStepMonths{1, 3, 6, 12};

/// "UST_20y" or "US"; empty for a series that the Academy layout does not hold.
std::string academyFileStem(const std::string& id);
/// In any letter case, with any ending.
std::optional<std::string> academySeries(const std::string& fileName);

/// "US Treasury 20 Year Yield - Coupon" or "Large Cap"; empty for a series that the NAIC layout does not
/// hold.
std::string naicName(const std::string& id);
/// The government fund, by its id, that a corporate one's excess return is taken against.
std::string governmentFundFor(const std::string& corporate);

/// Which columns of a table hold which series.
struct Mapping {
    enum class Values { Decimal, Percent, BasisPoints, Wealth, Factor, Return, PercentReturn };

    static constexpr std::array<std::string_view, 7> kValueNames{
        "decimal", "percent", "basis_points", "wealth", "factor", "return", "percent_return"};

    struct Column {
        /// A heading or, in a table with a column of series, one of that column's entries.
        std::string name;
        /// Two columns of returns with one series are added up.
        std::string series;
        Values values = Values::Decimal;
    };

    /// A wide table has a column for each time; a long one, a row.
    bool wide = false;
    std::string scenario;
    std::string time;
    /// How many months one unit of time is.
    int monthsPerUnit = 1;
    /// The column that names each row's series, if there is one. In a long table, `value` then holds the
    /// figure.
    std::string seriesColumn;
    std::string value;
    std::vector<Column> columns;
    /// Whether this is a layout that Plumbline knows, which needs no confirming.
    std::optional<Layout> known;
};

/// From a table's header and its first rows.
Mapping guessMapping(const Row& header, std::span<const Row> rows);
Mapping parseMapping(std::string_view toml, const std::string& place);
std::string mappingToml(const Mapping& mapping);

/// Whatever their letter case and blanks.
bool sameName(std::string_view first, std::string_view second);
/// The number at the end of "12", "t12" or "Month 12".
std::optional<double> numberInLabel(std::string_view label);

} // namespace plumb
