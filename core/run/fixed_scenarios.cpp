#include "core/run/fixed_scenarios.h"

#include "core/models/series.h"
#include "core/run/exclusion_scenarios.h"
#include "core/scenarios/stored_set.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

using Series = std::vector<std::pair<std::string, PathsPtr>>;

PathsPtr tabulated(size_t scenarios, int months,
                   const std::function<double(size_t scenario, int month)>& value) {
    Paths paths(static_cast<int>(scenarios), months);
    for (int month = 0; month <= months; ++month) {
        paths.fill(month, value(0, month));
        for (size_t scenario = 1; scenario < scenarios; ++scenario)
            paths.row(month)[scenario] = static_cast<float>(value(scenario, month));
    }
    return share(std::move(paths));
}

/// Returns the paths of the ten tenors, as `yield` gives them from each starting yield.
Series movedCurves(const Curve& curve, size_t scenarios, int months,
                   const std::function<double(double start, size_t scenario, double years)>& yield) {
    Series series;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        series.emplace_back(tenorSeries(tenor), tabulated(scenarios, months, [&](size_t scenario, int month) {
                                return yield(curve[tenor], scenario, month / 12.0);
                            }));
    return series;
}

/// The zero-based index of the first of New York's three falling scenarios, which mirror the rising three.
constexpr size_t kFirstFall = 4;

double parallelShift(size_t scenario, double years) {
    const std::array rises{0.0, 0.005 * std::min(years, 10.0), 0.01 * std::max(0.0, 5 - std::abs(years - 5)),
                           years > 0 ? 0.03 : 0};
    return scenario < kFirstFall ? rises.at(scenario) : -rises.at(scenario - kFirstFall + 1);
}

/// At or below this yield, the modified scenarios fall a quarter as fast.
constexpr double kLowYield = 0.025;

/// Returns the yield after a fall whose pace each year depends on the yield at the end of the year before.
double afterFalling(double yield, double pace, double years) {
    for (int year = 0; year < years; ++year)
        yield -= (yield <= kLowYield + 1e-9 ? pace / 4 : pace) * std::min(1.0, years - year);
    return yield;
}

double modifiedFall(double start, size_t scenario, double years) {
    if (scenario == kFirstFall)
        return afterFalling(start, 0.004, std::min(years, 10.0));
    if (scenario == kFirstFall + 1)
        return afterFalling(start, 0.008, std::max(0.0, 5 - std::abs(years - 5)));
    const double held = std::clamp(start, kLowYield, 2 * kLowYield);
    return years > 0 ? start - (held - kLowYield) - (2 * kLowYield - held) / 4 : start;
}

FixedScenarios newYork7(const RunRequest& request, bool modified, std::optional<double> givenFloor) {
    const Curve curve = request.start().curve();
    FixedScenarios fixed;
    fixed.names = {"1 Level",        "2 Gradual up", "3 Up, down", "4 Pop up",
                   "5 Gradual down", "6 Down, up",   "7 Pop down"};
    fixed.note =
        modified ? "Scenarios 5 to 7 are the modified ones of New York's letter for year-end 2026, tenor by "
                   "tenor. The others are parallel moves. Each year's move is spread over its months. "
                 : "Parallel moves of the starting curve. Each year's move is spread over its months. ";
    if (givenFloor)
        fixed.note += fmt::format("No yield is taken below {}.", formatValue(*givenFloor, Unit::Percent));
    else
        fixed.note +=
            fmt::format("As in New York's letter for year-end 2026, no yield falls by more than half the "
                        "starting 5Y, which is {}, or below 0.",
                        formatValue(curve[k5Y] / 2, Unit::Percent));
    const auto yield = [&](double start, size_t scenario, double years) {
        const double floor = givenFloor.value_or(std::max(0.0, start - curve[k5Y] / 2));
        const double moved = modified && scenario >= kFirstFall ? modifiedFall(start, scenario, years)
                                                                : start + parallelShift(scenario, years);
        return std::max(moved, std::min(floor, start));
    };
    fixed.set =
        makeStoredSet(request.start(), movedCurves(curve, fixed.names.size(), request.months(), yield));
    return fixed;
}

double startOf(const ScenarioSet& set, const std::string& id, const Job& job) {
    return widen(set.paths(id, job)->row(0)[0]);
}

