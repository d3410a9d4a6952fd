#include "core/io/imports/raw_scenarios.h"

#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace plumb {
namespace {

void mergeTimeAxes(RawScenarios& all, const RawScenarios& more) {
    if (more.steps() != all.steps())
        throw InputError(ErrorCode::InconsistentData, more.place,
                         fmt::format("it has {} times, and {} has {}. Is one of them cut off?",
                                     more.steps() + 1, all.place, all.steps() + 1));
    if ((all.step > 0 && more.step > 0 && all.step != more.step) ||
        (all.date && more.date && all.date != more.date))
        throw InputError(
            ErrorCode::InconsistentData, more.place,
            fmt::format("its times are not those of {}. Check their unit and their start.", all.place));
    all.step = std::max(all.step, more.step);
    all.stepIsStated = all.stepIsStated || more.stepIsStated;
    all.date = all.date ? all.date : more.date;
}

void appendScenarios(RawScenarios& all, const RawScenarios& more) {
    mergeTimeAxes(all, more);
    all.numbers.insert(all.numbers.end(), more.numbers.begin(), more.numbers.end());
    all.names.clear();
    if (all.numbers.size() > kMaxScenarios)
        refuseOversized(more.place, "100,000 scenarios");
    for (size_t i = 0; i < all.series.size(); ++i) {
        Paths both(static_cast<int>(all.numbers.size()), all.steps());
        for (int time = 0; time <= both.months(); ++time) {
            both.fill(time, 0);
            std::ranges::copy(more.series[i].paths.at(time),
                              std::ranges::copy(all.series[i].paths.at(time), both.row(time)).out);
        }
        all.series[i].paths = std::move(both);
        all.series[i].remainders.reset();
    }
}

Paths reordered(const Paths& paths, const std::vector<size_t>& order) {
    Paths sorted(paths.scenarios(), paths.months());
    for (int time = 0; time <= paths.months(); ++time) {
        sorted.fill(time, 0);
        std::ranges::transform(order, sorted.row(time),
                               [&](size_t scenario) { return paths.row(time)[scenario]; });
    }
    return sorted;
}

/// Puts the named scenarios of `more` in the order of `all`.
void matchNames(const RawScenarios& all, RawScenarios& more) {
    std::multimap<std::string, size_t> places;
    for (size_t place = 0; place < more.names.size(); ++place)
        places.emplace(lowerCase(more.names[place]), place);
    std::vector<size_t> order;
    for (const std::string& name : all.names) {
        const auto place = places.lower_bound(lowerCase(name));
        if (place == places.end() || place->first != lowerCase(name))
            throw InputError(ErrorCode::InconsistentData, more.place,
                             fmt::format("it has no scenario {}, which {} has. Name them alike.",
                                         inQuotes(name), all.place));
        order.push_back(place->second);
        places.erase(place);
    }
    for (RawSeries& series : more.series) {
        series.paths = reordered(series.paths, order);
        if (series.remainders)
            series.remainders = reordered(*series.remainders, order);
    }
}

void addSeries(RawScenarios& all, RawScenarios more) {
    for (const RawSeries& series : more.series)
        if (const RawSeries* same = findBy(all.series, series.id, &RawSeries::id))
            throw InputError(
                ErrorCode::Duplicate, series.place,
                fmt::format("{} holds the same series. Keep one or, of a workbook, choose one sheet.",
                            same->place));
    if (more.numbers.size() != all.numbers.size())
        throw InputError(ErrorCode::InconsistentData, more.place,
                         fmt::format("it has {} scenarios, and {} has {}. Is one of them cut off?",
                                     more.numbers.size(), all.place, all.numbers.size()));
    mergeTimeAxes(all, more);
    if (all.names.empty())
        all.names = more.names;
    else if (!more.names.empty())
        matchNames(all, more);
    // The workbook's UST.csv counts from 1, whatever the scenarios' actual numbers.
    if (all.countsFromOne())
        all.numbers = more.numbers;
    else if (!more.countsFromOne() && more.numbers != all.numbers)
        throw InputError(
            ErrorCode::InconsistentData, more.place,
            fmt::format("its scenarios have other numbers than those of {}. Check that they are of one set.",
                        all.place));
    std::ranges::move(more.series, std::back_inserter(all.series));
}

} // namespace

RawScenarios mergeScenarioFiles(std::vector<RawScenarios> files) {
    std::ranges::stable_sort(files, {}, [](const RawScenarios& file) { return file.numbers.front(); });
    std::vector<RawScenarios> parts;
    for (RawScenarios& file : files) {
        RawScenarios* const before = findIf(parts, [&](const RawScenarios& part) {
            const auto kind = [](const RawSeries& series) { return std::pair(series.id, series.values); };
            return part.numbers.back() < file.numbers.front() &&
                   std::ranges::equal(part.series, file.series, {}, kind, kind);
        });
        if (before != nullptr)
            appendScenarios(*before, file);
        else
            parts.push_back(std::move(file));
    }
    for (size_t i = 1; i < parts.size(); ++i)
        addSeries(parts.front(), std::move(parts[i]));
    return std::move(parts.front());
}

double parseCellValue(const Row& row, size_t column, const std::string& place, Mapping::Kind values) {
    const std::string& cell = row.at(column);
    std::string text = cell;
    // Commas before a decimal point can only be thousands separators.
    if (const size_t comma = text.rfind(','); comma != std::string::npos && text.find('.') == comma + 4)
        std::erase(text, ',');
    const auto quantity = parseQuantity(text, DecimalMark::PointOrComma);
    if (!quantity || std::abs(quantity->number) > 1e36)
        throw InputError(cell.empty() ? ErrorCode::MissingValue : ErrorCode::NotANumber,
                         formatLocation(place, row.line, column + 1),
                         (cell.empty() ? "the cell is empty" : inQuotes(cell) + " is not a number") +
                             ". Correct it, or write the file again.");
    const bool percent = values == Mapping::Kind::Percent || values == Mapping::Kind::PercentReturn;
    const Unit otherUnit = values == Mapping::Kind::BasisPoints ? Unit::BasisPoints : Unit::Number;
    return quantity->unit ? toDisplay(quantity->value(), percent ? Unit::Percent : otherUnit)
                          : quantity->number;
}

void refuseOversized(const std::string& place, const char* limit) {
    throw InputError(ErrorCode::LimitExceeded, place,
                     fmt::format("this is over the limit of {}. Split the file.", limit));
}

} // namespace plumb
