// Generates made-up scenarios of the form that the NAIC's vendor has published, in plain double precision.
// It shares no model code with the product, and takes Euler steps where the product takes Andersen's.
#pragma once

#include "core/compute/matrix.h"
#include "core/recovery/recovery.h"
#include "core/text/algorithms.h"
#include "tests/support/naic_files.h"
#include "tests/support/requests.h"

#include <fmt/format.h>
#include <numbers>
#include <random>

namespace plumb {

struct StandIn {
    using Triple = std::array<double, 3>;
    static constexpr size_t kNodes = 62;
    using Rates = std::array<double, kNodes>;

    Triple kappa{0.95, 0.19, 0.015};
    Triple theta{0.05, 0.0135, 0.0009};
    Triple sigma{0.05, 0.037, 0.034};
    /// The real-world speeds of mean reversion and long-run levels.
    Triple speed{0.7, 0.2, 0.07};
    Triple level{0.048, 0.05, 0.055};
    double shift = -0.125;
    int stepsPerMonth = 3;
    /// Returns the share of the starting gap that is left after some years. If it is null, the gap rolls
    /// forward.
    std::function<double(double years)> fading;
    /// The floor must be increasing. The default is the published dynamic floor.
    std::function<double(double spot)> floor = dynamicFloor;
    /// These three depart from the published form.
    double correlation = 0;
    double shockScale = 1;
    double fourthFactor = 0;

    std::string date = "2026-09-30";
    double curveShift = 0;
    int scenarios = 300;
    int months = 120;
    int decimals = 6;
    unsigned seed = 34;
    /// With TenTenors, the files have only the ten main par yields and spot rates.
    enum class Columns { All, TenTenors } columns = Columns::All;

    static double dynamicFloor(double spot) {
        const double fraction =
            interpolate({{-0.0655, 0.014 / 0.0695}, {-0.024, 0.004 / 0.028}, {0.004, 0.2}}, spot);
        return 0.004 + fraction * (spot - 0.004);
    }

    /// Returns the scenarios as if they had been imported from "theirs.csv".
    RunRequest request() const;
    /// Returns the scenarios in the NAIC's layout.
    QByteArray text() const;
};

/// Steps a StandIn through time, and records each column of its files.
class StandInRun {
public:
    explicit StandInRun(const StandIn& model)
        : m_model(model), m_random(model.seed), m_funds(model.seed + 1) {
        fitStart();
        for (int scenario = 0; scenario < model.scenarios; ++scenario)
            runScenario(scenario);
    }

    /// The ids of the series, in the order of the NAIC's columns and then the funds' wealth factors.
    std::vector<std::string> ids;
    std::vector<Paths> columns;

private:
    using Rates = StandIn::Rates;

    static double years(size_t node) {
        return node == 0 ? 1.0 / 12 : node == 1 ? 0.25 : 0.5 * static_cast<double>(node - 1);
    }
    static size_t nodeAt(int months) { return months == 1 ? 0 : static_cast<size_t>(1 + months / 6); }

    /// No floor lowers a rate, or acts at 2% or above.
    double floored(double spot) const { return spot >= 0.02 ? spot : std::max(spot, m_model.floor(spot)); }

    double unfloored(double rate) const {
        double low = -1, high = rate;
        for (int halving = 0; halving < 60; ++halving)
            (floored((low + high) / 2) < rate ? low : high) = (low + high) / 2;
        return high;
    }

    void fitStart() {
        const Start start = startOn(m_model.date);
        Quotes quotes{{years(0), start.quotedOneMonth.value()}};
        for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
            quotes[kTenorYears.at(tenor)] = start.quoted[tenor];
        std::vector<double> targets;
        double prices = 0;
        for (size_t node = 0; node < StandIn::kNodes; ++node) {
            const double t = years(node), par = interpolate(quotes, t) + m_model.curveShift;
            const double price = (t < 0.5 ? 1 + par * (0.5 - t) : 1 - par / 2 * prices) / (1 + par / 2);
            prices += t < 0.5 ? 0 : price;
            m_constant.at(node) = m_model.shift;
            std::vector<double>& loadings = m_loadings.emplace_back();
            for (size_t k = 0; k < 3; ++k) {
                const double kappa = m_model.kappa.at(k),
                             variance = m_model.sigma.at(k) * m_model.sigma.at(k);
                const double h = std::sqrt(kappa * kappa + 2 * variance),
                             below = 2 * h + (kappa + h) * std::expm1(h * t);
                m_constant.at(node) -=
                    2 * m_model.theta.at(k) / variance * (std::log(2 * h / below) + (kappa + h) * t / 2) / t;
                loadings.push_back(2 * std::expm1(h * t) / below / t);
            }
            targets.push_back(unfloored(-std::log(price) / t) - m_constant.at(node));
        }
        std::ranges::copy(linearLeastSquares(m_loadings, targets), m_start.begin());
        if (std::ranges::min(m_start) <= 0)
            throw std::domain_error("these parameters give a negative starting factor on " + m_model.date);
        Quotes integral{{0, 0}};
        for (size_t node = 0; node < StandIn::kNodes; ++node)
            integral[years(node)] = years(node) * (targets[node] - fromFactors(node, m_start));
        for (int month = 0; month <= m_model.months; ++month) {
            Rates& gap = m_gaps.emplace_back();
            for (size_t node = 0; node < gap.size(); ++node) {
                const double now = month / 12.0, t = years(node);
                gap.at(node) =
                    (m_model.fading ? integral[t] * m_model.fading(now)
                                    : interpolate(integral, now + t) - interpolate(integral, now)) /
                    t;
            }
        }
    }

