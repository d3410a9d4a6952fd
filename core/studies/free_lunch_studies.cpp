#include "core/studies/free_lunch_studies.h"

#include "core/studies/all_pages.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

using Style = ChartData::Trace::Style;

constexpr std::array kTabulatedYears{1, 2, 3, 5, 10, 20, 30};

std::string butterflyPosition(const Butterfly& butterfly) {
    return fmt::format("{} {}, {} {} and {}", butterfly.buysBody ? "long" : "short",
                       kTenorNames.at(butterfly.body), butterfly.buysBody ? "short" : "long",
                       kTenorNames.at(butterfly.body - 1), kTenorNames.at(butterfly.body + 1));
}

/// Rounds down, so that 100% means every scenario.
double wholeTenthsOfPercent(double share) {
    return std::floor(1000 * share + 1e-9) / 1000;
}

std::string describePortfolios(const std::vector<BestPortfolios>& years) {
    const Butterfly& first = years.front().butterfly;
    const double gaining = first.shareOfScenariosGaining;
    std::string text = fmt::format(
        "In the first year, a butterfly ({}) gains in {}, by {} on average. The best portfolio has a Sharpe "
        "ratio of {:.1f} in that year",
        butterflyPosition(first),
        gaining == 1 ? "every scenario"
                     : formatFixed(wholeTenthsOfPercent(gaining), Unit::Percent, 1) + " of the scenarios",
        formatFixed(first.meanGain, Unit::BasisPoints, 0), years.front().anyPortfolio);
    if (const BestPortfolios& later = years.at(std::min<size_t>(years.size(), 10) - 1); later.year > 1)
        text += fmt::format(", and of {:.1f} in year {}", later.anyPortfolio, later.year);
    return text + '.';
}

std::string impliedBond(const FundTracking& fund) {
    const std::string treasury =
        fund.years < 1 ? fmt::format("{:.0f}M", 12 * fund.years) : fmt::format("{:.3g}Y", fund.years);
    return fund.spread.empty() ? treasury + " Treasury"
                               : fmt::format("{} Treasury plus {}", treasury, seriesInfo(fund.spread).label);
}

std::string describeFundTracking(const std::vector<FundTracking>& funds) {
    constexpr double kCloseCorrelation = 0.9;
    std::vector<std::string> loose;
    bool lacksSpreads = false;
    for (const FundTracking& each : funds) {
        const bool isComparable = !each.isCorporate || !each.spread.empty();
        lacksSpreads = lacksSpreads || !isComparable;
        if (isComparable && each.correlation < kCloseCorrelation)
            loose.push_back(fmt::format("{} ({:.2f})", seriesInfo(each.fund).label, each.correlation));
    }
    return (loose.empty() ? fmt::format("No bond fund's correlation with its implied return is under {}.",
                                        kCloseCorrelation)
                          : fmt::format("The correlation with the return that the same scenario's yields "
                                        "imply is under {} for: {}.",
                                        kCloseCorrelation, join(loose, "; "))) +
           (lacksSpreads
                ? " That leaves out the corporate funds, because the scenarios hold no spreads for them."
                : "");
}

Study freeLunchPage(StudyContext& context) {
    const std::string shown = context.offerChoice("show", "Show",
                                                  {{"portfolios", "Treasury portfolios"},
                                                   {"forwards", "Mean yields and forwards"},
                                                   {"funds", "Bond funds"}});
    const ScenarioSet& set = context.scenarios();
    if (shown == "forwards")
        return forwardsStudy(compareWithForwards(set, context.job()));
    return shown == "funds" ? fundTrackingStudy(trackBondFunds(set, context.job()))
                            : portfoliosStudy(findBestPortfolios(set, context.job()));
}

} // namespace

