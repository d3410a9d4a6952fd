#include "core/io/reserves/mortality_file.h"

#include "core/files/text_file.h"
#include "core/io/tables/small_table.h"
#include "core/io/tables/table_labels.h"
#include "core/io/tables/xml_tables.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

struct RateAtAge {
    int line;
    double age;
    double rate;
};

Shared<MortalityTable> buildMortalityTable(std::vector<RateAtAge> rows, const std::string& title,
                                           const std::string& place) {
    std::ranges::stable_sort(rows, {}, &RateAtAge::age);
    std::vector<double> rates;
    for (const RateAtAge& row : rows) {
        if (row.age != std::round(row.age) || row.age < 0 || row.age > kMaxAge)
            throw InputError(ErrorCode::OutOfRange, formatLocation(place, row.line),
                             fmt::format("{} is not an age from 0 to {}. Correct it.", row.age, kMaxAge));
        if (const double next = rows.front().age + static_cast<double>(rates.size()); row.age != next)
            throw InputError(row.age < next ? ErrorCode::Duplicate : ErrorCode::MissingRow,
                             formatLocation(place, row.line),
                             row.age < next
                                 ? fmt::format("age {} comes twice. Keep one table in the file.", row.age)
                                 : fmt::format("there is no rate for age {}. Give one for every age.", next));
        rates.push_back(row.rate);
    }
    return makeMortalityTable(title, rows.empty() ? 0 : static_cast<int>(rows.front().age), std::move(rates),
                              place);
}

Shared<MortalityTable> readXtbmlMortality(const std::filesystem::path& path, Notices& notices) {
    const std::string place = pathToUtf8(path);
    const XtbmlTable table = readXtbml(readTextFile(path, kTableFileLimitMb, &notices), place);
    std::vector<RateAtAge> rows;
    for (const Row& row : table.rows) {
        const auto age = parseQuantity(row.at(0)), rate = parseQuantity(row.at(1));
        if (!age || !rate)
            throw InputError(
                ErrorCode::NotANumber, formatLocation(place, row.line),
                fmt::format("the age {} or its rate {} is not a number. Download the table again.",
                            inQuotes(row.at(0)), inQuotes(row.at(1))));
        rows.push_back({row.line, age->number, rate->value()});
    }
    if (table.hasSelectRates)
        notices.push_back(fmt::format("{} has select and ultimate rates. The contracts have no issue age, so "
                                      "only the ultimate ones are used.",
                                      place));
    const std::string title = table.name.empty() ? pathToUtf8(path.filename()) : table.name;
    return buildMortalityTable(std::move(rows), title + (table.hasSelectRates ? ", ultimate" : ""), place);
}

/// Returns the divisor that a heading states, such as 1000 for "Deaths per 1000", or else 1.
double divisorIn(const std::string& heading) {
    if (normalizedName(heading).find("100000") != std::string::npos)
        return 100'000;
    if (normalizedName(heading).find("1000") != std::string::npos)
        return 1000;
    return heading.find('%') != std::string::npos || hasWord(heading, {"percent"}) ? 100 : 1;
}

std::vector<RateAtAge> readRatesByAge(const SmallTable& table, Notices& notices) {
    if (table.width() != 2)
        throw InputError(ErrorCode::InvalidLayout, table.place(),
                         fmt::format("a mortality table has two columns, age and rate, and "
                                     "this has {}. Keep the two that you mean.",
                                     table.width()));
    const std::vector<size_t> ages = table.columnsNamed({"age", "ages", "x"});
    const size_t ageColumn = ages.size() == 1 ? ages.front() : 0;
    const size_t rateColumn = 1 - ageColumn;
    const std::string& heading = table.header().at(rateColumn);
    if (hasWord(heading,
                {"px", "lx", "dx", "ex", "survival", "survivors", "improvement", "scale", "lapse", "lapses"}))
        table.fail(ErrorCode::WrongDataKind, table.header(), rateColumn,
                   inQuotes(heading) +
                       " does not head rates of death. Give the chance of dying within a year of each age.");
    const double divisor = divisorIn(heading);
    if (divisor != 1)
        notices.push_back(fmt::format("The rates under {} were read as per {}.", inQuotes(heading),
                                      formatCount(static_cast<int>(divisor))));
    std::vector<RateAtAge> rows;
    for (const Row& row : table.rows())
        rows.push_back({row.line, table.number(row, ageColumn),
                        table.number(row, rateColumn) / (row.at(rateColumn).ends_with('%') ? 1 : divisor)});
    return rows;
}

void noteImplausibleRates(const MortalityTable& table, const std::string& place, Notices& notices) {
    constexpr int kVeryOld = 90;
    if (table.rates.back() < 1)
        notices.push_back(
            fmt::format("{} ends at age {} with a rate under 1. Where a contract looks further, as glwb's "
                        "closing annuity does, everyone dies in the next year.",
                        place, table.lastAge()));
    const double* high = findIf(table.rates, [](double rate) { return rate > 0.5 && rate < 1; });
    if (const auto age = high != nullptr ? table.firstAge + (high - table.rates.data()) : kVeryOld;
        age < kVeryOld)
        notices.push_back(fmt::format("{} has a rate of {} at age {}. Check that these are chances of dying.",
                                      place, *high, age));
    else if (table.rates.back() < table.rates.front())
        notices.push_back(fmt::format("The rates in {} are lower at the last age than at the first. Check "
                                      "that these are chances of dying.",
                                      place));
}

Shared<MortalityTable> readAnyMortality(const std::filesystem::path& path, Notices& notices) {
    if (const std::string extension = lowerCase(pathToUtf8(path.extension()));
        extension == ".xml" || extension == ".xtbml")
        return readXtbmlMortality(path, notices);
    const auto read = [&](const SmallTable& table, Notices& sheetNotices) {
        return buildMortalityTable(readRatesByAge(table, sheetNotices), pathToUtf8(path.filename()),
                                   table.place());
    };
    return readSmallTable(path, read, notices);
}

} // namespace

Shared<MortalityTable> readMortalityFile(const std::filesystem::path& path, Notices& notices) {
    Shared<MortalityTable> table = readAnyMortality(path, notices);
    noteImplausibleRates(*table, pathToUtf8(path), notices);
    return table;
}

} // namespace plumb
