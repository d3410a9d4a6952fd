// Models the ladder of par bonds that backs a contract.
#pragma once

#include "core/contracts/projection.h"
#include "core/scenarios/simulation.h"

#include <array>
#include <span>

namespace plumb {

inline constexpr int kMaxBondYears = 30;

struct LadderTerms {
    /// The longest maturity that is bought, in years.
    double longest = 0;
    double netSpread = 0;
};

/// The ladder's transactions at one year end. Amounts are at book value, which is par.
struct Trades {
    double matured = 0;
    double bought = 0;
    double sold = 0;
    /// The market value of the bonds sold less their book value, before tax.
    double gain = 0;
};

/// Bonds with annual coupons, bought at par at the Treasury yield plus a net spread. No bond outlasts the
/// projection. A cash shortfall is met by selling a share of every bond at market value, and then by a
/// one-year loan.
class BondLadder {
public:
    /// Invests `amount` equally by maturity, or borrows if it is negative. `market` must outlive the ladder.
    BondLadder(const LadderTerms& terms, const Market& market, int lastYear, double amount);

    /// Returns the book value of the bonds less the loan.
    double book() const { return m_book; }
    /// Returns the coming year's coupons less the interest on the loan.
    double income() const { return m_income; }
    /// Returns the coupon rate of a bond that is bought at the end of `year`.
    double coupon(int year, int maturity) const {
        return annualEquivalent(m_market.yield(year, maturity) + m_spread);
    }
    /// Returns the coupon rate of a new bond of the longest maturity.
    double newCoupon(int year) const { return coupon(year, m_longest); }

    /// Invests or raises cash at the end of `year`. Call it for each year in order. `cash` is the year's net
    /// flow, with `income()` but without maturities. Gains and losses on sales are taxed at `taxRate`.
    Trades settle(int year, double cash, double taxRate = 0);

private:
    struct Rung {
        double par = 0;
        double coupons = 0;
    };
    /// Buys a bond at par. A maturity of 0, at the last year end, keeps the cash as a negative loan.
    void buy(int year, int maturity, double amount);
    void borrow(int year, double amount);
    /// Returns the rungs that have not matured by the end of `year`, nearest first.
    std::span<Rung> rungsAfter(int year);
    double marketValue(int year);
    void updateTotals(int year);

    const Market& m_market;
    int m_longest;
    double m_spread;
    int m_lastYear;
    /// The rungs are indexed by the year in which they mature.
    std::array<Rung, kMaxYears + 1> m_rungs{};
    Rung m_loan;
    double m_book = 0;
    double m_income = 0;
};

/// Returns the ledger columns for the amounts matured, bought and sold, and for the new coupon.
std::vector<Ledger::Column> tradeColumns();

} // namespace plumb
