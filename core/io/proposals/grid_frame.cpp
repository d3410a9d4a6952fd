// Proposes where the values and labels are in a table that holds one series.
#include "core/io/proposals/scenario_proposals.h"
#include "core/text/words.h"

namespace plumb {
namespace {

bool allTheSame(std::span<const std::string> cells) {
    const auto valueOf = [](const std::string& cell) {
        return parseCell(cell).value_or(Quantity{kUndefined}).value();
    };
    return std::ranges::count(cells, valueOf(cells.front()), valueOf) == std::ssize(cells);
}

/// Returns whether the column holds labels. Differing whole numbers do, since no series starts that way.
bool isLabelColumn(const TableHead& head, size_t column) {
    const std::vector<std::string> cells = head.column(column);
    if (const std::string& heading = head.header.at(column); !heading.empty() && !isTimeLabel(heading))
        return true;
    const auto isWhole = [](const std::string& cell) {
        return !cell.empty() && cell.find_first_not_of("0123456789") == std::string::npos;
    };
    return head.isTextColumn(column) || (std::ranges::all_of(cells, isWhole) && !allTheSame(cells)) ||
           (!head.header.cells.empty() && head.header.at(column).empty());
}

} // namespace

GridFrame proposeGridFrame(const TableHead& head, const Mapping& mapping, const std::string& place,
                           Notices& notices) {
    if (head.rows.empty())
        return {};
    const bool scenariosAcross = mapping.shape == Mapping::Shape::Columns;
    const Row& top = head.rows.front();
    GridFrame frame{.end = top.cells.size(), .width = std::max(top.cells.size(), head.header.cells.size())};
    while (top.cells[frame.first].empty())
        ++frame.first;
    const std::string& corner = head.header.at(frame.first);
    frame.labeled = isLabelColumn(head, frame.first);
    frame.labels = frame.first;
    frame.first += frame.labeled ? 1 : 0;
    // The time may be given twice, as in "Date, Month". The mapping may then say which to read.
    for (; frame.labeled && frame.first < frame.end && isTimeHeading(head.header.at(frame.first)) &&
           !numberInLabel(head.header.at(frame.first));
         ++frame.first)
        frame.labels = sameName(head.header.at(frame.first), mapping.time) ? frame.first : frame.labels;
    if (scenariosAcross && !mapping.time.empty() && !head.header.cells.empty() &&
        !(frame.labeled && sameName(head.header.at(frame.labels), mapping.time)))
        throw InputError(ErrorCode::MissingColumn, formatLocation(place, head.header.line),
                         "no column of times is headed {}. Correct the mapping.", inQuotes(mapping.time));
    const auto holdsNotes = [&](size_t column) {
        return head.isTextColumn(column) && (head.rows.size() > 1 || !head.header.cells.empty());
    };
    while (frame.end > frame.first && holdsNotes(frame.end - 1))
        --frame.end;
    if (frame.end < frame.width)
        addNotice(notices, "From column {} on, {} holds no figures, and was not used.", frame.end + 1, place);
    if (frame.end <= frame.first)
        return frame;
    frame.startsAlike = frame.end - frame.first > 1 &&
                        allTheSame(std::span(top.cells).subspan(frame.first, frame.end - frame.first));
    frame.timeDown =
        scenariosAcross || (frame.labeled && isTimeHeading(corner)) ||
        isScenarioHeading(head.header.at(frame.first)) ||
        (!isScenarioHeading(corner) && frame.startsAlike && !allTheSame(head.column(frame.first)));
    if (frame.labeled)
        addNotice(notices, "Column {} of {} was read as the {}.", frame.labels + 1, place,
                  frame.timeDown ? "time" : "scenario's label");
    if (frame.timeDown)
        notices.push_back(place + " was read with a column for each scenario.");
    if (!head.header.cells.empty())
        addNotice(notices, "Line {} of {} was taken for a header.", head.header.line, place);
    return frame;
}

} // namespace plumb
