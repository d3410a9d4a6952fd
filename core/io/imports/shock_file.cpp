#include "core/io/imports/shock_file.h"

#include "core/text/words.h"

#include <cmath>

namespace plumb {
namespace {

constexpr double kMaxShock = 40;

/// Checks that the rows are the months of one scenario, in order. Returns whether they count from month 0.
bool checkShockLabels(const MappedTable& table) {
    const auto scenario = table.columnWith(ColumnRole::Scenario), month = table.columnWith(ColumnRole::Time);
    if (month && monthsInNamedUnit(table.header.at(*month)) > 1)
        table.fail(ErrorCode::InvalidTimeStep, table.header, *month,
                   "the model takes its shocks by the month. Give a row for each month.");
    const TimeLabels times(month ? table.column(*month) : std::vector<std::string>(), std::nullopt);
    const double first = month ? times.numberOf(table.rows[0].at(*month)).value_or(1) : 1;
    for (double count = first == 0 ? 0 : 1; const Row& row : table.rows) {
        if (scenario && row.at(*scenario) != table.rows[0].at(*scenario))
            table.fail(ErrorCode::InvalidLayout, row, *scenario,
                       "a second scenario starts here, and a shock file replays one. Keep the rows of one.");
        if (month && times.numberOf(row.at(*month)) != count + (times.areDates() ? first - 1 : 0))
            table.fail(ErrorCode::InvalidTimeStep, row, *month,
                       "month {} should come here. Give every month once, in order.", count);
        ++count;
    }
    return first == 0;
}

void refuseUniforms(const ShockTable& shocks, const std::string& place) {
    const auto allBetween = [](const std::vector<double>& month) {
        return std::ranges::all_of(month, [](double shock) { return shock > 0 && shock < 1; });
    };
    constexpr size_t kMinMonthsToJudge = 6;
    if (shocks.size() >= kMinMonthsToJudge && shocks[0] != shocks[1] &&
        std::ranges::all_of(shocks, allBetween))
        throw InputError(ErrorCode::ImplausibleValue, place,
                         "every shock is between 0 and 1, so these look like uniform draws. Give standard "
                         "normal shocks, such as NORM.S.INV of these.");
}

} // namespace

ShockTable readShocks(const MappedTable& table, Notices& notices) {
    table.beginReading(notices);
    const bool fromZero = checkShockLabels(table);
    ShockTable shocks;
    for (const Row& row : table.rows) {
        std::vector<double>& month = shocks.emplace_back(table.columnKeys.size());
        for (const auto& [column, stream] : table.columnKeys) {
            const Quantity shock = table.quantity(row, column);
            if (shock.unit || std::abs(shock.number) > kMaxShock)
                table.fail(ErrorCode::OutOfRange, row, column,
                           "{} is not a standard normal. Give a number between -{} and {}.",
                           inQuotes(row.at(column)), kMaxShock, kMaxShock);
            month.at(static_cast<size_t>(stream) - 1) = shock.number;
        }
    }
    refuseUniforms(shocks, table.place);
    if (fromZero) {
        const bool blank =
            shocks.size() > 1 && std::ranges::all_of(shocks.front(), [](double shock) { return shock == 0; });
        notices.push_back(blank ? "Month 0 has no shocks, and its row was not used."
                                : "The months count from 0, and the first row drives the first month.");
        shocks.erase(shocks.begin(), shocks.begin() + (blank ? 1 : 0));
    }
    return shocks;
}

} // namespace plumb
