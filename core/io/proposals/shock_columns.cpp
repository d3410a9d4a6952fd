// Proposes the columns of a table of shocks, and of a list of scenario numbers.
#include "core/io/proposals/proposal.h"
#include "core/text/pattern.h"

namespace plumb {
namespace {

/// Returns the one-based stream that a heading such as "Z1", "shock 1" or "Long rate" names, or else 0.
size_t streamNamed(const std::string& heading) {
    const auto groups = matchGroups(normalizedName(heading),
                                    R"((?:z|shock|factor|normal|e)([1-9])|(long).*|(spread|slope).*|vol.*)");
    return groups.empty()       ? 0
           : !groups[1].empty() ? std::stoul(groups[1])
           : !groups[2].empty() ? 1
           : !groups[3].empty() ? 2
                                : 3;
}

} // namespace

void proposeShockColumns(Proposal& proposal) {
    MappedTable& table = proposal.table;
    const size_t streams = proposal.choices.shockStreams;
    const auto score = [](const Row& row, const Row&) {
        return std::ranges::count_if(row.cells, streamNamed) > 1 ? 2 : 0;
    };
    if (const TableHead head = splitHead(table.rows); head.rows.size() == streams &&
                                                      head.rows[0].cells.size() > streams + 2 &&
                                                      score(head.header, {}) == 0) {
        addNotice(table.notices, "The months of {} were read as running across.", table.place);
        table.rows = head.rows;
        proposal.transpose();
    }
    proposal.findHeader(score);
    const auto streamOf = [&](size_t column) { return streamNamed(table.header.at(column)); };
    proposal.assign(ColumnRole::Scenario,
                    [](const auto& column) { return isScenarioHeading(column.heading); });
    if (const auto times =
            proposal.freeColumns([](const auto& column) { return isTimeHeading(column.heading); });
        !times.empty())
        table.roles[times.back()] = ColumnRole::Time;
    std::vector<size_t> shocks = proposal.freeColumns([](const auto& column) {
        return !isTimeHeading(column.heading) && (column.hasNumbers || streamNamed(column.heading) > 0);
    });
    // A first column without a name that starts from 0 or 1 may count the months.
    if (proposal.with(ColumnRole::Time) == nullptr && !shocks.empty() && streamOf(shocks[0]) == 0 &&
        matches(table.rows[0].at(shocks[0]), "[01]") &&
        (shocks.size() > streams ||
         (table.rows.size() >= 4 && isCountingSequence(table.column(shocks[0]))))) {
        table.roles[shocks.front()] = ColumnRole::Time;
        shocks.erase(shocks.begin());
        addNotice(table.notices, "The first column of {} was read as the month.", table.place);
    }
    const bool named = std::ranges::any_of(shocks, streamOf);
    for (size_t stream = 1; stream <= streams; ++stream) {
        if (named ? std::ranges::count(shocks, stream, streamOf) != 1 : shocks.size() != streams)
            return proposal.ask(ErrorCode::MissingColumn, UserOption::None, table.header, 0,
                                "apart from the month, there must be one column for each of Z1 to Z{}{}. "
                                "Give the columns those headings.",
                                streams,
                                named ? ", and Z" + std::to_string(stream) + " is missing or repeated" : "");
        const size_t column = named ? *findBy(shocks, stream, streamOf) : shocks[stream - 1];
        table.roles[column] = ColumnRole::ShockStream;
        table.columnKeys[column] = static_cast<double>(stream);
    }
    if (!named && !table.header.cells.empty())
        addNotice(table.notices,
                  "Line {} of {} was taken for a header, and its columns as Z1 to Z{} in turn.",
                  table.header.line, table.place, streams);
}

void proposeNumberColumn(Proposal& proposal) {
    MappedTable& table = proposal.table;
    const auto isHeading = [](const std::string& cell) {
        return isScenarioHeading(cell) && !numberInLabel(cell);
    };
    // A list in one row, with at most a title above it, is read down.
    if (table.rows.size() <= 2 && countFilled(table.rows.back()) > 1 &&
        (table.rows.size() == 1 || (countFilled(table.rows[0]) == 1 && countNumbers(table.rows[0]) == 0))) {
        table.rows = {table.rows.back()};
        proposal.transpose();
    }
    proposal.findHeader([&](const Row& row, const Row&) {
        return std::ranges::any_of(row.cells, isHeading) && countNumbers(row) == 0 ? 2 : 0;
    });
    proposal.assign(ColumnRole::Scenario, [&](const auto& column) { return isHeading(column.heading); });
    proposal.assign(ColumnRole::Position,
                    [](const auto& column) { return sameName(column.heading, "Position"); });
    proposal.assign(ColumnRole::Scenario, [&](const auto& column) {
        return table.anyCell(column.index,
                             [](const std::string& cell) { return matches(cell.substr(0, 1), R"(\d)"); });
    });
    if (table.question || proposal.with(ColumnRole::Scenario) == nullptr)
        throw InputError(ErrorCode::AmbiguousLayout, table.place,
                         "this is not one row or one column of numbers. Head the numbers \"Scenario\", and "
                         "write 1000, not 1,000.");
}

} // namespace plumb
