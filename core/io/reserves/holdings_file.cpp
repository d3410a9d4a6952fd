#include "core/io/reserves/holdings_file.h"

#include "core/capital/default_loss_model.h"
#include "core/capital/designations.h"
#include "core/files/text_file.h"
#include "core/io/tables/small_table.h"
#include "core/io/tables/table_labels.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace plumb {
namespace {

struct HoldingColumns {
    size_t designation = 0;
    size_t amount = 1;
    std::optional<size_t> issuer;
    /// True if the `issuer` column counts issuers rather than naming them.
    bool counts = false;
};

/// Returns the column, not already `taken`, of the first tier that has one. Throws if that tier has several.
std::optional<size_t> onlyColumn(const SmallTable& table, const std::vector<std::vector<size_t>>& tiers,
                                 const std::vector<size_t>& taken, const char* what) {
    for (std::vector<size_t> columns : tiers) {
        std::erase_if(columns, [&](size_t column) { return contains(taken, column); });
        if (columns.size() > 1)
            table.fail(ErrorCode::AmbiguousLayout, table.header(), columns[1],
                       fmt::format("both {} and {} could be the {}. Keep one.",
                                   inQuotes(table.header().at(columns[0])),
                                   inQuotes(table.header().at(columns[1])), what));
        if (!columns.empty())
            return columns.front();
    }
    return std::nullopt;
}

HoldingColumns findHoldingColumns(const SmallTable& table, Notices& notices) {
    if (table.header().cells.empty() && table.width() == 2)
        return {};
    const auto designation =
        onlyColumn(table,
                   {table.columnsNamed({"designation", "designations"}),
                    table.columnsNamed({"naic", "category"}), table.columnsNamed({"rating"})},
                   {}, "designation");
    HoldingColumns columns{designation.value_or(0)};
    const auto amount = onlyColumn(table,
                                   {table.columnsNamed({"book", "carrying", "bacv", "statement"}),
                                    table.columnsNamed({"amount", "amounts", "value", "holding", "holdings",
                                                        "exposure", "balance", "par"})},
                                   {columns.designation}, "amount");
    if (table.width() != 2 && (!designation || !amount))
        throw InputError(
            ErrorCode::MissingColumn, table.place(),
            R"(holdings need a column headed "Designation" and one headed "Amount". One headed "Issuer" or "Issuers" may name or count those.)");
    columns.amount = amount.value_or(columns.designation == 0 ? 1 : 0);
    columns.issuer =
        onlyColumn(table, {table.columnsNamed({"issuer", "issuers"}), table.columnsNamed({"cusip"})},
                   {columns.designation, columns.amount}, "issuer");
    if (columns.issuer) {
        const std::string& heading = table.header().at(*columns.issuer);
        const bool allNumbers = std::ranges::all_of(table.rows(), [&](const Row& row) {
            return row.at(*columns.issuer).empty() || isNumber(row.at(*columns.issuer));
        });
        columns.counts =
            allNumbers && (hasWord(heading, {"issuers", "count", "of"}) || heading.starts_with('#'));
        if (allNumbers && !columns.counts && !hasWord(heading, {"cusip"}))
            notices.push_back(fmt::format(
                R"(The numbers under {} were taken to name issuers. If they count them, head the column "Issuers".)",
                inQuotes(heading)));
    }
    std::vector<std::string> unread;
    for (size_t column = 0; column < table.width(); ++column)
        if (column != columns.designation && column != columns.amount && column != columns.issuer)
            unread.push_back(inQuotes(table.header().at(column)));
    if (!unread.empty())
        notices.push_back(
            fmt::format("The amounts in {} are those under {}. These columns were not read: {}.",
                        table.place(), inQuotes(table.header().at(columns.amount)), joinFirstFew(unread)));
    return columns;
}

std::string issuerIn(const SmallTable& table, const Row& row, size_t column) {
    if (row.at(column).empty())
        table.fail(ErrorCode::MissingValue, row, column,
                   "this bond has no issuer. Name it, or remove the column.");
    // The first six characters of a CUSIP are its issuer's.
    return hasWord(table.header().at(column), {"cusip"}) ? lowerCase(row.at(column)).substr(0, 6)
                                                         : lowerCase(row.at(column));
}

C1Inputs readHoldings(const SmallTable& table, Notices& notices) {
    const HoldingColumns columns = findHoldingColumns(table, notices);
    std::map<size_t, Holding> holdings;
    std::map<size_t, std::set<std::string>> names;
    std::set<std::string> allNames;
    C1Inputs found;
    for (const Row& row : table.rows()) {
        const std::optional<size_t> place = findDesignation(row.at(columns.designation));
        if (!place)
            table.fail(ErrorCode::UnknownName, row, columns.designation,
                       inQuotes(row.at(columns.designation)) +
                           " is not a designation category. Write 1.A to 5.C, 6, Exempt, or a rating such as "
                           "Baa2, and leave out any row of totals.");
        Holding& holding = holdings[*place];
        holding.designation = kDesignations.at(*place).name;
        const double amount = table.number(row, columns.amount);
        if (amount < 0)
            table.fail(ErrorCode::OutOfRange, row, columns.amount,
                       "a holding cannot be negative. Give its book value.");
        holding.amount += amount;
        if (!columns.issuer || *place == kExemptIndex || amount == 0)
            continue;
        if (columns.counts) {
            const int count = table.wholeNumber(row, *columns.issuer, 1, kMaxIssuers);
            holding.issuers = std::min(holding.issuers + count, kMaxIssuers + 1);
            found.issuers = std::min(found.issuers + count, kMaxIssuers + 1);
        } else {
            const std::string issuer = issuerIn(table, row, *columns.issuer);
            names[*place].insert(issuer);
            allNames.insert(issuer);
            holding.issuers = static_cast<int>(names[*place].size());
            found.issuers = static_cast<int>(allNames.size());
        }
    }
    for (const auto& entry : holdings)
        if (entry.second.amount > 0)
            found.holdings.push_back(entry.second);
    if (found.holdings.empty())
        throw InputError(ErrorCode::NoData, table.place(), "every amount is 0. Give the bonds' book values.");
    return found;
}

} // namespace

void readHoldingsFile(const std::filesystem::path& path, C1Inputs& inputs, Notices& notices) {
    C1Inputs found = readSmallTable(path, readHoldings, notices);
    found.method = inputs.method;
    found.source = pathToUtf8(path.filename());
    validate(found);
    inputs = std::move(found);
}

} // namespace plumb
