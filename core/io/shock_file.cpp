#include "core/io/shock_file.h"

#include "core/text/delimited.h"
#include "core/text/number.h"
#include "core/text/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr double kLargestShock = 40;

std::optional<double> numberIn(const std::string& cell) {
    const auto quantity = parseQuantity(cell, DecimalMark::PointOrComma);
    return quantity && !quantity->unit ? std::optional(quantity->number) : std::nullopt;
}

bool hasNumber(const Row& row) {
    return std::ranges::any_of(row.cells, [](const std::string& cell) { return numberIn(cell).has_value(); });
}

} // namespace

std::vector<std::vector<double>> readShocks(std::string_view text, const std::string& place, size_t streams,
                                            Notices& notices) {
    const std::vector<Row> all = readDelimited(text, place);
    const std::span<const Row> rows(std::ranges::find_if(all, hasNumber), all.end());
    if (rows.empty())
        throw InputError(
            place, fmt::format("there are no shocks. Give a row of {} normals for each month.", streams));
    const bool counted = rows[0].cells.size() == streams + 1 && numberIn(rows[0].cells[0]) == 1;
    if (counted)
        notices.push_back("The first column of " + place + " was read as the month.");
    const size_t skipped = counted ? 1 : 0;

    std::vector<std::vector<double>> shocks;
    for (const Row& row : rows) {
        if (row.cells.size() != streams + skipped)
            throw InputError(
                placeOf(place, row.line),
                fmt::format("there are {} columns, and the rate model takes {} shocks a month{}.",
                            row.cells.size(), streams, counted ? " after the month's number" : ""));
        if (counted && numberIn(row.cells[0]) != static_cast<double>(shocks.size() + 1))
            throw InputError(placeOf(place, row.line, 1),
                             fmt::format("month {} should come here. Give every month once, in order.",
                                         shocks.size() + 1));
        std::vector<double>& month = shocks.emplace_back();
        for (size_t column = skipped; column < row.cells.size(); ++column) {
            const auto shock = numberIn(row.cells[column]);
            if (!shock || std::abs(*shock) > kLargestShock)
                throw InputError(placeOf(place, row.line, column + 1),
                                 fmt::format("{} is not a standard normal. Give a number between -{} and {}.",
                                             inQuotes(row.cells[column]), kLargestShock, kLargestShock));
            month.push_back(*shock);
        }
    }
    return shocks;
}

} // namespace plumb
