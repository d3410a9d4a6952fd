#pragma once

#include "core/contracts/projection.h"
#include "core/scenarios/simulation.h"

#include <array>
#include <span>
#include <vector>

namespace plumb {

inline constexpr int kLongestBond = 30;

struct LadderTerms {
    /// In years.
    double longest = 0;
    double netSpread = 0;
};

/// What a year end's cash made the ladder do. Amounts are at book value, which is par.
struct Trades {
    double matured = 0;
    double bought = 0;
    double sold = 0;
    /// The price of what was sold less its book value, before tax.
    double gain = 0;
};

/// Bonds with yearly coupons, bought at par at the Treasury yield plus a net spread. None outlasts the
/// projection. Cash that runs short is raised by selling a share of every bond at market value, and then by a
/// one-year loan.
class BondLadder {
public:
    /// A negative amount starts as a loan.
    BondLadder(const LadderTerms& terms, const Market& market, int lastYear, double amount);

    /// The bonds less the loan.
    double book() const { return m_book; }
    /// The coming year's coupons less the interest on the loan.
    double income() const { return m_income; }
    /// The coupon of a bond that is bought at the end of a year.
    double coupon(int year, int maturity) const {
        return annualEquivalent(m_market.yield(year, maturity) + m_spread);
    }

    double newCoupon(int year) const { return coupon(year, m_longest); }

    /// Ends a year. `cash` is all that came in less all that went out, with `income()` and without
    /// maturities. Gains and losses on sales bear the tax rate.
    Trades settle(int year, double cash, double taxRate = 0);

private:
    struct Rung {
        double par = 0;
        double coupons = 0;
    };
    void buy(int year, int maturity, double amount);
    void borrow(int year, double amount);
    /// Those that have not matured by the end of the year, nearest first.
    std::span<Rung> rungsAfter(int year);
    double marketValue(int year);
    void addUp(int year);

    const Market& m_market;
    int m_longest;
    double m_spread;
    int m_lastYear;
    /// By the year in which they mature.
    std::array<Rung, kMostYears + 1> m_rungs{};
    Rung m_loan;
    double m_book = 0;
    double m_income = 0;
};

/// The columns in which a ledger shows `Trades`, but for the gain.
std::vector<Ledger::Column> tradeColumns();

} // namespace plumb
