#include "core/io/tables/table_labels.h"

#include "core/text/number.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

namespace plumb {
namespace {

size_t countFilled(const Row& row) {
    return row.cells.size() - static_cast<size_t>(std::ranges::count(row.cells, std::string()));
}

bool isNumberOrDate(const std::string& cell) {
    return isNumber(cell) || parseWrittenDate(cell);
}

/// Removes the words that only describe a Treasury par yield. Any other word may indicate another rate.
std::string stripTreasuryWords(std::string_view text) {
    constexpr std::array<std::string_view, 15> treasuryWords{
        "ustreasury", "treasury", "constant", "maturity", "yield", "index", "usgg", "rate",
        "tsy",        "cmt",      "par",      "ust",      "us",    "u.s.",  "t"};
    for (size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view word : treasuryWords) {
            if (text.starts_with(word))
                text.remove_prefix(word.size());
            if (word.size() > 2 && text.ends_with(word))
                text.remove_suffix(word.size());
            if (text.size() != before)
                break;
        }
    }
    return std::string(text);
}

bool isHeader(const Row& row, const Row& next) {
    if (std::ranges::none_of(row.cells, isNumber))
        return true;
    // A first cell that the next row repeats is a scenario's name or a fund's base, unless it starts a count.
    if (const std::string& first = row.cells.front();
        !first.empty() && first == next.at(0) && (!isNumber(first) || numberInLabel(first) > 1))
        return false;
    if (isCountingSequence(row.cells))
        return true;
    // Headings may be numbers, as tenors are. A word above a number or a date then identifies the header.
    return !row.cells.front().empty() && !isNumberOrDate(row.cells.front()) &&
           (isNumberOrDate(next.at(0)) ||
            (isScenarioHeading(row.cells.front()) && !numberInLabel(row.cells.front())));
}

} // namespace

bool startsWithAny(const std::string& name, std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts, [&](std::string_view start) { return name.starts_with(start); });
}

bool isNumber(const std::string& cell) {
    return parseQuantity(cell, DecimalMark::PointOrComma).has_value();
}

bool isTimeLabel(const std::string& label) {
    return numberInLabel(label) || parseWrittenDate(label);
}

std::optional<double> parseTenor(std::string_view label) {
    std::string text = lowerCase(label.substr(0, 100));
    // H.15 names its nominal constant maturities RIFLGFCM03_N.B, RIFLGFCY20_N.M and so on.
    if (const size_t code = text.find("riflgfc");
        code != std::string::npos && text.size() >= code + 12 && text.substr(code + 10, 2) == "_n")
        text = text.substr(code + 8, 2) + text[code + 7];
    if (text.starts_with("bc_"))
        text = text.starts_with("bc_1_5") ? "1.5" + text.substr(6) : text.substr(3);
    if (const size_t remark = text.find('('); remark != std::string::npos && text.ends_with("%)"))
        text.resize(remark);
    std::erase_if(text, [](char letter) { return contains(std::string_view(" -_\xC2\xA0"), letter); });
    if (const size_t prefix = text.starts_with("dgs") ? 3 : text.starts_with("gs") ? 2 : 0; prefix > 0)
        text = text.substr(prefix) + (std::isdigit(static_cast<unsigned char>(text.back())) != 0 ? "y" : "");
    text = stripTreasuryWords(text);
    const size_t cut = std::min(text.find_first_not_of("0123456789.,"), text.size());
    const auto number = parseQuantity(text.substr(0, cut), DecimalMark::PointOrComma);
    const std::string unit = text.substr(cut);
    if (!number || number->number <= 0)
        return std::nullopt;
    if (contains(std::array{"m", "mo", "mos", "mth", "month", "months"}, unit))
        return number->number / 12;
    if (contains(std::array{"y", "yr", "yrs", "year", "years"}, unit))
        return number->number;
    return std::nullopt;
}

bool isTenorLabel(const std::string& label) {
    return parseTenor(label).has_value();
}

size_t countNumbers(const Row& row) {
    return static_cast<size_t>(std::ranges::count_if(row.cells, isNumber));
}

size_t findColumn(const Row& row, const std::function<bool(const std::string&)>& predicate) {
    return static_cast<size_t>(std::ranges::find_if(row.cells, predicate) - row.cells.begin());
}

