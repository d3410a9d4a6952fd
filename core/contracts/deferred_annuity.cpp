// A book-value deferred annuity, tested as in C-3 Phase I of the NAIC's life risk-based capital. Each year:
//   credited = max(minimum, the bonds' yield − margin)
//   lapses   = base + sensitivity × (a new bond's yield − margin − credited) − surrender charge,
//              within bounds
//   result   = the greatest of (cash value − assets), discounted at 1.05 × the 1Y yield after tax
#include "core/contracts/kinds.h"

#include "core/contracts/bond_ladder.h"

#include <algorithm>

namespace plumb {
namespace {

struct AnnuityTerms : LadderTerms {
    double age;
    double years;
    double minimumRate;
    double margin;
    double expenses;
    double surrenderCharge;
    double chargeYears;
    double lapses;
    double lapseSensitivity;
    double minLapses;
    double maxLapses;
    double mortalityMultiple;
    double tax;
};

constexpr double kCapitalDiscountMultiple = 1.05;

const Declarations<AnnuityTerms>& annuityDeclarations() {
    using T = AnnuityTerms;
    // clang-format off
    static const Declarations<T> declared{"deferred-annuity", {
        {&T::age, ageParameter(60)},
        {&T::years, yearsParameter("Surplus is measured at each of these year ends.")},
        {&T::minimumRate, rateParameter("minimum_rate", "Minimum credited", "Policy", 0.03, 0.05, 0.2,
         "The least that the account earns in a year.")},
        {&T::margin, rateParameter("margin", "Interest margin", "Policy", 0.015, 0.03, 0.2,
         "The insurer credits its bonds' yield less this, and competitors a new bond's less this.")},
        {&T::expenses, rateParameter("expenses", "Expenses", "Policy", 0.0025, 0.01, 0.1,
         "The share of the account that the insurer spends each year.")},
        {&T::surrenderCharge, rateParameter("surrender_charge", "Surrender charge", "Policy", 0.05, 0.1, 0.5,
         "Today's share of the account. It falls to nothing in equal steps.")},
        {&T::chargeYears, {.key = "charge_years", .label = "Years of charge left", .group = "Policy",
         .initial = 5.0, .valid = Range{1, 30}, .slider = {1, 10},
         .help = "The year end at which the surrender charge is gone.", .whole = true}},
        {&T::lapses, rateParameter("lapses", "Lapses", "Behaviour", 0.1, 0.2, 1,
         "A year, when competitors credit the same. Each point of surrender charge takes a point off.")},
        {&T::lapseSensitivity, {.key = "lapse_sensitivity", .label = "Lapses per point", .group = "Behaviour",
         .initial = 5.0, .valid = Range{0, 100}, .slider = {0, 20},
         .help = "The points that lapses rise by for each point that competitors credit more."}},
        {&T::minLapses, rateParameter("least_lapses", "Least lapses", "Behaviour", 0.02, 0.1, 1,
         "A year, however good the minimum rate has become.")},
        {&T::maxLapses, rateParameter("most_lapses", "Most lapses", "Behaviour", 0.5, 1, 1,
         "A year, however much more competitors credit. It prevails over the least.")},
        {&T::mortalityMultiple, mortalityMultipleParameter()},
        {&T::longest, ladderParameter(7)},
        {&T::netSpread, netSpreadParameter()},
        {&T::tax, rateParameter("tax", "Tax", "Valuation", 0.21, 0.5, 0.9,
         "On each year's profit. A loss earns as much back.")},
    }};
    // clang-format on
    return declared;
}

ContractNeeds annuityNeeds(const Contract& contract) {
    const AnnuityTerms terms = annuityDeclarations().read(contract.values);
    return {.years = static_cast<int>(terms.years),
            .longestYield = static_cast<int>(std::min(terms.longest, terms.years)),
            .age = static_cast<int>(terms.age)};
}

void openAnnuityLedger(Ledger& ledger) {
    ledger.columns = {
        {"Year", "Everything is paid at its end."},
        {"Opening assets", "Bonds at par, less any loan. They start at the cash value."},
        {"Income", "Coupons, less the interest on any loan."},
        {"Credited", "Income ÷ opening assets − the margin, and at least the minimum.", Unit::Percent},
        {"Lapses",
         "The base rate + the sensitivity × (new coupon − the margin − credited) − the surrender charge, "
         "within its bounds.",
         Unit::Percent},
        {"Benefits", "The account of those who die, and the cash value of those who lapse."},
        {"Expenses", "Their rate × last year's account."},
        {"Gain on sales", "The market value of what was sold, less its book value."},
        {"Tax", "Its rate × (income + gain on sales − benefits − expenses − the rise in the cash value)."},
        {"Assets", "Opening assets + income + gain on sales − benefits − expenses − tax."},
        {"Account", "Last year's × (1 + credited) × (1 − the table's rate) × (1 − lapses)."},
        {"Cash value", "The account less its surrender charge. It stands for the reserve."},
        {"1Y yield", "At the start of the year.", Unit::Percent},
        {"Discount", "Last year's ÷ (1 + 1.05 × (1 − the tax rate) × the 1Y yield).", Unit::Percent},
        {"Deficiency", "(Cash value − assets) × discount."}};
    std::ranges::move(tradeColumns(), std::back_inserter(ledger.columns));
    ledger.conclusion =
        "The figure is the greatest deficiency, which is negative if there is always a surplus.";
}

class DeferredAnnuity : public Projector {
public:
    explicit DeferredAnnuity(const Contract& contract)
        : m_terms(annuityDeclarations().read(contract.values)) {
        for (int year = 0; year < static_cast<int>(m_terms.years); ++year)
            m_deaths.push_back(
                contract.mortality->rate(static_cast<int>(m_terms.age) + year, m_terms.mortalityMultiple));
    }

