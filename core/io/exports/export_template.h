// Describes the columns of a long table of scenarios: those of the NAIC's layout, the plain
// one, or a user's template.
#pragma once

#include "core/io/layouts/mapping.h"
#include "core/models/series.h"
#include "core/scenarios/scenario_set.h"

namespace plumb {

/// Says that a column holds the scenario's number or the time, in place of a series.
enum class KeyColumn { Scenario, Months, Steps, Years };
inline constexpr std::array<std::string_view, 4> kKeyColumnNames{"scenario", "month", "step", "year"};

struct ExportColumn {
    std::string heading;
    /// A series id, or one of kKeyColumnNames.
    std::string series;
    Mapping::Kind values = Mapping::Kind::Decimal;
    /// Without this, a value has the fewest digits that identify it.
    std::optional<int> decimals;

    std::optional<KeyColumn> key() const;
    /// Returns the fund whose price or income return the column holds, or else null.
    const IdAndLabel* fundOfReturnPart() const;
};

/// The format of a projection system's scenario table, which a user saves as TOML.
struct ExportTemplate {
    /// The name of the template's file, for messages.
    std::string place;
    std::vector<ExportColumn> columns;
    /// The months between rows, and the years to write. Without them, the scenarios' own are used.
    std::optional<int> step;
    std::optional<int> years;
    bool renumbers = false;
    bool hasHeader = true;
    bool hasTimeZero = true;
    char delimiter = ',';
};

/// Throws InputError, with the line at fault.
ExportTemplate parseExportTemplate(std::string_view toml, const std::string& place);
/// Returns the template as TOML, with comments that say how to edit it.
std::string exportTemplateToml(const ExportTemplate& format);

/// Returns the NAIC's 102 columns in their order, whether or not a set has them.
std::vector<ExportColumn> naicColumns();
/// Returns the columns of the plain layout, which has every main series of the set.
std::vector<ExportColumn> plainColumns(const ScenarioSet& set);

/// Returns whether each column is a key or matches a pattern. A pattern is a heading or a series id,
/// in which * stands for any text. With no patterns, every column is kept. Throws InputError for a
/// pattern that matches nothing.
std::vector<bool> selectColumns(const std::vector<ExportColumn>& columns,
                                const std::vector<std::string>& patterns);

} // namespace plumb
