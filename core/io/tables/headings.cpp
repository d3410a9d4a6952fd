#include "core/io/tables/headings.h"

#include "core/files/bundled.h"
#include "core/files/toml_table.h"
#include "core/text/number.h"
#include "core/text/pattern.h"
#include "core/text/words.h"

#include <array>
#include <cmath>
#include <map>
#include <set>

namespace plumb {
namespace {

const std::vector<std::string>& vocabulary(std::string_view list) {
    static const auto lists = [] {
        std::map<std::string, std::vector<std::string>, std::less<>> all;
        TomlTable file = TomlTable::parse(bundledText("headings.toml").value(), "headings.toml");
        for (const char* section : {"headings", "words"})
            for (TomlTable table = file.table(section); const std::string& key : table.keys())
                all[key] = transformed(table.texts(key), [&](const std::string& entry) {
                    return *section == 'w' ? ' ' + entry + ' ' : normalizedName(entry);
                });
        return all;
    }();
    return lists.at(std::string(list));
}

/// Returns the heading's words in lower case, with a space on each side of every word.
std::string spacedWords(std::string_view heading) {
    std::string text = ' ' + lowerCase(heading.substr(0, 400)) + ' ';
    std::ranges::replace_if(
        text, [](char letter) { return letter < 'a' || letter > 'z'; }, ' ');
    return text;
}

} // namespace

bool isNumber(const std::string& cell) {
    return parseCell(cell).has_value();
}

bool isTimeLabel(const std::string& label) {
    return numberInLabel(label) || parseWrittenDate(label);
}

bool isUnitsRow(const Row& row) {
    return row.cells.size() > 1 &&
           matches(join(row.cells, " "), R"(([-%$() ]|usd|percent|bps?|years|\$000s?)+)");
}

std::optional<double> parseTenor(std::string_view label) {
    if (std::ranges::none_of(label, [](char letter) { return letter > '@'; }))
        return std::nullopt;
    // Any word but these may indicate another rate than a Treasury par yield.
    static const std::string kWords =
        R"((?:[ _\xA0-]|treasury|constant|maturity|yield|index|usgg|rate|tsy|cmt|par|u\.?s\.?|t)*+)";
    static const std::string kPattern =
        kWords + R"(([\d.,]+)[ _\xA0-]*(?:(months?|mth|mos?|m)|years?|yrs?|y))" + kWords + R"((?:\(.*%\))?)";
    const std::vector<std::string> groups = matchGroups(label, kPattern.c_str());
    const double number = groups.empty() ? 0 : parseCell(groups[1]).value_or(Quantity()).number;
    return number > 0 ? std::optional(groups[2].empty() ? number : number / 12) : std::nullopt;
}

size_t firstFilledColumn(const Row& row) {
    return findColumn(row, [](const std::string& cell) { return !cell.empty(); });
}

size_t countFilled(const Row& row) {
    return row.cells.size() - static_cast<size_t>(std::ranges::count(row.cells, std::string()));
}

size_t countNumbers(const Row& row) {
    return static_cast<size_t>(std::ranges::count_if(row.cells, isNumber));
}

size_t findColumn(const Row& row, const CellTest& predicate) {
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

bool isHeadedAs(std::string_view heading, std::string_view list) {
    std::string key = spacedWords(heading);
    for (const std::string& filler : vocabulary("filler"))
        if (const size_t at = key.find(filler); at != std::string::npos)
            key.erase(at, filler.size() - 1);
    std::erase(key, ' ');
    return contains(vocabulary(list), key) && !contains(heading, '%');
}

bool hasWordOf(std::string_view heading, std::string_view list) {
    return std::ranges::any_of(vocabulary(list), [text = spacedWords(heading)](const std::string& word) {
        return text.find(word) != std::string::npos;
    });
}

void checkWidth(const Row& row, size_t width, const std::string& place) {
    if (row.cells.size() > width || row.width < width)
        throw InputError(ErrorCode::InvalidLayout,
                         formatLocation(place, row.line, std::min(row.width, width) + 1),
                         "the row has {} columns, and the first has {}. {}",
                         row.width < width ? row.width : row.cells.size(), width,
                         row.width < width ? "Is the file cut off?"
                                           : "Remove any stray cell. If the numbers have decimal commas, "
                                             "separate the cells by tabs or semicolons.");
}

bool isScenarioHeading(std::string_view heading) {
    return isHeadedAs(heading, "scenario");
}

bool isTimeHeading(std::string_view heading) {
    return monthsInNamedUnit(heading) > 0 || matches(normalizedName(heading), "t|(time|period|step|date).*");
}

int monthsInNamedUnit(std::string_view heading) {
    const auto groups = matchGroups(
        normalizedName(heading),
        R"((?:time|term|tenor|maturity|projection|\(|in)*(?:(month|mth|mo[).s]|mo$|m\))|(quarter|qtr)|(halfyear|semi)|(year|yr|y\))).*)");
    return groups.empty() ? 0 : !groups[1].empty() ? 1 : !groups[2].empty() ? 3 : !groups[3].empty() ? 6 : 12;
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

bool TableHead::anyCell(size_t index, const CellTest& test) const {
    return std::ranges::any_of(rows, [&](const Row& row) { return test(row.at(index)); });
}

bool TableHead::anyCell(const CellTest& test) const {
    return std::ranges::any_of(rows, [&](const Row& row) { return std::ranges::any_of(row.cells, test); });
}

bool TableHead::isTextColumn(size_t index) const {
    return !anyCell(index, isNumber) && anyCell(index, [](const std::string& cell) { return !cell.empty(); });
}

void TableHead::noteTitles(const std::string& place, Notices& notices) const {
    if (titles.size() == 1)
        addNotice(notices, "Line {} of {} was taken for a title.", titles.front().line, place);
    else if (!titles.empty())
        addNotice(notices, "Lines {} to {} of {} were taken for titles.", titles.front().line,
                  titles.back().line, place);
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
    if (sample.empty() || !parseWrittenDate(sample.front()) || (months.empty() && isNumber(sample.front())))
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
    if (written && m_thisCentury && written->year > 0 && written->year < 2000 && !isNumber(label) &&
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
