// Projects the contracts on one scenario as the manual describes them, sharing no code with the product.
#pragma once

#include "core/contracts/contract.h"
#include "core/scenarios/scenario_set.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace plumb {

/// Gives a reference projection the terms of one contract and the values of one scenario.
class ReferenceScenario {
public:
    ReferenceScenario(const Contract& contract, const ScenarioSet& set, int place, double assets = 0)
        : m_contract(contract), m_set(set), m_place(place), m_assets(assets) {}

    double startingAssets() const { return m_assets; }

    double term(const char* key) const {
        return std::get<double>(m_contract.values.at(m_contract.base + '.' + key));
    }
    /// Returns the mortality rate in the projection year, counted from 0, or 1 past the end of the table.
    double deaths(int year) const {
        const auto place =
            static_cast<size_t>(static_cast<int>(term("age")) + year - m_contract.mortality->firstAge);
        return place < m_contract.mortality->rates.size() ? m_contract.mortality->rates[place] : 1;
    }
    double at(const std::string& id, int month) const { return m_set.paths(id)->row(month)[m_place]; }
    double yield(int year, int maturity) const {
        const std::map<int, std::string> tenors{{1, "ust_1y"}, {2, "ust_2y"}, {3, "ust_3y"},
                                                {5, "ust_5y"}, {7, "ust_7y"}, {10, "ust_10y"}};
        const auto above = tenors.lower_bound(maturity);
        if (above->first == maturity)
            return at(above->second, 12 * year);
        const auto below = std::prev(above);
        return std::lerp(at(below->second, 12 * year), at(above->second, 12 * year),
                         double(maturity - below->first) / (above->first - below->first));
    }
    /// Returns the annual effective rate of a new bond: the Treasury yield plus the net spread.
    double coupon(int year, int maturity) const {
        return std::pow(1 + (yield(year, maturity) + term("net_spread")) / 2, 2) - 1;
    }

private:
    const Contract& m_contract;
    const ScenarioSet& m_set;
    int m_place;
    double m_assets;
};

/// Holds a bond ladder as a list of individual bonds. A loan is a bond of negative par.
class ReferenceBondLadder {
public:
    ReferenceBondLadder(const ReferenceScenario& scenario, double amount)
        : m_scenario(scenario), m_longest(static_cast<int>(scenario.term("ladder"))) {
        for (int maturity = 1; maturity <= m_longest; ++maturity)
            m_bonds.push_back({amount / m_longest, scenario.coupon(0, maturity), maturity});
    }

    double book() const {
        return sum([](const Bond& bond) { return bond.par; });
    }
    double income() const {
        return sum([](const Bond& bond) { return bond.par * bond.rate; });
    }

    void endYear(int year, double cash, double tax) {
        cash += sum([year](const Bond& bond) { return bond.matures == year ? bond.par : 0; });
        std::erase_if(m_bonds, [year](const Bond& bond) { return bond.matures == year; });
        const double proceeds =
            (1 - tax) * sum([&](const Bond& bond) { return priceOf(bond, year); }) + tax * book();
        if (cash >= 0) {
            const int maturity = std::clamp(30 - year, 1, m_longest);
            m_bonds.push_back({cash, m_scenario.coupon(year, maturity), year + maturity});
        } else if (proceeds > -cash) {
            for (Bond& bond : m_bonds)
                bond.par *= 1 + cash / proceeds;
        } else {
            m_bonds = {{cash + proceeds, m_scenario.coupon(year, 1), year + 1}};
        }
    }

private:
    struct Bond {
        double par;
        double rate;
        int matures;
    };

    double sum(const std::function<double(const Bond&)>& of) const {
        double total = 0;
        for (const Bond& bond : m_bonds)
            total += of(bond);
        return total;
    }

    // A bond is worth a par bond plus an annuity of the difference between their coupons.
    double priceOf(const Bond& bond, int year) const {
        double annuity = 0;
        for (int maturity = 1; maturity <= bond.matures - year; ++maturity)
            annuity = (1 + annuity) / (1 + m_scenario.coupon(year, maturity));
        return bond.par * (1 + (bond.rate - m_scenario.coupon(year, bond.matures - year)) * annuity);
    }

    const ReferenceScenario& m_scenario;
    int m_longest;
    std::vector<Bond> m_bonds;
};

