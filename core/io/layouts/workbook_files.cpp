#include "core/io/layouts/workbook_files.h"

#include "core/io/layouts/scenario_layouts.h"
#include "core/market/curve.h"
#include "core/models/series.h"
#include "core/text/algorithms.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <span>

namespace plumb {
namespace {

constexpr std::int64_t kUnitsInOne = 100'000;
/// The characters needed for the largest wealth factor that a run allows, with its sign and delimiter.
constexpr size_t kMaxValueLength = 48;

/// Writes five decimals, without a leading zero or trailing zeros. Returns the end of what it wrote.
char* writeValue(char* at, double value) {
    const double rounded = roundToWorkbookUnits(value);
    if (!(std::abs(rounded) < 1e18))
        return std::to_chars(at, at + kMaxValueLength - 1, value, std::chars_format::fixed, 0).ptr;
    if (rounded < 0)
        *at++ = '-';
    const auto units = static_cast<std::int64_t>(std::abs(rounded));
    const auto fraction = static_cast<int>(units % kUnitsInOne);
    if (units >= kUnitsInOne || fraction == 0)
        at = std::to_chars(at, at + kMaxValueLength - 2, units / kUnitsInOne).ptr;
    if (fraction == 0)
        return at;
    *at++ = '.';
    for (const int place : {10'000, 1000, 100, 10, 1})
        *at++ = static_cast<char>('0' + fraction / place % 10);
    while (at[-1] == '0')
        --at;
    return at;
}

/// Appends the values as one comma-separated line. `buffer` is reusable scratch space.
void appendLine(std::string& text, std::span<const double> values, std::vector<char>& buffer) {
    buffer.resize(values.size() * kMaxValueLength);
    char* at = buffer.data();
    for (const double value : values) {
        at = writeValue(at, value);
        *at++ = ',';
    }
    at[-1] = '\n';
    text.append(buffer.data(), static_cast<size_t>(at - buffer.data()));
}

} // namespace

std::string workbookFileName(const std::string& id) {
    const std::string stem = academyFileStem(id);
    if (stem.empty())
        return {};
    return tenorOf(id)       ? "UST.csv"
           : stem == "INTL"  ? "INT.csv"
           : stem == "ITGVT" ? "INTGOV.csv"
                             : stem + ".csv";
}

std::string workbookRatesHeader(const std::vector<std::string>& tenors, int step) {
    constexpr std::array headings{"Month", "Quarter", "HalfYear", "Year"};
    const auto place = static_cast<size_t>(std::ranges::find(kStepMonths, step) - kStepMonths.begin());
    std::string text = fmt::format(R"("// Scenario","{}",)", headings.at(place));
    const auto years =
        transformed(tenors, [](const auto& id) { return kTenorYears.at(tenorOf(id).value()); });
    std::vector<char> buffer;
    appendLine(text, years, buffer);
    return text;
}

double roundToWorkbookUnits(double value) {
    return std::rint(value * kUnitsInOne);
}

void appendWorkbookRates(std::string& text, const std::vector<ExactPath>& tenors, int row, int step) {
    const auto stride = static_cast<size_t>(step);
    std::vector<double> line(2 + tenors.size(), row);
    std::vector<char> buffer;
    for (size_t time = 0; time * stride < tenors.front().size(); ++time) {
        line[1] = static_cast<double>(time);
        std::ranges::transform(tenors, line.begin() + 2,
                               [&](const ExactPath& yields) { return yields[time * stride]; });
        appendLine(text, line, buffer);
    }
}

void appendWorkbookFund(std::string& text, const ExactPath& wealth, int step) {
    std::vector<double> line;
    line.reserve(wealth.size());
    for (size_t month = 0; month < wealth.size(); month += static_cast<size_t>(step))
        line.push_back(wealth[month]);
    std::vector<char> buffer;
    appendLine(text, line, buffer);
}

} // namespace plumb