Study forwardsStudy(const std::vector<MeanAndForward>& tenors) {
    Study study{.remark = "A forward yield is one that the starting curve lets an investor lock in. A mean "
                          "below it is a term premium, "
                          "which rewards lending long, and a mean above it rewards lending short."};
    ChartData& chart =
        study.charts.emplace_back(ChartData{.title = "Mean yields (solid) and forward yields (dashed)",
                                            .x = yearsAxis(),
                                            .y = {"Par yield", Unit::Percent},
                                            .paletteColors = true});
    Table& table = study.tables.emplace_back(
        makeTable("Mean less forward yield", "Tenor",
                  transformed(kTabulatedYears, [](int year) { return fmt::format("Year {}", year); })));
    // The 30-year curve gives no forward yield at year 30.
    table.columns.pop_back();
    double widest = 0;
    for (const auto& [tenor, means, forwards] : tenors) {
        const std::string name(kTenorNames.at(tenor));
        const int color = static_cast<int>(table.rows.size());
        chart.traces.push_back(categoryTrace(name, Style::Line, color, means));
        chart.traces.push_back(categoryTrace("", Style::Dashed, color, forwards));
        std::vector<Table::Cell>& row = table.addRow(name);
        for (const int year : std::span(kTabulatedYears).first(table.columns.size() - 1)) {
            const auto at = static_cast<size_t>(year);
            const double gap = at < means.size() ? means[at] - forwards[at] : kUndefined;
            row.push_back(numberCell(gap, Unit::BasisPoints, 0));
            if (std::abs(gap) > widest) {
                widest = std::abs(gap);
                study.headline = fmt::format("The widest gap in the table is in year {}, where the mean {} "
                                             "yield is {} {} its forward.",
                                             year, name, formatFixed(widest, Unit::BasisPoints, 0),
                                             gap < 0 ? "below" : "above");
            }
        }
    }
    return study;
}

Study portfoliosStudy(const std::vector<BestPortfolios>& years) {
    Study study{
        .headline = describePortfolios(years),
        .remark =
            "Each portfolio buys or sells par Treasuries, holds them for a year and is financed at the 1Y "
            "rate, with no trading costs. "
            "A Sharpe ratio far above 1 is a free lunch that a projected investment strategy could exploit."};
    const auto line = [&](const char* name, int color, double BestPortfolios::*ratio) {
        return ChartData::Trace{
            name, Style::Path, color,
            transformed(years, [](const BestPortfolios& each) { return static_cast<double>(each.year); }),
            transformed(years, ratio)};
    };
    study.charts.push_back({.title = "Highest Sharpe ratio in each year",
                            .x = {"Year", Unit::Number},
                            .y = {"Sharpe ratio", Unit::Number},
                            .traces = {line("Any portfolio", 0, &BestPortfolios::anyPortfolio),
                                       line("One bond", kNeutralColor, &BestPortfolios::singleBond)}});
    Table& table = study.tables.emplace_back(makeTable(
        "Best Treasury portfolios", "Year", {"Sharpe ratio, one bond", "Sharpe ratio, any portfolio"}));
    table.columns.insert(
        table.columns.end(),
        {{"Best butterfly", Table::Column::Kind::Text},
         {.title = "Mean gain",
          .help = "The butterfly's mean excess return, as a share of the middle bond's price."},
         {"Scenarios with a gain"}});
    for (const auto& [year, singleBond, anyPortfolio, butterfly] : years)
        if (contains(kTabulatedYears, year))
            table.rows.push_back(
                {{std::to_string(year)},
                 numberCell(singleBond, Unit::Number, 2),
                 numberCell(anyPortfolio, Unit::Number, 2),
                 {capitalized(butterflyPosition(butterfly))},
                 numberCell(butterfly.meanGain, Unit::BasisPoints, 1),
                 numberCell(wholeTenthsOfPercent(butterfly.shareOfScenariosGaining), Unit::Percent, 1)});
    return study;
}

Study fundTrackingStudy(const std::vector<FundTracking>& funds) {
    if (funds.empty())
        return unavailable("These scenarios have no monthly returns of bond funds.");
    Study study{.headline = describeFundTracking(funds),
                .remark = "The implied return is that of a par bond which is rolled monthly over the first "
                          "ten years, at the same scenario's yields. "
                          "It has no defaults or downgrades, so a corporate fund should earn less than a "
                          "bond with its spread."};
    Table& table =
        study.tables.emplace_back(makeTable("Bond funds and their implied returns", "Fund",
                                            {"Correlation", "Fund less bond, a year", "Tracking error",
                                             "First-year losses, fund", "First-year losses, bond"}));
    table.columns.insert(table.columns.begin() + 1, {"Bond", Table::Column::Kind::Text});
    for (const FundTracking& each : funds)
        table.rows.push_back({{seriesInfo(each.fund).label},
                              {impliedBond(each)},
                              numberCell(each.correlation, Unit::Number, 2),
                              numberCell(each.meanGap, Unit::BasisPoints, 0),
                              numberCell(each.trackingError, Unit::BasisPoints, 0),
                              numberCell(each.fundLosses, Unit::Percent, 1),
                              numberCell(each.impliedLosses, Unit::Percent, 1)});
    return study;
}

const PageDescriptor kFreeLunchPage{"free-lunches", "Free lunches", freeLunchPage, requireWholeCurve};

} // namespace plumb