inline double referenceScenarioReserve(const ReferenceScenario& scenario,
                                       const std::vector<double>& outflows) {
    const double start = scenario.startingAssets();
    ReferenceBondLadder bonds(scenario, start);
    double accumulation = 1, worst = start;
    for (int year = 1; year <= 30; ++year) {
        bonds.endYear(year, bonds.income() - outflows[static_cast<size_t>(year) - 1], 0);
        accumulation *= 1 + 1.05 * scenario.yield(year - 1, 1);
        worst = std::min(worst, bonds.book() / accumulation);
    }
    return start - worst;
}

inline double referenceCashFlowsReserve(const ReferenceScenario& scenario) {
    std::vector<double> outflows;
    for (double payment = 100 * scenario.term("income"); outflows.size() < 30; outflows.push_back(payment))
        payment *= 1 - scenario.deaths(static_cast<int>(outflows.size()));
    return referenceScenarioReserve(scenario, outflows);
}

inline double referenceGuaranteedLifeReserve(const ReferenceScenario& scenario) {
    std::vector<double> outflows;
    double lives = 1;
    for (int year = 0; year < 30; ++year) {
        const double dying = lives * (year == 29 ? 1 : scenario.deaths(year));
        lives = (lives - dying) * (1 - scenario.term("lapses"));
        outflows.push_back(100 * (dying - lives * scenario.term("premium")));
    }
    return referenceScenarioReserve(scenario, outflows);
}

inline double referenceDeferredAnnuityCapital(const ReferenceScenario& scenario) {
    const auto kept = [&](int year) {
        return 1 - scenario.term("surrender_charge") * std::max(0, 5 - year) / 5;
    };
    const double tax = scenario.term("tax"), margin = scenario.term("margin");
    ReferenceBondLadder bonds(scenario, 100 * kept(0));
    double account = 100, accumulation = 1, worst = kInfinity;
    for (int year = 1; year <= 30; ++year) {
        const double earned = bonds.book() > 0 ? bonds.income() / bonds.book() : 0;
        const double credited = std::max(scenario.term("minimum_rate"), earned - margin);
        const double gap = scenario.coupon(year, 7) - margin - credited;
        const double lapses =
            std::clamp(scenario.term("lapses") + scenario.term("lapse_sensitivity") * gap - (1 - kept(year)),
                       scenario.term("least_lapses"), scenario.term("most_lapses"));
        const double died = account * (1 + credited) * scenario.deaths(year - 1);
        const double lapsed = (account * (1 + credited) - died) * lapses;
        const double left = account * (1 + credited) - died - lapsed;
        const double cash = bonds.income() - died - lapsed * kept(year) - scenario.term("expenses") * account;
        bonds.endYear(year, cash - tax * (cash - left * kept(year) + account * kept(year - 1)), tax);
        account = left;
        accumulation *= 1 + 1.05 * (1 - tax) * scenario.yield(year - 1, 1);
        worst = std::min(worst, (bonds.book() - account * kept(year)) / accumulation);
    }
    return -worst;
}

inline double referenceGlwbReserve(const ReferenceScenario& scenario) {
    double account = 100, base = 100, lives = 1, accumulation = 1, worth = 0, worst = 0;
    for (int year = 1; year <= 30; ++year) {
        const double cash = 1 + scenario.coupon(year - 1, 1);
        const double fund = scenario.at("equity_us", 12 * year) / scenario.at("equity_us", 12 * year - 12);
        account *= std::lerp(cash, fund, scenario.term("fund_share")) * (1 - scenario.term("charges"));
        const double fee = std::min(account, scenario.term("rider_fee") * base);
        account -= fee + scenario.term("withdrawal") * base;
        double claim = std::max(0.0, -account);
        account += claim;
        if (year == 30) {
            double later = 0;
            for (int back = 60; back >= 30; --back)
                later = (1 - scenario.deaths(back)) * (scenario.term("withdrawal") * base + later) /
                        (1 + scenario.coupon(30, 1));
            claim += std::max(0.0, later - account);
        }
        lives *= 1 - scenario.deaths(year - 1);
        accumulation *= cash;
        worth += lives * (fee - claim) / accumulation;
        worst = std::min(worst, worth);
        if (account > 0)
            lives *= 1 - scenario.term("lapses") * std::clamp(1 - 1.25 * (base / account - 1.1),
                                                              scenario.term("least_lapses"), 1.0);
        base = std::max(base, account);
    }
    return -worst;
}

} // namespace plumb
