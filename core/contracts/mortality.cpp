#include "core/contracts/mortality.h"

#include "core/compute/hash.h"
#include "core/files/bundled.h"
#include "core/files/delimited.h"
#include "core/text/input_error.h"
#include "core/text/number.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

MortalityTable readBundledTable(const std::string& name, const std::string& title) {
    const std::vector<Row> rows = readDelimited(bundledText("mortality/" + name + ".csv").value(), name);
    MortalityTable table{name, title, std::stoi(rows.at(1).at(0))};
    for (const Row& row : std::span(rows).subspan(1))
        table.rates.push_back(parseQuantity(row.at(1)).value().number);
    return table;
}

// Tables 883, 2581 and 3265 of the Society of Actuaries' table service.
const std::vector<Shared<MortalityTable>>& bundledTables() {
    static const std::vector tables{
        Shared(readBundledTable("mgdb-1994", "1994 MGDB, male, ALB")),
        Shared(readBundledTable("iam-2012", "2012 IAM Basic, male, ANB")),
        Shared(readBundledTable("vbt-2015", "2015 VBT ultimate, male non-smoker, ANB"))};
    return tables;
}

} // namespace

double MortalityTable::rate(int age, double multiple) const {
    const double tabled = age > lastAge() ? 1 : rates.at(static_cast<size_t>(age - firstAge));
    return tabled == 1 ? 1 : std::min(1.0, multiple * tabled);
}

std::vector<std::string> bundledMortalityNames() {
    std::vector<std::string> names;
    for (const Shared<MortalityTable>& table : bundledTables())
        names.push_back(table->key);
    return names;
}

Shared<MortalityTable> bundledMortality(std::string_view name) {
    for (const Shared<MortalityTable>& table : bundledTables())
        if (table->key == name)
            return table;
    return {};
}

Shared<MortalityTable> makeMortalityTable(std::string title, int firstAge, std::vector<double> rates,
                                          const std::string& place) {
    MortalityTable table{.title = std::move(title), .firstAge = firstAge, .rates = std::move(rates)};
    if (table.rates.empty() || firstAge < 0 || table.lastAge() > kMaxAge)
        throw InputError(
            ErrorCode::NoData, place,
            fmt::format("a mortality table needs a rate for each of some ages from 0 to {}.", kMaxAge));
    for (int age = firstAge; const double rate : table.rates) {
        if (rate < 0 || rate > 1)
            throw InputError(
                ErrorCode::OutOfRange, place,
                fmt::format(
                    "the rate at age {} is {}, and a chance lies from 0 to 1. Write 12 per 1,000 as 0.012.",
                    age, rate));
        ++age;
    }
    table.key = hashOf(fmt::format("{} {} {}", firstAge, fmt::join(table.rates, " "), table.title));
    return Shared(std::move(table));
}

} // namespace plumb
