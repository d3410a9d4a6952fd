#include "core/text/table.h"

namespace plumb {

std::vector<Table::Cell>& Table::addRow(std::string label) {
    return rows.emplace_back(1, Cell{std::move(label)});
}

Table makeTable(std::string title, std::string labelTitle, const std::vector<std::string>& numberTitles) {
    Table table{std::move(title)};
    table.columns.push_back({std::move(labelTitle), Table::Column::Kind::Text});
    for (const std::string& numberTitle : numberTitles)
        table.columns.push_back({numberTitle});
    return table;
}

Table::Cell numberCell(double value, Unit unit, int decimals) {
    return {typeset(formatFixed(value, unit, decimals)), value, unit, decimals};
}

Table::Cell numberCell(double value, Unit unit) {
    return numberCell(value, unit, defaultDecimals(unit));
}

std::string typeset(std::string text) {
    for (size_t at = text.find('-'); at != std::string::npos; at = text.find('-', at))
        text.replace(at, 1, "−");
    return text;
}

} // namespace plumb
