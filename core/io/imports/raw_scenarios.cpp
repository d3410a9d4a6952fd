#include "core/io/imports/raw_scenarios.h"

#include "core/text/words.h"

#include <map>

namespace plumb {
namespace {

void mergeTimeAxes(RawScenarios& all, const RawScenarios& more) {
    if (more.steps() != all.steps())
        throw InputError(ErrorCode::InconsistentData, more.place,
                         "it has {} times, and {} has {}. Is one of them cut off?", more.steps() + 1,
                         all.place, all.steps() + 1);
    if ((all.step > 0 && more.step > 0 && all.step != more.step) ||
        (all.date && more.date && all.date != more.date))
        throw InputError(ErrorCode::InconsistentData, more.place,
                         "its times are not those of {}. Check their unit and their start.", all.place);
    all.step = std::max(all.step, more.step);
    all.stepIsStated = all.stepIsStated || more.stepIsStated;
    all.date = all.date ? all.date : more.date;
}

/// Puts the named scenarios of `more` in the order of `all`.
void matchNames(const RawScenarios& all, RawScenarios& more) {
    std::multimap<std::string, int> places;
    for (int place = 0; const std::string& name : more.names)
        places.emplace(lowerCase(name), place++);
    std::vector<int> order;
    for (const std::string& name : all.names) {
        const auto place = places.lower_bound(lowerCase(name));
        if (place == places.end() || place->first != lowerCase(name))
            throw InputError(ErrorCode::InconsistentData, more.place,
                             "it has no scenario {}, which {} has. Name them alike.", inQuotes(name),
                             all.place);
        order.push_back(place->second);
        places.erase(place);
    }
    for (RawSeries& series : more.series) {
        series.paths = StoredPaths(share(series.paths.load()->selectScenarios(order)));
        if (series.remainders)
            series.remainders = series.remainders->selectScenarios(order);
    }
}

void addSeries(RawScenarios& all, RawScenarios more) {
    for (const RawSeries& series : more.series)
        if (const RawSeries* same = findBy(all.series, series.id, &RawSeries::id))
            throw InputError(ErrorCode::Duplicate, series.place,
                             "{} holds the same series. Keep one, join the files if they are parts of one "
                             "set, or choose one sheet of a workbook.",
                             same->place);
    if (more.numbers.size() != all.numbers.size())
        throw InputError(ErrorCode::InconsistentData, more.place,
                         "it has {} scenarios, and {} has {}. Is one of them cut off?", more.numbers.size(),
                         all.place, all.numbers.size());
    mergeTimeAxes(all, more);
    if (all.names.empty())
        all.names = more.names;
    else if (!more.names.empty())
        matchNames(all, more);
    // The workbook's UST.csv counts from 1, whatever the scenarios' actual numbers.
    if (all.countsFromOne())
        all.numbers = more.numbers;
    else if (!more.countsFromOne() && more.numbers != all.numbers)
        throw InputError(ErrorCode::InconsistentData, more.place,
                         "its scenarios have other numbers than those of {}. Check that they are of one set.",
                         all.place);
    std::ranges::move(more.series, std::back_inserter(all.series));
}

} // namespace

RawScenarios mergeScenarioFiles(std::vector<RawScenarios> files) {
    for (size_t i = 1; i < files.size(); ++i)
        addSeries(files.front(), std::move(files[i]));
    return std::move(files.front());
}

double parseCellValue(const Row& row, size_t column, const std::string& place, Mapping::Kind values) {
    const std::string& cell = row.at(column);
    const auto quantity = parseCell(cell);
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
    throw InputError(ErrorCode::LimitExceeded, place, "this is over the limit of {}. Split the file.", limit);
}

} // namespace plumb
