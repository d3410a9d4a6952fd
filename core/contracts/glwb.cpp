// A lifetime withdrawal benefit, valued as in the Valuation Manual's VM-21, section 4. The starting assets
// are the cash value, which is the account, so the insurer's own start at 0. Each year, at the earned rate i:
//   assets' = assets × (1 + i) + rider fees − what the account cannot pay of the withdrawal
//   result  = the greatest of 0 and each year's −assets, discounted at i
#include "core/contracts/kinds.h"

#include <algorithm>

namespace plumb {
namespace {

struct GlwbTerms {
    double age;
    double years;
    double accountToBase;
    double withdrawal;
    double riderFee;
    double charges;
    double fundShare;
    double lapses;
    double minLapses;
    double mortalityMultiple;
    double netSpread;
};

const Declarations<GlwbTerms>& glwbDeclarations() {
    using T = GlwbTerms;
    // clang-format off
    static const Declarations<T> declared{"glwb", {
        {&T::age, ageParameter(65)},
        {&T::years, yearsParameter("What survivors are still owed at the end is valued then, as a life annuity.")},
        {&T::accountToBase, {.key = "account_to_guarantee", .label = "Account ÷ base", .group = "Policy",
         .initial = 1.0, .valid = Range{0.05, 1}, .slider = {0.5, 1},
         .help = "The base ratchets up to the account at each year end, so this is at most 1."}},
        {&T::withdrawal, rateParameter("withdrawal", "Withdrawal", "Policy", 0.05, 0.08, 1,
         "The share of the base that is paid at each year end for life, by the insurer once the account is empty.")},
        {&T::riderFee, rateParameter("rider_fee", "Rider fee", "Policy", 0.01, 0.02, 0.1,
         "The share of the base that the insurer takes from the account each year.")},
        {&T::charges, rateParameter("charges", "Other charges", "Policy", 0.02, 0.04, 0.2,
         "The share of the account that goes on the funds' and the policy's expenses each year.")},
        {&T::fundShare, rateParameter("fund_share", "Share in the fund", "Policy", 0.6, 1, 1,
         "Restored each year. The rest earns the 1Y yield plus the net spread.")},
        {&T::lapses, rateParameter("lapses", "Lapses", "Behaviour", 0.05, 0.2, 1,
         "A year. They fall as the base comes to exceed the account, and stop when that is empty.")},
        {&T::minLapses, rateParameter("least_lapses", "Least lapse multiple", "Behaviour", 0.2, 1, 1,
         "How far lapses can fall while there is an account.")},
        {&T::mortalityMultiple, mortalityMultipleParameter()},
        {&T::netSpread, netSpreadParameter()},
    }};
    // clang-format on
    return declared;
}

ContractNeeds glwbNeeds(const Contract& contract) {
    const GlwbTerms terms = glwbDeclarations().read(contract.values);
    return {.years = static_cast<int>(terms.years), .longestYield = 1, .age = static_cast<int>(terms.age)};
}

void openGlwbLedger(Ledger& ledger) {
    ledger.columns = {
        {"Year", "Everything is paid at its end."},
        {"Earned rate", "The annual equivalent of the 1Y yield at the start of the year plus the net spread.",
         Unit::Percent},
        {"Fund return", "The scenario's.", Unit::Percent},
        {"Base", "The higher of last year's and last year's account."},
        {"Growth",
         "Last year's account × the blend of the fund return and the earned rate, less the other charges."},
        {"Fee", "The rider fee × base, as far as the account goes."},
        {"Withdrawn", "The withdrawal × base, as far as the account goes."},
        {"Account", "Of one policy: last year's + growth − fee − withdrawn."},
        {"In force",
         "Those alive at the year end: last year's × (1 − last year's lapses) × (1 − the table's rate).",
         Unit::Percent},
        {"Lapses", "After the year's payments.", Unit::Percent},
        {"Fees", "In force × fee."},
        {"Claims", "In force × (the withdrawal × base − withdrawn). The last year adds what later "
                   "withdrawals are worth beyond the account."},
        {"Assets", "The insurer's, beyond the accounts: last year's × (1 + earned rate) + fees − claims."},
        {"Discount", "Last year's ÷ (1 + earned rate).", Unit::Percent},
        {"Deficiency", "−assets × discount."}};
    ledger.conclusion = "The figure is the greatest deficiency, or 0.";
}

class Glwb : public Projector {
public:
    explicit Glwb(const Contract& contract)
        : m_terms(glwbDeclarations().read(contract.values)), m_years(static_cast<int>(m_terms.years)) {
        const auto first = static_cast<int>(m_terms.age);
        for (int age = first; age < first + m_years || age <= contract.mortality->lastAge(); ++age)
            m_survival.push_back(1 - contract.mortality->rate(age, m_terms.mortalityMultiple));
    }

