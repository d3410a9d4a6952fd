#include "core/contracts/contract_toml.h"
#include "core/contracts/valuation.h"
#include "core/criteria/query.h"
#include "core/files/toml_table.h"
#include "core/scenarios/simulation.h"
#include "core/stats/derivations.h"
#include "core/text/words.h"
#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace plumb {
namespace {

std::string readSeriesId(TomlTable& table, const std::vector<std::string>& earlier) {
    std::string id = table.text("id");
    if (trimmed(id).empty() || id.ends_with('*'))
        table.fail(ErrorCode::InvalidSyntax, "id", "must be a name that does not end in *, such as \"mix\".");
    if (contains(knownSeriesIds(), id) || contains(earlier, id))
        table.fail(ErrorCode::Duplicate, "id",
                   "is " + inQuotes(id) + ", which is a series already. Choose another.");
    return id;
}

/// Throws InputError at `key` unless `fund` can be a fund and is not among the pack's `declared` series.
void checkFund(const TomlTable& table, std::string_view key, const std::string& fund,
               const std::vector<std::string>& declared) {
    if (contains(declared, fund))
        table.fail(
            ErrorCode::UnsuitableSeries, key,
            "is computed in this pack, and cannot be read by another series. Name the scenarios' own funds.");
    if (const auto error = findFundError(fund))
        table.fail(error->code(), key, error->cause());
}

std::map<std::string, double> readShares(TomlTable& series, const std::vector<std::string>& declared) {
    TomlTable table = series.table("blend");
    std::map<std::string, double> shares;
    double sum = 0;
    for (const std::string& fund : table.keys()) {
        checkFund(table, fund, fund, declared);
        const double share = table.number(fund);
        if (share <= 0 || share > 1)
            table.fail(ErrorCode::OutOfRange, fund,
                       "must be a share above 0 and up to 1, as in 0.6 or \"60%\".");
        shares[fund] = share;
        sum += share;
    }
    if (std::abs(sum - 1) > 1e-9)
        series.fail(ErrorCode::InvalidSum, "blend",
                    fmt::format("has shares that add up to {:.10g}%. Make them add up to 100%.", 100 * sum));
    return shares;
}

Derivation readPresentValue(TomlTable& table, const std::string& id, const std::string& title) {
    constexpr double kMaxPayment = 1e15;
    const std::vector<double> payments = table.numbers("payments");
    if (payments.empty() || payments.size() > kMaxYears)
        table.fail(ErrorCode::OutOfRange, "payments",
                   fmt::format("must list a payment for each of 1 to {} years.", kMaxYears));
    if (std::ranges::any_of(payments, [](double payment) { return std::abs(payment) > kMaxPayment; }))
        table.fail(ErrorCode::OutOfRange, "payments",
                   "has a payment past the limit of 1e15. Give them in larger units.");
    // Spot rates are refused because they compound continuously, and the discounting is semiannual.
    const std::string yield = table.has("discount") && table.isText("discount") ? table.text("discount") : "";
    if (!contains(allTenorSeries(), yield))
        table.fail(ErrorCode::UnknownName, "discount",
                   "must name a par yield. " + suggestName(yield, allTenorSeries()));
    return makePresentValue(id, title, payments, yield);
}

Derivation readDerivation(TomlTable& table, const std::string& id, const std::vector<std::string>& declared) {
    const std::string title = table.text("title", id);
    const std::array kinds{table.has("blend"), table.has("excess"), table.has("payments"),
                           table.has("contract")};
    if (std::ranges::count(kinds, true) != 1)
        throw InputError(contains(kinds, true) ? ErrorCode::ConflictingOptions : ErrorCode::MissingValue,
                         table.place(),
                         "the series " + inQuotes(id) +
                             " needs one of blend, excess, payments and contract, and only one.");
    if (table.has("blend"))
        return makeBlend(id, title, readShares(table, declared));
    if (table.has("contract"))
        return makeContractDerivation(readPackContract(table, "contract"), id, title);
    if (table.has("payments"))
        return readPresentValue(table, id, title);
    for (const char* key : {"excess", "over"})
        checkFund(table, key, table.text(key), declared);
    return makeExcessReturn(id, title, table.text("excess"), table.text("over"));
}

} // namespace

DeclaredSeries readDeclaredSeries(std::vector<TomlTable> tables) {
    std::vector<std::string> ids;
    ids.reserve(tables.size());
    for (TomlTable& table : tables)
        ids.push_back(readSeriesId(table, ids));
    DeclaredSeries declared;
    for (size_t i = 0; i < tables.size(); ++i) {
        declared[ids[i]] = std::make_shared<const Derivation>(readDerivation(tables[i], ids[i], ids));
        tables[i].rejectUnknownKeys();
    }
    return declared;
}

} // namespace plumb
