// Proposes the columns, units and decimal mark of holdings, results, payments and mortality rates.
#include "core/capital/designations.h"
#include "core/io/proposals/proposal.h"
#include "core/io/proposals/propose_mapping.h"
#include "core/text/pattern.h"
#include "core/text/words.h"

#include <set>

namespace plumb {
namespace {

using enum ColumnRole;
using enum ErrorCode;
using Column = Proposal::Column;

/// Returns each role with its list of whole headings in data/headings.toml. Of two entries for a role, the
/// earlier wins.
std::vector<std::pair<ColumnRole, const char*>> headingsOf(TableKind kind) {
    // clang-format off
    switch (kind) {
    case TableKind::Holdings:
        return {{Designation, "designation_category"}, {Designation, "designation"}, {Designation, "rating"},
                {Modifier, "modifier"}, {Amount, "book_value"}, {Amount, "amortized_value"},
                {Amount, "other_amount"}, {Issuer, "issuer"}, {Cusip, "cusip"}, {IssuerCount, "none"}};
    case TableKind::Results: return {{Scenario, "scenario"}, {Block, "none"}};
    case TableKind::Payments: return {{Time, "time"}, {Payment, "payment"}};
    default: return {{Age, "attained_age"}, {Age, "age"}, {Rate, "ultimate_rate"}, {Unused, "life_table"}};
    }
    // clang-format on
}

/// Scores a row by its known headings. A single one must be in a row as wide as the next.
int scoreHeader(TableKind kind, const Row& row, const Row& next) {
    int known = 0;
    for (const auto& entry : headingsOf(kind))
        for (const std::string& cell : row.cells)
            known += isHeadedAs(cell, entry.second) && !isTimeLabel(cell) ? 1 : 0;
    const bool onlyWords = std::ranges::none_of(row.cells, isTimeLabel);
    const bool isHeader = known > 1 || (known == 1 && row.cells.size() >= next.cells.size() &&
                                        (onlyWords || countNumbers(next) > 0));
    return isHeader ? 100 * known + (onlyWords ? 50 : 0) + std::min(49, static_cast<int>(countFilled(row)))
                    : 0;
}

/// Transposes a table whose years, ages or scenarios run across, or a single row of payments.
void arrangeDown(const Proposal& proposal, TableKind kind) {
    std::vector<Row> rows = proposal.table.rows;
    std::erase_if(rows, [](const Row& row) { return countFilled(row) == 1 && countNumbers(row) == 0; });
    if (rows.empty() || rows[0].cells.size() < 3 ||
        !std::all_of(rows[0].cells.begin() + 1, rows[0].cells.end(), isTimeLabel))
        return;
    const bool wordsDown = std::ranges::none_of(rows, [](const Row& row) { return isTimeLabel(row.at(0)); });
    if (rows.size() == 1 ? kind == TableKind::Payments
                         : wordsDown || (rows.size() == 2 && kind != TableKind::Results &&
                                         isCountingSequence(rows[0].cells))) {
        proposal.table.rows = std::move(rows);
        proposal.transpose();
        addNotice(proposal.table.notices, "The rows of {} were read as columns.", proposal.table.place);
    }
}

/// Rejoins one column of payments that was split at the commas between thousands, unless the first parts
/// could be years.
void rejoinThousands(const Proposal& proposal) {
    std::vector<Row> joined = proposal.table.rows;
    std::set<std::string> years;
    size_t numbers = 0;
    for (Row& row : joined) {
        const std::string text = join(row.cells, ",");
        if (parseCell(text, DecimalMark::Point))
            ++numbers;
        else if (row.cells.size() > 1 || numbers > 0)
            return;
        if (matches(text, R"(\d\d?,\d{3}(\.\d*)?)"))
            years.insert(row.cells[0]);
        row.cells = {text};
    }
    if (years.size() < numbers && numbers > 1)
        proposal.table.rows = std::move(joined);
    else if (!years.empty() && !proposal.choices.monthsPerUnit)
        proposal.ask(AmbiguousNumber, UserOption::None, joined[joined.size() - numbers], 0,
                     "this could be a year and a payment, or one number with a comma between its thousands. "
                     "Head the columns \"Year,Payment\", or remove the commas.");
}

/// Drops totals, statistics and notes. A row with a valid key is dropped only if that key is the summary's
/// label.
void dropSummaries(const Proposal& proposal, ColumnRole role, const CellTest& isKey) {
    MappedTable& table = proposal.table;
    const std::optional<size_t> key = table.columnWith(role);
    const auto isLabel = [](const std::string& cell) {
        return matches(cell, ".*total:?") || isHeadedAs(cell, "summary");
    };
    const auto isSummary = [&](const Row& row) {
        const bool isNote = countNumbers(row) == 0 && (countFilled(row) == 1 || role == Age);
        return isLabel(row.at(*key)) ||
               (!isKey(row.at(*key)) && (isNote || isLabel(row.at(firstFilledColumn(row)))));
    };
    if (key && !std::ranges::all_of(table.rows, isSummary))
        table.dropRows(isSummary, "totals or notes");
}

void proposeHoldings(const Proposal& proposal) {
    MappedTable& table = proposal.table;
    const auto isDesignation = [](const std::string& cell) { return findDesignation(cell).has_value(); };
    proposal.assign(Designation, [&](const Column& column) {
        return 2 * std::ranges::count_if(table.column(column.index), isDesignation) > std::ssize(table.rows);
    });
    const auto couldBeAmount = [](const Column& column) {
        return column.hasNumbers && !hasWordOf(column.heading, "not_an_amount") &&
               !contains(column.heading, '%');
    };
    // An unfamiliar heading of book values must not lose to a familiar one of par or fair values.
    if (const Column* amount = proposal.with(Amount);
        amount != nullptr && !amount->isChosen && !hasWordOf(amount->heading, "book"))
        for (const size_t other : proposal.freeColumns(couldBeAmount))
            if (hasWordOf(table.header.at(other), "book"))
                proposal.ask(AmbiguousLayout, UserOption::Column, table.header, other,
                             "either {} or {} could be the amount. Choose one.", inQuotes(amount->heading),
                             table.describe(other));
    proposal.assign(Amount, couldBeAmount);
    proposal.require(Designation, "Designation");
    proposal.require(Amount, "Book value");
    dropSummaries(proposal, Designation,
                  [&](const std::string& cell) { return isDesignation(cell) || isNumber(cell); });
    const Column* issuer = proposal.with(Issuer);
    if (issuer == nullptr || issuer->isChosen || table.anyCell(issuer->index, [](const std::string& cell) {
            return !cell.empty() && !isNumber(cell);
        }))
        return;
    if (matches(issuer->heading, ".*(issuers|count|#).*"))
        table.roles[issuer->index] = IssuerCount;
    else
        addNotice(table.notices,
                  "The numbers under {} were taken to name issuers. If they count them, head the column "
                  "\"Issuers\".",
                  inQuotes(issuer->heading));
}

void proposeResults(const Proposal& proposal) {
    MappedTable& table = proposal.table;
    if (const auto labeled = proposal.freeColumns(&Column::hasLabels);
        proposal.with(Scenario) == nullptr && labeled.size() > 1 && !table.question) {
        table.roles[labeled.front()] = Scenario;
        addNotice(
            table.notices,
            "No column of {} is headed \"Scenario\", so the first was taken for the scenarios' numbers.",
            table.place);
    }
    proposal.require(Scenario, "Scenario");
    dropSummaries(proposal, Scenario, isTimeLabel);
    const bool blocksAreChosen = proposal.with(Block) != nullptr;
    for (const size_t column : proposal.freeColumns(&Column::hasNumbers)) {
        const std::string& heading = table.header.at(column);
        const bool isRowIndex = heading.empty() && column < table.columnWith(Scenario);
        if (!isHeadedAs(heading, "weight"))
            table.roles[column] =
                blocksAreChosen || isRowIndex || isHeadedAs(heading, "not_a_block") ? Unused : Block;
        else if (table.anyCell(column,
                               [&](const std::string& cell) { return cell != table.rows[0].at(column); }))
            proposal.ask(
                WrongDataKind, UserOption::Column, table.header, column,
                "{} gives the scenarios unequal weights, but every measure takes them as equally likely. Use "
                "equally weighted scenarios or, to ignore the weights, mark the column as unused.",
                inQuotes(heading));
    }
    proposal.require(Block, "Reserve");
}

void proposePayments(const Proposal& proposal) {
    MappedTable& table = proposal.table;
    if (const auto labeled = proposal.freeColumns(&Column::hasLabels);
        table.header.cells.empty() && labeled.size() == 2 && proposal.with(Time) == nullptr)
        table.roles[labeled.front()] = Time;
    proposal.assign(Payment, &Column::hasNumbers);
    proposal.require(Payment, "Payment");
    if (!proposal.freeColumns(&Column::hasLabels).empty())
        proposal.require(Time, "Year");
    dropSummaries(proposal, Time, isTimeLabel);
    const std::optional<size_t> time = table.columnWith(Time);
    const size_t column = time.value_or(table.columnWith(Payment).value_or(0));
    const std::string &first = table.rows[0].at(column), words = table.header.at(column) + ' ' + first;
    if (time && parseWrittenDate(first))
        return proposal.proposeDateOrder(column);
    const int named = hasWordOf(words, "months") ? 1 : hasWordOf(words, "quarters") ? 3 : 0;
    const bool inYears = !time || hasWordOf(words, "years") || numberInLabel(first) >= 1900;
    table.monthsPerUnit = proposal.choices.monthsPerUnit.value_or(named == 0 && inYears ? 12
                                                                  : time                ? named
                                                                                        : 0);
    if (table.monthsPerUnit == 0)
        proposal.ask(InvalidTimeStep, UserOption::TimeUnit, table.rows[0], column,
                     "these rows could be months, quarters or years. Say which, or give a column headed "
                     "\"Month\" or \"Year\".");
    if (!time && table.header.cells.empty() && !proposal.choices.headerLine && matches(first, R"(20\d\d)") &&
        table.rows.size() > 1 && first != table.rows[1].at(column))
        proposal.ask(AmbiguousLayout, UserOption::HeaderLine, table.rows[0], column,
                     "{} could be a heading or the first payment. Head the column \"Payment\", or say which "
                     "line holds the heading.",
                     inQuotes(first));
}

/// Returns the units that a heading or a title states. The percent sign in "90% of base" states none.
TableUnits rateUnitsIn(const std::string& heading) {
    const std::string name = normalizedName(heading);
    if (matches(name, R"(.*(per100,?000|100,?000\*?q).*)"))
        return TableUnits::PerHundredThousand;
    if (matches(name, R"(.*((per|[x*(])1,?000(?!,?0)|(?<!\d)1,?000\*?q|perthousand|permille|‰).*)"))
        return TableUnits::PerThousand;
    return matches(name, R"(.*(?<!\d)(%|percent)(?!of|ile).*)") ? TableUnits::Percent : TableUnits::Ones;
}

void proposeMortality(const Proposal& proposal) {
    MappedTable& table = proposal.table;
    // Beside a grid of select rates, the first column is the issue age, and the ultimate rates are for later
    // ages.
    const bool isSelect =
        countNumbers(table.header) > 2 || findColumn(table.header, [](const std::string& cell) {
                                              return isHeadedAs(cell, "issue_age");
                                          }) < table.header.cells.size();
    if (const auto numeric = proposal.freeColumns(&Column::hasNumbers);
        proposal.with(Age) == nullptr && !isSelect &&
        numeric.size() == (proposal.with(Rate) != nullptr ? 1U : 2U))
        table.roles[numeric.front()] = Age;
    if (const Column* age = proposal.with(Age); isSelect && age != nullptr && !age->isChosen &&
                                                !isHeadedAs(age->heading, "attained_age") &&
                                                proposal.choices.columns.empty())
        table.roles[age->index] = Unused;
    proposal.require(Age, isSelect ? "Attained age" : "Age");
    proposal.assign(Rate, [](const Column& column) {
        return column.hasNumbers && !isHeadedAs(column.heading, "not_a_rate") &&
               (!hasWordOf(column.heading, "not_mortality") || hasWordOf(column.heading, "still_mortality"));
    });
    if (const auto others = proposal.freeColumns(&Column::hasNumbers);
        proposal.with(Rate) == nullptr && !others.empty())
        proposal.ask(WrongDataKind, UserOption::Column, table.header, others[0],
                     "{} does not seem to hold mortality rates. Give the probability of dying within a year "
                     "of each age, or choose its column.",
                     table.describe(others[0]));
    proposal.require(Rate, "qx");
    dropSummaries(proposal, Age, [](const std::string& cell) { return matches(cell, R"(\d.{0,15})"); });
    const Column* rate = proposal.with(Rate);
    if (rate == nullptr || proposal.choices.units)
        return;
    table.units = rateUnitsIn(rate->heading);
    // A title's units count only if the rates cannot be probabilities.
    if (table.anyCell(rate->index, [](const std::string& cell) { return numberInLabel(cell) > 1; }))
        for (const Row& title : table.titles)
            table.units = table.units == TableUnits::Ones ? rateUnitsIn(join(title.cells, ",")) : table.units;
    if (table.units != TableUnits::Ones)
        addNotice(table.notices, "The rates under {} were read as per {}.", table.describe(rate->index),
                  table.units == TableUnits::Percent       ? "100"
                  : table.units == TableUnits::PerThousand ? "1,000"
                                                           : "100,000");
}

/// Takes the decimal mark from the cells that can be read in only one way, and otherwise asks about a cell
/// such as 125.000.
void proposeDecimalMark(const Proposal& proposal) {
    MappedTable& table = proposal.table;
    const auto needs = [&](DecimalMark mark, DecimalMark other) {
        return table.anyCell(
            [=](const std::string& cell) { return parseCell(cell, mark) && !parseCell(cell, other); });
    };
    const bool needsPoint = needs(DecimalMark::Point, DecimalMark::Comma);
    table.decimalMark = !needsPoint && needs(DecimalMark::Comma, DecimalMark::Point) ? DecimalMark::Comma
                                                                                     : DecimalMark::Point;
    // Where commas separate the columns, a comma is not the decimal mark unless a cell shows that it is.
    if (needsPoint || table.decimalMark == DecimalMark::Comma ||
        (table.delimiter == ',' && (table.rows.back().width > 1 || !table.transposedLines.empty() ||
                                    std::ranges::max(table.rows, {}, &Row::width).width > 1)))
        return;
    for (const Row& row : table.rows)
        for (size_t column = 0; column < std::min(row.cells.size(), table.roles.size()); ++column)
            if (contains(std::array{Amount, Block, Payment}, table.roles[column]) &&
                matches(row.at(column), R"(\W*\d+[.,]\d{3}\W*)"))
                return proposal.ask(AmbiguousNumber, UserOption::DecimalMark, row, column,
                                    "{} could have a decimal mark or a thousands separator. Say which "
                                    "decimal mark the file uses.",
                                    inQuotes(row.at(column)));
}

} // namespace

std::vector<ColumnRole> rolesOf(TableKind kind) {
    std::vector<ColumnRole> roles{Unused};
    for (const auto& entry : headingsOf(kind))
        if (!contains(roles, entry.first))
            roles.push_back(entry.first);
    return roles;
}

void proposeReserveColumns(Proposal& proposal, TableKind kind) {
    MappedTable& table = proposal.table;
    if (kind == TableKind::Payments && table.delimiter == ',')
        rejoinThousands(proposal);
    if (kind != TableKind::Holdings && !proposal.choices.headerLine)
        arrangeDown(proposal, kind);
    proposal.findHeader(std::bind_front(scoreHeader, kind));
    for (const auto& entry : headingsOf(kind))
        if (entry.first != Unused)
            proposal.assign(entry.first, [&](const Column& column) {
                return isHeadedAs(column.heading, entry.second) &&
                       (entry.first != Scenario || column.hasLabels);
            });
    constexpr std::array kProposers{proposeHoldings, proposeResults, proposePayments, proposeMortality};
    kProposers.at(static_cast<size_t>(kind) - static_cast<size_t>(TableKind::Holdings))(proposal);
    if (kind != TableKind::Mortality && !proposal.choices.decimalMark)
        proposeDecimalMark(proposal);
    // A dash is the zero of Excel's accounting formats. Among results without such formats, it may be a
    // missing value.
    table.dashIsZero = kind != TableKind::Results || table.anyCell([&](const std::string& cell) {
        return parseCell(cell, table.decimalMark) && !parseQuantity(cell, table.decimalMark);
    });
}

} // namespace plumb