    Outcome project(const Market& market, Ledger* ledger) const override {
        if (ledger != nullptr)
            openGlwbLedger(*ledger);
        double account = 100;
        double base = 100 / m_terms.accountToBase;
        double inForce = 1;
        double assets = 0;
        double discount = 1;
        double greatest = 0;
        for (int year = 1; year <= m_years; ++year) {
            const double earned = earnedRate(market, year - 1);
            const double fundReturn = market.growth(12 * year, 12) - 1;
            const double blend = m_terms.fundShare * fundReturn + (1 - m_terms.fundShare) * earned;
            const double grown = account * (1 + blend) * (1 - m_terms.charges);
            const double growth = grown - account;
            const double fee = std::min(grown, m_terms.riderFee * base);
            const double owed = m_terms.withdrawal * base;
            const double withdrawn = std::min(grown - fee, owed);
            account = grown - fee - withdrawn;
            inForce *= m_survival[static_cast<size_t>(year) - 1];
            const double lapses =
                account > 0 ? m_terms.lapses * lapseMultiple(base, account, m_terms.minLapses) : 0;
            double claims = inForce * (owed - withdrawn);
            if (year == m_years)
                claims += inForce * std::max(0.0, owed * laterAnnuity(earnedRate(market, year)) - account);
            assets = assets * (1 + earned) + inForce * fee - claims;
            discount /= 1 + earned;
            greatest = std::max(greatest, -assets * discount);
            if (ledger != nullptr)
                ledger->rows.push_back({static_cast<double>(year), earned, fundReturn, base, growth, fee,
                                        withdrawn, account, inForce, lapses, inForce * fee, claims, assets,
                                        discount, -assets * discount});
            inForce *= 1 - lapses;
            base = std::max(base, account);
        }
        return {greatest};
    }

private:
    double earnedRate(const Market& market, int year) const {
        return annualEquivalent(market.yield(year, 1) + m_terms.netSpread);
    }

    /// Returns the present value of 1 paid at each year end after the projection, for life.
    double laterAnnuity(double rate) const {
        const double discount = 1 / (1 + rate);
        double worth = 0;
        for (auto survival = m_survival.rbegin(); survival != m_survival.rend() - m_years; ++survival)
            worth = *survival * discount * (1 + worth);
        return worth;
    }

    GlwbTerms m_terms;
    int m_years;
    /// The probability of surviving each year, to the end of the table.
    std::vector<double> m_survival;
};

} // namespace

ContractKind glwbKind() {
    ContractKind kind{.name = "glwb",
                      .title = "Lifetime withdrawals from a variable annuity",
                      .resultDescription =
                          "VM-21's greatest present value of accumulated deficiency, above the cash value",
                      .basis = "account",
                      .hurtBy = "falling equity with low rates",
                      .mortality = "iam-2012",
                      .fund = "equity_us",
                      .needs = glwbNeeds,
                      .projector = makeProjector<Glwb>};
    glwbDeclarations().appendTo(kind.parameters);
    return kind;
}

} // namespace plumb