    Outcome project(const Market& market, Ledger* ledger) const override {
        if (ledger != nullptr)
            openAnnuityLedger(*ledger);
        double account = 100;
        double cashValue = account * (1 - m_terms.surrenderCharge);
        BondLadder ladder(m_terms, market, static_cast<int>(m_deaths.size()), cashValue);
        double discount = 1;
        double greatest = -kInfinity;
        for (int year = 1; const double deaths : m_deaths) {
            const double opening = ladder.book();
            const double income = ladder.income();
            const double credited =
                std::max(m_terms.minimumRate, opening > 0 ? income / opening - m_terms.margin : 0);
            const double charge = m_terms.surrenderCharge * std::max(0.0, 1 - year / m_terms.chargeYears);
            const double lapses = lapsesAt(ladder.newCoupon(year) - m_terms.margin - credited, charge);
            const double expenses = m_terms.expenses * account;
            const double grown = account * (1 + credited);
            const double benefits = grown * (deaths + (1 - deaths) * lapses * (1 - charge));
            account = grown * (1 - deaths) * (1 - lapses);
            const double rise = account * (1 - charge) - cashValue;
            cashValue = account * (1 - charge);
            const double cash = income - benefits - expenses;
            const double taxBeforeSales = m_terms.tax * (cash - rise);
            const Trades trades = ladder.settle(year, cash - taxBeforeSales, m_terms.tax);
            const double oneYear = market.yield(year - 1, 1);
            discount /= 1 + kCapitalDiscountMultiple * (1 - m_terms.tax) * oneYear;
            const double deficiency = (cashValue - ladder.book()) * discount;
            greatest = std::max(greatest, deficiency);
            if (ledger != nullptr)
                ledger->rows.push_back({static_cast<double>(year), opening, income, credited, lapses,
                                        benefits, expenses, trades.gain,
                                        taxBeforeSales + m_terms.tax * trades.gain, ladder.book(), account,
                                        cashValue, oneYear, discount, deficiency, trades.matured,
                                        trades.bought, trades.sold, ladder.newCoupon(year)});
            ++year;
        }
        return {greatest};
    }

private:
    /// `gap` is how much more competitors credit.
    double lapsesAt(double gap, double charge) const {
        return std::min(
            m_terms.maxLapses,
            std::max(m_terms.minLapses, m_terms.lapses + m_terms.lapseSensitivity * gap - charge));
    }

    AnnuityTerms m_terms;
    std::vector<double> m_deaths;
};

} // namespace

ContractKind deferredAnnuityKind() {
    ContractKind kind{.name = "deferred-annuity",
                      .title = "Book-value annuity with a minimum rate",
                      .resultDescription =
                          "the capital that C-3 Phase I asks for: the worst present value of surplus, "
                          "with its sign reversed",
                      .basis = "account",
                      .hurtBy = "a spike in rates, and low for long",
                      .mortality = "iam-2012",
                      .extraMeasures = {{MeasureKind::PhaseOne}},
                      .capitalMeasure = MeasureKind::PhaseOne,
                      .needs = annuityNeeds,
                      .projector = makeProjector<DeferredAnnuity>};
    annuityDeclarations().appendTo(kind.parameters);
    return kind;
}

} // namespace plumb