std::optional<double> numberInLabel(std::string_view label) {
    size_t digit = label.find_first_of("0123456789");
    if (digit == std::string_view::npos)
        return std::nullopt;
    // A sign or a point belongs to the number only if nothing comes before it.
    if (label.find_first_not_of("-.,") == digit)
        digit = 0;
    const auto number = parseQuantity(label.substr(digit), DecimalMark::PointOrComma);
    return number && !number->unit ? std::optional(number->number) : std::nullopt;
}

std::string normalizedName(std::string_view name) {
    std::string text = lowerCase(trimmed(name));
    std::erase_if(text, [](char letter) { return contains(std::string_view(" _-/#"), letter); });
    return text;
}

bool sameName(std::string_view first, std::string_view second) {
    return normalizedName(first) == normalizedName(second);
}

bool hasWord(std::string_view heading, std::initializer_list<std::string_view> words) {
    std::string text = ' ' + lowerCase(heading) + ' ';
    std::ranges::replace_if(
        text, [](char letter) { return letter < 'a' || letter > 'z'; }, ' ');
    return std::ranges::any_of(words, [&](std::string_view word) {
        return text.find(fmt::format(" {} ", word)) != std::string::npos;
    });
}

void checkWidth(const Row& row, size_t width, const std::string& place) {
    if (row.cells.size() > width || row.width < width)
        throw InputError(
            ErrorCode::InvalidLayout, formatLocation(place, row.line, std::min(row.width, width) + 1),
            fmt::format("the row has {} columns, and the first has {}. {}",
                        row.width < width ? row.width : row.cells.size(), width,
                        row.width < width ? "Is the file cut off?"
                                          : "With decimal commas, separate by tabs or semicolons."));
}

bool isScenarioHeading(std::string_view heading) {
    return startsWithAny(normalizedName(heading), {"scen", "path", "trial", "sim", "iter"});
}

bool isTimeHeading(std::string_view heading) {
    const std::string name = normalizedName(heading);
    return name == "t" || monthsInNamedUnit(heading) > 0 ||
           startsWithAny(name, {"time", "period", "step", "date"});
}

int monthsInNamedUnit(std::string_view heading) {
    std::string name = normalizedName(heading);
    for (const std::string_view lead : {"time", "term", "tenor", "maturity", "projection", "(", "in"})
        if (name.starts_with(lead))
            name.erase(0, lead.size());
    if (startsWithAny(name, {"month", "mth", "mo)", "mo.", "mos", "m)"}) || name == "mo")
        return 1;
    if (startsWithAny(name, {"quarter", "qtr"}))
        return 3;
    if (startsWithAny(name, {"halfyear", "semi"}))
        return 6;
    return startsWithAny(name, {"year", "yr", "y)"}) ? 12 : 0;
}

bool isCountingSequence(std::span<const std::string> cells) {
    while (!cells.empty() && !isTimeLabel(cells.front()))
        cells = cells.subspan(1);
    if (cells.size() < 2)
        return false;
    const TimeLabels labels(cells, std::nullopt);
    const double first = labels.numberOf(cells[0]).value_or(kUndefined);
    const double step = labels.numberOf(cells[1]).value_or(kUndefined) - first;
    if (!(std::abs(step) >= 1) || step != std::round(step) || first != std::round(first) ||
        (cells.size() == 2 && isNumber(cells[0]) && first != 0))
        return false;
    for (size_t i = 2; i < cells.size(); ++i)
        if (labels.numberOf(cells[i]) != first + static_cast<double>(i) * step)
            // The sequence may be followed by the headings of comment columns.
            return i > 2 && std::ranges::none_of(cells.subspan(i), isNumber);
    return true;
}

std::vector<std::string> TableHead::column(size_t index) const {
    return transformed(rows, [index](const Row& row) { return row.at(index); });
}

bool TableHead::isTextColumn(size_t index) const {
    return std::ranges::none_of(rows, [index](const Row& row) { return isNumber(row.at(index)); }) &&
           std::ranges::any_of(rows, [index](const Row& row) { return !row.at(index).empty(); });
}

void TableHead::noteTitles(const std::string& place, Notices& notices) const {
    if (titles.size() == 1)
        notices.push_back(fmt::format("Line {} of {} was taken for a title.", titles.front().line, place));
    else if (!titles.empty())
        notices.push_back(fmt::format("Lines {} to {} of {} were taken for titles.", titles.front().line,
                                      titles.back().line, place));
}

