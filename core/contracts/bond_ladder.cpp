#include "core/contracts/bond_ladder.h"

#include <algorithm>

namespace plumb {

BondLadder::BondLadder(const LadderTerms& terms, const Market& market, int lastYear, double amount)
    : m_market(market), m_longest(std::min(static_cast<int>(terms.longest), lastYear)),
      m_spread(terms.netSpread), m_lastYear(lastYear) {
    if (amount < 0)
        borrow(0, -amount);
    for (int maturity = 1; amount > 0 && maturity <= m_longest; ++maturity)
        buy(0, maturity, amount / m_longest);
    updateTotals(0);
}

void BondLadder::buy(int year, int maturity, double amount) {
    // At the last year end there is no later rung, and what is left stays as cash.
    if (maturity == 0) {
        m_loan.par = -amount;
        return;
    }
    Rung& rung = rungsAfter(year)[static_cast<size_t>(maturity) - 1];
    rung.par += amount;
    rung.coupons += amount * coupon(year, maturity);
}

void BondLadder::borrow(int year, double amount) {
    m_loan = {amount, amount * coupon(year, 1)};
}

std::span<BondLadder::Rung> BondLadder::rungsAfter(int year) {
    return std::span(m_rungs).subspan(static_cast<size_t>(year) + 1,
                                      static_cast<size_t>(std::min(m_longest, m_lastYear - year)));
}

// The discount factors are those at which a new bond of each maturity is worth par.
double BondLadder::marketValue(int year) {
    double annuity = 0;
    double value = 0;
    for (int maturity = 1; const Rung& rung : rungsAfter(year)) {
        const double rate = coupon(year, maturity);
        const double discount = std::max(0.0, (1 - rate * annuity) / (1 + rate));
        annuity += discount;
        value += rung.coupons * annuity + rung.par * discount;
        ++maturity;
    }
    return value;
}

void BondLadder::updateTotals(int year) {
    m_book = -m_loan.par;
    m_income = -m_loan.coupons;
    for (const Rung& rung : rungsAfter(year)) {
        m_book += rung.par;
        m_income += rung.coupons;
    }
}

Trades BondLadder::settle(int year, double cash, double taxRate) {
    Trades trades{.matured = m_rungs.at(static_cast<size_t>(year)).par};
    const double spare = cash + trades.matured - m_loan.par;
    m_loan = {};
    if (spare >= 0) {
        const int maturity = std::min(m_longest, m_lastYear - year);
        buy(year, maturity, spare);
        trades.bought = maturity > 0 ? spare : 0;
    } else {
        updateTotals(year);
        const double gainOnAll = m_book > 0 ? marketValue(year) - m_book : 0;
        const double proceedsOfAll = m_book + (1 - taxRate) * gainOnAll;
        const double share = proceedsOfAll > -spare ? -spare / proceedsOfAll : 1;
        trades.sold = share * m_book;
        trades.gain = share * gainOnAll;
        for (Rung& rung : rungsAfter(year))
            rung = {(1 - share) * rung.par, (1 - share) * rung.coupons};
        if (share == 1)
            borrow(year, -spare - proceedsOfAll);
    }
    updateTotals(year);
    return trades;
}

std::vector<Ledger::Column> tradeColumns() {
    return {{"Matured", "Bonds that were repaid at the year end."},
            {"Bought", "Spare cash, put into a new bond at par."},
            {"Sold", "The book value of the share of every bond that was sold for cash."},
            {"New coupon",
             "That of the longest bond at the year end: the annual equivalent of the Treasury yield plus the "
             "net spread.",
             Unit::Percent}};
}

} // namespace plumb
