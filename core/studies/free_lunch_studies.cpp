#include "core/studies/free_lunch_studies.h"

#include "core/studies/all_pages.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

using Style = ChartData::Trace::Style;

constexpr std::array kTabulatedYears{1, 2, 3, 5, 10, 20, 30};
constexpr double kFreeLunchSharpeRatio = 2;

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
    const BestPortfolios& best = *std::ranges::max_element(years, {}, &BestPortfolios::anyPortfolio);
    std::vector<int> free;
    for (const BestPortfolios& each : years)
        if (each.anyPortfolio > kFreeLunchSharpeRatio)
            free.push_back(each.year);
    if (free.empty())
        return fmt::format(
            "No year offers a free lunch: the highest Sharpe ratio of any Treasury portfolio is {:.1f}.",
            best.anyPortfolio);
    const double gaining = best.butterfly.shareOfScenariosGaining;
    return fmt::format("There is a free lunch in {} {}. In year {} a Treasury portfolio reaches a Sharpe "
                       "ratio of {:.1f}, and a butterfly ({}) gains in {}, by {} on average.",
                       free.size() == 1 ? "year" : "years", joinFirstRanges(free), best.year,
                       best.anyPortfolio, butterflyPosition(best.butterfly),
                       gaining == 1 ? "every scenario"
                                    : formatFixed(wholeTenthsOfPercent(gaining), Unit::Percent, 1) +
                                          " of the scenarios",
                       formatFixed(best.butterfly.meanGain, Unit::BasisPoints, 0));
}

std::string impliedBond(const FundTracking& fund) {
    const std::string treasury =
        fund.years < 1 ? fmt::format("{:.0f}M", 12 * fund.years) : fmt::format("{:.3g}Y", fund.years);
    return fund.spread.empty() ? treasury + " Treasury"
                               : fmt::format("{} Treasury plus {}", treasury, seriesInfo(fund.spread).label);
}

std::string describeFundTracking(const std::vector<FundTracking>& funds) {
    constexpr double kCloseCorrelation = 0.9, kSmallGap = 0.0025;
    std::vector<std::string> sentences, loose, biased;
    bool lacksSpreads = false, anyFollows = false;
    for (const FundTracking& each : funds) {
        const std::string fund = seriesInfo(each.fund).label;
        const bool isComparable = !each.isCorporate || !each.spread.empty();
        lacksSpreads = lacksSpreads || !isComparable;
        anyFollows = anyFollows || (isComparable && each.correlation >= kCloseCorrelation);
        // A fund whose return never varies has no correlation.
        if (isComparable && !(each.correlation >= kCloseCorrelation))
            loose.push_back(fmt::format("{} ({})", fund, formatFixed(each.correlation, Unit::Number, 2)));
        if (!each.isCorporate && each.correlation >= kCloseCorrelation && std::abs(each.meanGap) > kSmallGap)
            biased.push_back(fmt::format("{} ({} {})", fund,
                                         formatFixed(std::abs(each.meanGap), Unit::BasisPoints, 0),
                                         each.meanGap < 0 ? "less" : "more"));
    }
    if (!loose.empty())
        sentences.push_back(fmt::format("These funds have a correlation under {} with the return that their "
                                        "own scenario's yields imply: {}.",
                                        kCloseCorrelation, joinList(loose, "and")));
    if (!biased.empty())
        sentences.push_back(fmt::format(
            "These Treasury funds earn a different yearly return from the one that their yields imply: {}.",
            joinList(biased, "and")));
    if (sentences.empty() && anyFollows)
        sentences.emplace_back("The bond funds follow the returns that their own scenario's yields imply.");
    if (lacksSpreads)
        sentences.emplace_back(
            "The corporate funds are not judged, because the scenarios hold no spreads for them.");
    return join(sentences, " ");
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
    Study study{.headline = describePortfolios(years),
                .remark = std::string("Each portfolio buys or sells par Treasuries, holds them for a year "
                                      "and is financed at the 1Y rate, with no trading costs. ") +
                          kFreeLunchDefinition +
                          " In the first years, the usual cause is the adjustment by which a model matches "
                          "its starting curve."};
    const auto line = [&](const char* name, int color, double BestPortfolios::*ratio) {
        return ChartData::Trace{
            name, Style::Path, color,
            transformed(years, [](const BestPortfolios& each) { return static_cast<double>(each.year); }),
            transformed(years, ratio)};
    };
    study.charts.push_back({.title = "Highest Sharpe ratio in each year",
                            .x = {"Year", Unit::Number},
                            .y = {.title = "Sharpe ratio", .logarithmic = true},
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
                          "bond with its spread. The gap is the fund's return less the bond's, and the last "
                          "two columns are shares of the scenarios."};
    Table& table = study.tables.emplace_back(makeTable("Bond funds and their implied returns", "Fund",
                                                       {"Correlation", "Annual return gap", "Tracking error",
                                                        "Fund loses in year 1", "Bond loses in year 1"}));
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