TableHead splitHead(std::vector<Row> rows) {
    TableHead head;
    if (rows.empty())
        return head;
    // A title row is narrower than the table, or is followed by another row of words.
    std::vector<size_t> widths = transformed(rows, countFilled);
    std::ranges::sort(widths);
    const size_t typical = widths[widths.size() * 3 / 4];
    const auto isTitle = [&](size_t index) {
        const Row &row = rows[index], &next = rows[index + 1];
        if (countFilled(row) == 1 && typical > 1)
            return true;
        const bool nextIsHeader = index + 2 < rows.size() && countFilled(next) >= countFilled(row) &&
                                  isHeader(next, rows[index + 2]);
        const bool allNumbers = std::ranges::all_of(
            row.cells, [](const std::string& cell) { return cell.empty() || isNumber(cell); });
        return !allNumbers &&
               (2 * countFilled(row) < typical || (nextIsHeader && !isCountingSequence(row.cells)) ||
                (countFilled(row) + 1 < typical && std::ranges::none_of(row.cells, isNumber)));
    };
    constexpr size_t kMaxTitleRows = 30;
    size_t top = 0;
    while (top + 1 < rows.size() && top < kMaxTitleRows && isTitle(top))
        head.titles.push_back(rows[top++]);
    if (isHeader(rows[top], top + 1 < rows.size() ? rows[top + 1] : Row()) &&
        (top + 1 < rows.size() || std::ranges::none_of(rows[top].cells, isNumber)))
        head.header = rows[top++];
    rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(top));
    head.rows = std::move(rows);
    return head;
}

TableHead readHead(DelimitedReader& reader, size_t maxCells) {
    constexpr size_t kMinHeadRows = 40;
    std::vector<Row> rows;
    for (size_t cells = 0; cells < maxCells || rows.size() < kMinHeadRows; cells += rows.back().width) {
        std::optional<Row> row = reader.nextRow();
        if (!row)
            break;
        rows.push_back(*std::move(row));
    }
    return splitHead(std::move(rows));
}

TimeLabels::TimeLabels(std::span<const std::string> sample, std::optional<DateOrder> stated) {
    std::map<DateOrder, std::set<Month>> months;
    std::set<DateOrder> impossible;
    bool dotted = false;
    for (const std::string& label : sample) {
        const auto written = parseWrittenDate(label);
        dotted = dotted || (written && written->dotted);
        for (const DateOrder order : {DateOrder::MonthFirst, DateOrder::DayFirst})
            if (const auto date = written ? written->toDate(order) : std::nullopt)
                months[order].insert(monthOf(*date));
            else if (written)
                impossible.insert(order);
    }
    m_thisCentury = !sample.empty() && parseWrittenDate(sample.front()).value_or(WrittenDate()).year >= 2000;
    m_years = !sample.empty() && std::ranges::all_of(sample, [](const std::string& label) {
        const double number = numberInLabel(label).value_or(0);
        return number >= 1900 && number <= 2300;
    });
    if (months.empty() || !parseWrittenDate(sample.front()))
        return;
    // Scenarios step by months, so the right order is the one that gives the most distinct months.
    const auto merit = [&](DateOrder order) {
        return std::tuple(!impossible.contains(order), months[order].size(),
                          dotted == (order == DateOrder::DayFirst));
    };
    m_order =
        stated.value_or(merit(DateOrder::DayFirst) > merit(DateOrder::MonthFirst) ? DateOrder::DayFirst
                                                                                  : DateOrder::MonthFirst);
}

std::optional<Date> TimeLabels::dateOf(const std::string& label) const {
    auto written = m_order ? parseWrittenDate(label) : std::nullopt;
    if (written && m_thisCentury && written->year < 2000 && !isNumber(label) &&
        label.find(std::to_string(written->year)) == std::string::npos)
        written->year += 100;
    const auto date = written ? written->toDate(*m_order) : std::nullopt;
    return date && written->monthOnly ? std::optional<Date>(monthOf(*date) / std::chrono::last) : date;
}

std::optional<double> TimeLabels::numberOf(const std::string& label) const {
    if (!areDates())
        return numberInLabel(label);
    const auto date = dateOf(label);
    constexpr Month kEpoch = std::chrono::year(0) / std::chrono::January;
    return date ? std::optional<double>((monthOf(*date) - kEpoch).count()) : std::nullopt;
}

} // namespace plumb
