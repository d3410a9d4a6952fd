#include "core/text/table.h"

namespace plumb {

std::vector<Table::Cell>& Table::addRow(std::string label) {
    return rows.emplace_back(1, Cell{std::move(label)});
}

Table tableOf(std::string title, std::string labels, const std::vector<std::string>& figures) {
    Table table{std::move(title)};
    table.columns.push_back({std::move(labels), Table::Column::Kind::Words});
    for (const std::string& figure : figures)
        table.columns.push_back({figure});
    return table;
}

Table::Cell figureCell(double value, Unit unit, int decimals) {
    return {typeset(formatFixed(value, unit, decimals)), value, unit, decimals};
}

Table::Cell figureCell(double value, Unit unit) {
    return figureCell(value, unit, decimalsFor(unit));
}

std::string typeset(std::string figures) {
    for (size_t at = figures.find('-'); at != std::string::npos; at = figures.find('-', at))
        figures.replace(at, 1, "−");
    return figures;
}

} // namespace plumb
