// Declares the inputs and results of projecting a contract through one scenario.
#pragma once

#include "core/models/par_bond.h"

#include <string>
#include <vector>

namespace plumb {

/// The series that a contract reads, for all the scenarios.
class MarketPaths {
public:
    /// `series` holds the fund, if one is named, and par yields from the 1Y to at least `longestYield` years.
    /// Maturities between them are interpolated linearly.
    MarketPaths(std::map<std::string, PathsPtr> series, const std::string& fund, int longestYield);

private:
    friend class Market;
    std::map<std::string, PathsPtr> m_series;
    const Paths* m_fund = nullptr;
    /// Element i gives the yield for a maturity of i + 1 years.
    std::vector<CurvePoint> m_byMaturity;
};

/// A view of the scenario at one index of a MarketPaths, which must outlive the view.
class Market {
public:
    Market(const MarketPaths& paths, int scenario) : m_paths(paths), m_scenario(scenario) {}

    /// Returns the fund's growth factor over the `months` months that end at `month`.
    double growth(int month, int months) const {
        return double{m_paths.m_fund->row(month)[m_scenario]} /
               m_paths.m_fund->row(month - months)[m_scenario];
    }
    /// Returns the semiannual par yield at the end of `year`, for a maturity of 1 to `longestYield` years.
    double yield(int year, int maturity) const {
        const CurvePoint& point = m_paths.m_byMaturity[static_cast<size_t>(maturity) - 1];
        const double shorter = point.shorter->row(12 * year)[m_scenario];
        return shorter + point.weight * (point.longer->row(12 * year)[m_scenario] - shorter);
    }

private:
    const MarketPaths& m_paths;
    int m_scenario;
};

struct Outcome {
    double value = 0;
    /// Only `gmdb` sets these: claims per unit of guarantee, and margin per unit of account.
    double cost = 0;
    double margin = 0;
    /// The change in `value` per unit of starting assets. Only projectOutcomes sets it, for VM-20's reserves.
    double assetSensitivity = 0;
};

/// A projection written out for the user, with a row for each step.
struct Ledger {
    struct Column {
        std::string title;
        /// Tells the user how the column follows from the others.
        std::string rule;
        Unit unit = Unit::Number;
    };
    std::vector<Column> columns;
    std::vector<std::vector<double>> rows;
    /// Tells the user how the result follows from the rows.
    std::string conclusion;
};

/// VM-20's deterministic reserve in one scenario, with the present value of benefits at the same rates.
struct DeterministicReserve {
    double reserve = kUndefined;
    double benefits = kUndefined;
};

/// Projects one contract. Many threads may call its const functions at once.
class Projector {
public:
    virtual ~Projector() = default;
    /// Returns the outcome of one scenario, and writes each step to `ledger` unless it is null.
    virtual Outcome project(const Market& market, Ledger* ledger) const = 0;
    // The functions below apply only to contracts with VM-20's reserves.
    /// Returns an estimate of the reserve from the starting curve alone.
    virtual double estimateReserve(const Market& /*market*/) const { return kUndefined; }
    virtual void setStartingAssets(double /*assets*/) {}
    virtual DeterministicReserve deterministicReserve(const Market& /*market*/) const { return {}; }
};

/// Returns the effective annual rate of a yield that is compounded semiannually.
constexpr double annualEquivalent(double yield) {
    return yield + yield * yield / 4;
}

/// Returns the Academy's lapse multiple, which falls from 1 to `least` as guarantee ÷ account rises past 1.1.
double lapseMultiple(double guarantee, double account, double least);

} // namespace plumb