    double fromFactors(size_t node, const StandIn::Triple& factors) const {
        return m_loadings[node][0] * factors[0] + m_loadings[node][1] * factors[1] +
               m_loadings[node][2] * factors[2];
    }

    void step(StandIn::Triple& factors) {
        const double dt = 1.0 / 12 / m_model.stepsPerMonth, rho = m_model.correlation;
        for (int i = 0; i < m_model.stepsPerMonth; ++i) {
            StandIn::Triple z{normal(m_random), normal(m_random), normal(m_random)};
            z[2] = rho * z[1] + std::sqrt(1 - rho * rho) * z[2];
            for (size_t k = 0; k < 3; ++k)
                factors.at(k) = std::max(
                    0.0,
                    factors.at(k) + m_model.speed.at(k) * (m_model.level.at(k) - factors.at(k)) * dt +
                        m_model.shockScale * m_model.sigma.at(k) * std::sqrt(factors.at(k) * dt) * z.at(k));
        }
    }

    /// The standard library's normal distribution differs between platforms, unlike this Box-Muller
    /// transform.
    static double normal(std::mt19937_64& engine) {
        const auto uniform = [&] { return (static_cast<double>(engine() >> 11U) + 0.5) * 0x1p-53; };
        const double radius = std::sqrt(-2 * std::log(uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }

    double rounded(double value) const { return std::round(value * m_scale) / m_scale; }

    void record(const auto& id, double value) {
        if (m_column == columns.size()) {
            ids.push_back(id());
            Paths& added = columns.emplace_back(m_model.scenarios, m_model.months);
            for (int month = 0; month <= m_model.months; ++month)
                added.fill(month, 1);
        }
        columns[m_column++].row(m_month)[m_scenario] = static_cast<float>(value);
    }

    void recordYields(const Rates& spots, const Rates& pars) {
        for (const char* kind : {kSpot, kPar})
            for (const int months : kNaicTenorMonths)
                if (m_model.columns == StandIn::Columns::All || contains(kTenorYears, months / 12.0))
                    record([&] { return yieldSeries(months, kind); },
                           rounded((std::string_view(kind) == kPar ? pars : spots).at(nodeAt(months))));
    }

    /// Records a 7-year Treasury fund, a 20-year corporate fund, an equity fund, and a blend of the first and
    /// third.
    void recordFunds(const Rates& before, const Rates& after, std::array<double, 4>& wealth) {
        const auto bond = [&](int months) {
            const double old = before.at(nodeAt(months)), now = after.at(nodeAt(months));
            return std::array{(old - now) / now * (1 - std::pow(1 + now / 2, -months / 6.0)), old / 12};
        };
        std::array parts{bond(84), bond(240), std::array{0.005 + 0.045 * normal(m_funds), 0.0015},
                         std::array{0.0, 0.0}};
        parts[1] = {parts[1][0] + 0.01 * normal(m_funds), parts[1][1] + 0.001};
        parts[3] = {0.4 * parts[0][0] + 0.6 * parts[2][0], 0.4 * parts[0][1] + 0.6 * parts[2][1]};
        constexpr std::array kFunds{"govt_intermediate", "ig_long", "equity_us", "balanced"};
        for (size_t fund = 0; fund < parts.size(); ++fund) {
            const double price = m_month > 0 ? rounded(parts.at(fund)[0]) : 0,
                         income = m_month > 0 ? rounded(parts.at(fund)[1]) : 0;
            record([&] { return returnPartSeries(kPriceReturn, kFunds.at(fund)); }, price);
            record([&] { return returnPartSeries(kIncomeReturn, kFunds.at(fund)); }, income);
            wealth.at(fund) *= 1 + price + income;
        }
        for (size_t fund = 0; fund < parts.size(); ++fund)
            record([&] { return kFunds.at(fund); }, wealth.at(fund));
    }

    void runScenario(int scenario) {
        m_scenario = scenario;
        StandIn::Triple factors = m_start;
        std::array<double, 4> wealth{1, 1, 1, 1};
        Rates spots{}, pars{};
        for (m_month = 0; m_month <= m_model.months; ++m_month) {
            const Rates before = pars;
            const double hump =
                m_month > 0 && m_model.fourthFactor != 0 ? m_model.fourthFactor * normal(m_random) : 0;
            double prices = 0;
            for (size_t node = 0; node < spots.size(); ++node) {
                const double t = years(node);
                spots[node] = floored(m_constant[node] + m_gaps[static_cast<size_t>(m_month)][node] +
                                      fromFactors(node, factors) + (t > 4 && t < 8 ? hump : 0));
                const double price = std::exp(-spots[node] * t);
                prices += t < 0.5 ? 0 : price;
                pars[node] = (1 - price) / (t < 0.5 ? price / 2 - (0.5 - t) : prices / 2);
            }
            m_column = 0;
            recordYields(spots, pars);
            if (m_model.columns == StandIn::Columns::All)
                recordFunds(before, pars, wealth);
            step(factors);
        }
    }

    const StandIn& m_model;
    double m_scale = std::pow(10, m_model.decimals);
    std::mt19937_64 m_random;
    std::mt19937_64 m_funds;
    Matrix m_loadings;
    Rates m_constant{};
    StandIn::Triple m_start{};
    std::vector<Rates> m_gaps;
    int m_scenario = 0;
    int m_month = 0;
    size_t m_column = 0;
};

inline RunRequest StandIn::request() const {
    StandInRun run(*this);
    ImportedSet files{.source = "theirs.csv", .layout = "goes", .months = months};
    for (int scenario = 1; scenario <= scenarios; ++scenario)
        files.numbers.push_back(scenario);
    for (size_t column = 0; column < run.ids.size(); ++column)
        files.add(run.ids[column], StoredPaths(share(std::move(run.columns[column]))));
    files.key = hashOf(files);
    Start start{.date = startOn(date).date, .source = StartSource::Scenarios};
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        start.quoted.yields.at(tenor) = widen(*files.paths(tenorSeries(tenor)).load()->row(0));
    return makeRequest(std::move(files), start, {});
}

inline QByteArray StandIn::text() const {
    const StandInRun run(*this);
    QByteArrayList headings = naicHeadings();
    headings.removeIf([](const QByteArray& heading) {
        return (heading.contains("Price") || heading.contains("Income")) && !heading.startsWith("Int Govt") &&
               !heading.startsWith("Long Inv") && !heading.startsWith("Large Cap") &&
               !heading.contains("Balanced");
    });
    std::string text = headings.join(',').toStdString() + "\r\n";
    for (int scenario = 0; scenario < scenarios; ++scenario)
        for (int month = 0; month <= months; ++month) {
            text += std::to_string(scenario + 1) + ',' + std::to_string(month);
            for (const Paths& column : std::span(run.columns).first(static_cast<size_t>(headings.size()) - 2))
                fmt::format_to(std::back_inserter(text), ",{:.{}f}", column.row(month)[scenario], decimals);
            text += "\r\n";
        }
    return QByteArray::fromStdString(text);
}

/// Returns the root mean square difference of two series, over the scenarios and months of the first.
inline double rootMeanSquareGap(const Paths& first, const Paths& second) {
    double squares = 0;
    for (int month = 1; month <= first.months(); ++month)
        for (int i = 0; i < first.scenarios(); ++i)
            squares += std::pow(double{first.row(month)[i]} - second.row(month)[i], 2);
    return std::sqrt(squares / first.months() / first.scenarios());
}

/// Returns the root mean square error of the ten yields, against the stand-in's own run from that date.
inline double replayError(const Recovery& recovery, StandIn truth, const std::string& date) {
    truth.date = date;
    truth.columns = StandIn::Columns::TenTenors;
    const RunRequest expected = truth.request();
    Simulation simulation = replaySimulation(recovery.replay);
    simulation.start = startOn(date);
    const GeneratedSet replayed(simulation);
    double squares = 0;
    for (const std::string& id : allTenorSeries())
        squares +=
            std::pow(rootMeanSquareGap(*replayed.set.paths(id), *expected.imported().paths(id).load()), 2);
    return std::sqrt(squares / kTenorCount);
}

} // namespace plumb
