#pragma once

#include "core/models/par_bond.h"

#include <map>
#include <string>
#include <vector>

namespace plumb {

/// The series that a contract reads, of all the scenarios.
class MarketPaths {
public:
    /// `series` holds the fund, if one is named, and par yields, between which other maturities are linear.
    MarketPaths(std::map<std::string, PathsPtr> series, const std::string& fund, int longestYield);

private:
    friend class Market;
    std::map<std::string, PathsPtr> m_series;
    const Paths* m_fund = nullptr;
    /// From one year.
    std::vector<CurvePoint> m_byMaturity;
};

/// One scenario of them.
class Market {
public:
    Market(const MarketPaths& paths, int scenario) : m_paths(paths), m_scenario(scenario) {}

    /// Of the fund, over the months that end at `month`.
    double growth(int month, int months) const {
        return double{m_paths.m_fund->row(month)[m_scenario]} /
               m_paths.m_fund->row(month - months)[m_scenario];
    }
    /// The Treasury par yield at the end of a year, for a maturity in years.
    double yield(int year, int maturity) const {
        const CurvePoint& point = m_paths.m_byMaturity[static_cast<size_t>(maturity) - 1];
        const double shorter = point.shorter->row(12 * year)[m_scenario];
        return shorter + point.weight * (point.longer->row(12 * year)[m_scenario] - shorter);
    }

private:
    const MarketPaths& m_paths;
    int m_scenario;
};

/// What one scenario does to a contract.
struct Outcome {
    double figure = 0;
    /// For `gmdb`: claims per unit of guarantee, and margin per unit of account.
    double cost = 0;
    double margin = 0;
    /// For a kind with VM-20's reserves, this is the change in the figure for each unit of starting assets.
    double assetSensitivity = 0;
};

/// A projection written out, a row for each step.
struct Ledger {
    struct Column {
        std::string title;
        /// How it follows from the others.
        std::string rule;
        Unit unit = Unit::Number;
    };
    std::vector<Column> columns;
    std::vector<std::vector<double>> rows;
    /// How the figure follows from the rows.
    std::string conclusion;
};

/// VM-20's, in one scenario, with the present value of the benefits at the same rates.
struct DeterministicReserve {
    double reserve = kUndefined;
    double benefits = kUndefined;
};

/// A contract, ready to run. Many threads may call its const functions at once.
class Projector {
public:
    virtual ~Projector() = default;
    /// Writes out its steps if it is given a ledger.
    virtual Outcome project(const Market& market, Ledger* ledger) const = 0;
    // The functions below apply only to contracts with VM-20's reserves.
    /// Returns an estimate of the reserve from the starting curve alone.
    virtual double estimateReserve(const Market& /*market*/) const { return kUndefined; }
    virtual void setStartingAssets(double /*assets*/) {}
    virtual DeterministicReserve deterministicReserve(const Market& /*market*/) const { return {}; }
};

/// The annual rate that earns as much as a yield which is paid half-yearly.
constexpr double annualEquivalent(double yield) {
    return yield + yield * yield / 4;
}

/// The Academy's multiple of the base lapse rate, which falls as a guarantee comes to exceed the account.
double lapseMultiple(double guarantee, double account, double least);

} // namespace plumb