FixedScenarios rateSpike(const ScenarioSet& set, bool whatIf, const StressSizes& sizes, const Job& job) {
    if (std::min(sizes.investmentGradeWidening, sizes.highYieldWidening) < 0)
        throw InputError(ErrorCode::OutOfRange, "widening",
                         "the stress never narrows a spread. Give 0 or more.");
    if (const double widest = std::max(sizes.investmentGradeWidening, sizes.highYieldWidening); widest > 0.5)
        throw InputError(ErrorCode::OutOfRange, "widening",
                         formatValue(widest, Unit::Percent) +
                             " is over the limit of 50%. Write it as 100bp.");
    FixedScenarios fixed;
    fixed.names = {whatIf ? "Rate spike, what-if" : "Rate spike"};
    fixed.note = "Rates rise by 100, 200 and 300 bp at 1, 3 and 12 months. By our reading, ";
    fixed.note +=
        whatIf ? "equities rise by 25% in the same proportions. Spreads stay as they start."
               : fmt::format("equities fall by 25% in the same proportions, and spreads widen so, by {} for "
                             "investment grade and {} for high yield. The framework asks for history's "
                             "90th-percentile rise in a year. Plumbline holds no history of spreads: give "
                             "your own figures.",
                             formatValue(sizes.investmentGradeWidening, Unit::BasisPoints),
                             formatValue(sizes.highYieldWidening, Unit::BasisPoints));
    const auto reached = [](double years) {
        return interpolate({{0, 0}, {1.0 / 12, 1.0 / 3}, {0.25, 2.0 / 3}, {1, 1}}, years);
    };
    Series series = movedCurves(set.start.curve(), 1, 12, [&](double start, size_t, double years) {
        return start + 0.03 * reached(years);
    });
    const auto add = [&](const std::string& id, double start, double move) {
        series.emplace_back(
            id, tabulated(1, 12, [&](size_t, int month) { return start + move * reached(month / 12.0); }));
    };
    for (const std::string& id : seriesId("equity", kEquityIndices))
        add(id, 1, whatIf ? 0.25 : -0.25);
    for (const std::string& id : seriesId("spread", kCreditFunds)) {
        const double widening = id == "spread_hy" ? sizes.highYieldWidening : sizes.investmentGradeWidening;
        if (set.has(id))
            add(id, startOf(set, id, job), whatIf ? 0 : widening);
    }
    fixed.set = makeStoredSet(set.start, series);
    return fixed;
}

FixedScenarios severelyAdverse(const ScenarioSet& set, bool literal, const Job& job) {
    // The Federal Reserve's table of 2018: its own start, and then 13 quarters. Yields are in percent.
    constexpr std::array bbb{4.0, 7.1, 7.7, 7.9, 8.0, 8.1, 7.9, 7.5, 7.1, 6.7, 6.3, 5.9, 5.5, 5.0};
    constexpr std::array stocks{27673.0, 13466.0, 11631.0, 10575.0, 10306.0, 9689.0,  10100.0,
                                10949.0, 12031.0, 13234.0, 14713.0, 16323.0, 18143.0, 20168.0};
    constexpr std::array volatility{13.1, 50.7, 62.4, 59.5, 52.8, 47.4, 37.9,
                                    29.7, 23.5, 19.8, 17.5, 16.0, 15.0, 14.4};
    constexpr double nearZero = 0.001;
    constexpr double tenYear = 2.4;

    FixedScenarios fixed;
    fixed.names = {"Severely adverse"};
    fixed.note =
        literal
            ? "The Federal Reserve's 13 quarters of 2018, at its own levels, set after this candidate's "
              "start."
            : "The Federal Reserve's 13 quarters of 2018, as moves from this candidate's start: the 10Y is "
              "unchanged, the 5Y falls 20 bp, and the 3M falls to 0.1%.";
    fixed.note +=
        " Its stock index has no dividends, its volatility index is the market's implied one, and its BBB "
        "yield less the 10Y stands for the IG 5-10 spread.";
    Series series;
    const auto add = [&](const std::string& id, double start, const std::function<double(size_t)>& quarter) {
        series.emplace_back(id, tabulated(1, 39, [&](size_t, int month) {
                                return month % 3 != 0 ? kUndefined
                                       : month == 0   ? start
                                                      : quarter(static_cast<size_t>(month / 3));
                            }));
    };
    const Curve curve = set.start.curve();
    const auto addYield = [&](Tenor tenor, double level, double moved) {
        add(tenorSeries(tenor), curve[tenor],
            [&](size_t) { return literal ? level : std::min(curve[tenor], moved); });
    };
    addYield(k3M, nearZero, nearZero);
    addYield(k5Y, 0.019, std::max(curve[k5Y] - 0.002, nearZero));
    addYield(k10Y, tenYear / 100, curve[k10Y]);
    add("equity_us", 1, [&](size_t quarter) { return stocks.at(quarter) / stocks[0]; });
    add("volatility_us", volatility[0] / 100, [&](size_t quarter) { return volatility.at(quarter) / 100; });
    if (const char* spread = "spread_ig_5_10"; set.has(spread)) {
        const double start = startOf(set, spread, job);
        add(spread, start, [&](size_t quarter) {
            return literal ? (bbb.at(quarter) - tenYear) / 100 : start + (bbb.at(quarter) - bbb[0]) / 100;
        });
    }
    fixed.set = makeStoredSet(set.start, series);
    fixed.set.step = 3;
    return fixed;
}

} // namespace

FixedScenarios fixedScenarios(FixedKind kind, const RunRequest& request, const StressSizes& sizes,
                              Engine& engine, const Job& job) {
    if (kind == FixedKind::Exclusion)
        return exclusionScenarios(request, engine, job);
    if (request.isImported() && request.start().quoted.filled.all())
        throw InputError(ErrorCode::NotApplicable, "",
                         "the fixed scenarios start from a yield curve, which these scenarios lack.");
    if (takesFloor(kind))
        return newYork7(request, kind == FixedKind::NewYork7Modified, sizes.floor);
    const ScenarioSet set = engine.scenarios(request, job);
    if (kind == FixedKind::Liquidity || kind == FixedKind::LiquidityWhatIf)
        return rateSpike(set, kind == FixedKind::LiquidityWhatIf, sizes, job);
    return severelyAdverse(set, kind == FixedKind::Severe2018, job);
}

} // namespace plumb
