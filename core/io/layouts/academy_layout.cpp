// The Academy's layout has a file for each series. Its workbook writes all tenors to one table, headed by
// bare years.
#include "core/io/layouts/known_layouts.h"
#include "core/market/curve.h"
#include "core/models/series.h"
#include "core/text/words.h"

namespace plumb {
namespace {

// Where a series has several names, exports use the first.
constexpr std::array<IdAndLabel, 21> kAcademyFunds{{{"equity_us", "US"},
                                                    {"equity_intl", "INTL"},
                                                    {"equity_intl", "INT"},
                                                    {"equity_small", "SMALL"},
                                                    {"equity_aggr", "AGGR"},
                                                    {"money", "MONEY"},
                                                    {"govt_intermediate", "ITGVT"},
                                                    {"govt_intermediate", "INTGOV"},
                                                    {"corp_long", "LTCORP"},
                                                    {"fixed", "FIXED"},
                                                    {"balanced", "BALANCED"},
                                                    {"equity_us", "US equity"},
                                                    {"equity_us", "US diversified"},
                                                    {"equity_intl", "International"},
                                                    {"equity_small", "Small cap"},
                                                    {"equity_small", "Intermediate risk"},
                                                    {"equity_aggr", "Aggressive"},
                                                    {"money", "Money market"},
                                                    {"govt_intermediate", "INTGOVT"},
                                                    {"corp_long", "Long corp"},
                                                    {"fixed", "Fixed income"}}};

std::string stemOf(const std::string& fileName) {
    const size_t dot = fileName.rfind('.');
    // The dot in "UST_0.5y" does not start an extension.
    const bool hasExtension = dot != std::string::npos && dot + 1 < fileName.size() &&
                              (fileName[dot + 1] < '0' || fileName[dot + 1] > '9');
    return fileName.substr(0, hasExtension ? dot : fileName.size());
}

std::optional<std::string> seriesOfTenor(std::optional<double> years) {
    const auto* tenor = std::ranges::find(kTenorYears, years.value_or(0));
    return tenor != kTenorYears.end()
               ? std::optional(tenorSeries(static_cast<size_t>(tenor - kTenorYears.begin())))
               : std::nullopt;
}

} // namespace

std::string academyFileStem(const std::string& id) {
    if (tenorOf(id) && id.starts_with(kPar))
        return "UST" + id.substr(3);
    const IdAndLabel* fund = findBy(kAcademyFunds, id, &IdAndLabel::id);
    return fund != nullptr ? fund->label : "";
}

std::optional<std::string> findAcademySeries(const std::string& fileName) {
    const std::string stem = stemOf(fileName);
    // The ACLI's workbook gives a tenor in years without a unit, as in UST_20.
    if (auto tenor = seriesOfTenor(
            parseTenor(lowerCase(stem).starts_with("ust_") && isNumber(stem.substr(4)) ? stem + 'y' : stem)))
        return tenor;
    const IdAndLabel* fund =
        findIf(kAcademyFunds, [&](const IdAndLabel& each) { return sameName(each.label, stem); });
    return fund != nullptr ? std::optional<std::string>(fund->id) : std::nullopt;
}

bool isAcademyFileName(const std::string& fileName) {
    return findAcademySeries(fileName) || sameName(stemOf(fileName), "UST");
}

std::vector<std::string> withoutWorkbookSuffix(std::vector<std::string> fileNames) {
    const std::vector<std::string> stems =
        transformed(fileNames, [](const std::string& name) { return lowerCase(stemOf(name)); });
    const std::string* equity = findIf(stems, [&](const std::string& stem) {
        return stem.starts_with("us") && !stem.starts_with("ust") &&
               (contains(stems, "ust" + stem.substr(2)) || contains(stems, "ust_20y" + stem.substr(2)));
    });
    if (equity == nullptr || contains(stems, "us"))
        return fileNames;
    for (size_t i = 0; i < stems.size(); ++i)
        if (stems[i].ends_with(equity->substr(2)))
            fileNames[i] = stems[i].substr(0, stems[i].size() + 2 - equity->size()) + ".csv";
    return fileNames;
}

std::optional<Mapping> recognizeAcademyRates(const TableHead& head) {
    Mapping mapping{.scenario = head.header.at(0),
                    .time = head.header.at(1),
                    .monthsPerUnit = monthsInNamedUnit(head.header.at(1)),
                    .known = Layout::Academy};
    if (!sameName(mapping.scenario, "scenario") || mapping.monthsPerUnit == 0 || numberInLabel(mapping.time))
        return std::nullopt;
    for (size_t column = 2; column < head.header.cells.size(); ++column) {
        const std::string& heading = head.header.cells[column];
        const auto series = isNumber(heading) ? seriesOfTenor(numberInLabel(heading)) : std::nullopt;
        if (!series && !head.isTextColumn(column))
            return std::nullopt;
        mapping.columns.push_back({heading, series.value_or("")});
    }
    return mapping.columns.empty() ? std::nullopt : std::optional(mapping);
}

} // namespace plumb
