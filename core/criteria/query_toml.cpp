#include "core/criteria/query.h"

#include "core/scenarios/generator.h"
#include "core/text/toml_table.h"
#include "core/text/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr int kLastMonth = 12 * kMostYears;

std::optional<MonthRange> readMonths(TomlTable& table) {
    if (table.has("month")) {
        const auto month = static_cast<int>(table.integer("month", 0, kLastMonth));
        return MonthRange{month, month};
    }
    if (!table.has("months"))
        return std::nullopt;
    const std::vector<double> ends = table.numbers("months");
    const auto isMonth = [](double month) {
        return month >= 0 && month <= kLastMonth && month == std::floor(month);
    };
    if (ends.size() != 2 || !std::ranges::all_of(ends, isMonth) || ends[0] > ends[1])
        table.fail("months",
                   fmt::format("must be a first and a last month from 0 to {}, as in [1, 360].", kLastMonth));
    return MonthRange{static_cast<int>(ends[0]), static_cast<int>(ends[1])};
}

} // namespace

Query readQuery(TomlTable& table) {
    const std::string name = table.text("statistic");
    const auto statistic = std::ranges::find(vocabulary(), name, &Statistic::name);
    if (statistic == vocabulary().end()) {
        std::vector<std::string> names;
        for (const Statistic& known : vocabulary())
            names.emplace_back(known.name);
        table.fail("statistic", "cannot be " + inQuotes(name) + ". " + suggestion(name, names));
    }
    Query query{.statistic = &*statistic, .months = readMonths(table), .orShorter = table.flag("or_shorter")};
    statistic->read(table, query);
    return query;
}

MonthRange monthsOf(const Query& query, const ScenarioSet& set) {
    const MonthRange months = query.months.value_or(MonthRange{1, set.months});
    return {months.first, std::min(months.last, set.months)};
}

std::string describe(MonthRange months) {
    if (months.count() == 1)
        return months.last % 12 == 0 ? fmt::format("at year {}", months.last / 12)
                                     : fmt::format("at month {}", months.last);
    if (months.first % 12 == 1 && months.last % 12 == 0)
        return months.first == 1
                   ? fmt::format("over the first {}",
                                 months.last == 12 ? "year" : fmt::format("{} years", months.last / 12))
                   : fmt::format("over years {} to {}", months.first / 12 + 1, months.last / 12);
    return fmt::format("over months {} to {}", months.first, months.last);
}

} // namespace plumb
