// Reads a bond portfolio for the C-1 calculation.
#include "core/capital/default_loss_model.h"
#include "core/capital/designations.h"
#include "core/io/reserves/reserve_files.h"
#include "core/text/pattern.h"
#include "core/text/words.h"

#include <QtCore/QString>

#include <set>

namespace plumb {
namespace {

/// Returns the six characters of a CUSIP that identify its issuer, or an empty string for a placeholder.
std::string issuerOfCusip(const std::string& cell) {
    // Spreadsheets drop the leading zeros of a CUSIP that has only digits, and an ISIN puts "US" before it.
    const std::string cusip = normalizedName(cell),
                      whole = std::string(matches(cusip, R"(\d{7,8})") ? 9 - cusip.size() : 0, '0') + cusip;
    const auto groups = matchGroups(whole, R"((?:us(?=.{10}$))?((?!(.)\2{5})\w\d[\w*@]{4}).*)");
    return groups.empty() ? "" : groups[1];
}

/// Returns a key that is the same for every spelling of the bond's issuer, or an empty string if the row
/// identifies none.
std::string issuerOf(const MappedTable& table, const Row& row) {
    const std::optional<size_t> named = table.columnWith(ColumnRole::Issuer);
    const size_t column = named ? *named : table.columnWith(ColumnRole::Cusip).value();
    if (row.at(column).empty())
        table.fail(ErrorCode::MissingValue, row, column,
                   "this bond has no issuer. Name it, or leave the column unused.");
    if (!named)
        return issuerOfCusip(row.at(column));
    QString name =
        QString::fromStdString(row.at(column)).normalized(QString::NormalizationForm_KC).toCaseFolded();
    if (name.contains(QString(3, QChar::ReplacementCharacter)))
        table.fail(ErrorCode::UnsupportedFormat, row, column, "this name cannot be decoded. {}", kSaveAsUtf8);
    return isHeadedAs(row.at(column), "no_issuer") ? ""
                                                   : name.remove('.').remove(',').simplified().toStdString();
}

/// Returns the bond's index in kDesignations.
size_t designationOf(const MappedTable& table, const Row& row, std::vector<int>& treasuryLines) {
    const auto cell = [&](ColumnRole role) {
        return table.columnWith(role) ? row.at(table.columnWith(role).value()) : "";
    };
    std::optional<size_t> index = findDesignation(cell(ColumnRole::Designation));
    index = index ? index : findDesignation(cell(ColumnRole::Designation) + cell(ColumnRole::Modifier));
    // A few companies, such as U.S. Steel, share the prefix 912, and none of them is rated as highly as the
    // Treasury.
    const std::string cusip = issuerOfCusip(cell(ColumnRole::Cusip));
    const bool isTreasury =
        cusip.starts_with("9127") || cusip.starts_with("9128") ||
        (cusip.starts_with("912") && index && *index < 2) ||
        matches(cell(ColumnRole::Issuer), R"((u\.? ?s\.?|united states( of america)?) (treas|tsy).*)");
    if (isTreasury && index != kExemptIndex)
        treasuryLines.push_back(row.line);
    if (!index && !isTreasury)
        table.fail(ErrorCode::UnknownName, row, table.columnWith(ColumnRole::Designation).value(),
                   "{} is not a designation category. Write 1.A to 5.C, 6, Exempt, or a rating such as Baa2, "
                   "or remove the row if it is a total.",
                   inQuotes(cell(ColumnRole::Designation)));
    return isTreasury ? kExemptIndex : index.value();
}

} // namespace

void readHoldings(const MappedTable& table, C1Inputs& inputs, Notices& notices) {
    table.beginReading(notices);
    const size_t amounts = table.columnWith(ColumnRole::Amount).value();
    const std::optional<size_t> counts = table.columnWith(ColumnRole::IssuerCount);
    std::map<size_t, Holding> holdings;
    std::set<std::pair<size_t, std::string>> issuersByDesignation;
    std::set<std::string> issuers;
    std::vector<int> treasuryLines, unidentifiedLines;
    C1Inputs found{.method = inputs.method, .source = table.name};
    for (const Row& row : table.rows) {
        const size_t index = designationOf(table, row, treasuryLines);
        const double amount = table.value(row, amounts);
        if (amount < 0)
            table.fail(ErrorCode::OutOfRange, row, amounts,
                       "a holding cannot be negative. Give its book value.");
        if (amount == 0)
            continue;
        Holding& holding =
            holdings.try_emplace(index, Holding{std::string(kDesignations.at(index).name)}).first->second;
        holding.amount += amount;
        if (index != kExemptIndex && counts) {
            const int count = table.wholeNumber(row, *counts, 1, kMaxIssuers);
            holding.issuers = std::min(holding.issuers + count, kMaxIssuers + 1);
            found.issuers = std::min(found.issuers + count, kMaxIssuers + 1);
        } else if (index != kExemptIndex &&
                   (table.columnWith(ColumnRole::Issuer) || table.columnWith(ColumnRole::Cusip))) {
            const std::string issuer = issuerOf(table, row);
            holding.issuers += issuersByDesignation.emplace(index, issuer).second ? 1 : 0;
            found.issuers += issuers.insert(issuer).second ? 1 : 0;
            if (issuer.empty())
                unidentifiedLines.push_back(row.line);
        }
    }
    if (holdings.empty())
        throw InputError(ErrorCode::NoData, table.place, "every amount is 0. Give the bonds' book values.");
    found.issuers = unidentifiedLines.empty() ? found.issuers : 0;
    for (const auto& [index, holding] : holdings)
        found.holdings.push_back(
            {holding.designation, holding.amount, found.issuers > 0 ? holding.issuers : 0});
    if (!treasuryLines.empty())
        addNotice(notices,
                  "US Treasuries are exempt obligations, so these lines of {} have no charge and count as no "
                  "issuer: {}.",
                  table.place, joinFirstRanges(treasuryLines));
    if (!unidentifiedLines.empty())
        addNotice(notices,
                  "These lines of {} have placeholders that identify no issuer: {}. The issuers were "
                  "therefore not counted, and no size factor is applied. Name every issuer to get one.",
                  table.place, joinFirstRanges(unidentifiedLines));
    validate(found);
    inputs = std::move(found);
}

} // namespace plumb
