// A cell of the death-benefit factors in the Academy's "Recommended Approach for Setting Regulatory
// Risk-Based Capital Requirements for Variable Annuities and Similar Products" (2005), appendix 8. Each
// quarter:
//   account'   = account × the fund's growth × exp(−charges/4)
//   guarantee' = min(cap, guarantee × exp(roll-up/4))
//   result    += in force × (deaths × max(0, guarantee' − account') − margin/4 × account') × discount
#include "core/contracts/kinds.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

enum class Withdrawals { ProRata, Dollar };

struct GmdbTerms {
    double age;
    double duration;
    double accountToGuarantee;
    double rollUp;
    double charges;
    double margin;
    Withdrawals withdrawals;
    double lapses;
    double dollarLapses;
    double withdrawn;
    double mortalityMultiple;
    double discountRate;
    double tax;
};

constexpr int kGmdbLastAge = 95;
constexpr int kGmdbMaxYears = 30;
constexpr double kRollUpLastAge = 80;
constexpr double kRollUpCap = 2.5;

Parameter onlyWith(const char* withdrawals, Parameter parameter) {
    parameter.when = {"withdrawals", {withdrawals}};
    return parameter;
}

const Declarations<GmdbTerms>& gmdbDeclarations() {
    using T = GmdbTerms;
    // clang-format off
    static const Declarations<T> declared{"gmdb", {
        {&T::age, ageParameter(65)},
        {&T::duration, {.key = "duration", .label = "Duration", .group = "Policy", .unit = Unit::Years,
         .initial = 3.5, .valid = Range{0, 40}, .slider = {0, 15},
         .help = "The time since issue, over which the guarantee has already rolled up towards its cap."}},
        {&T::accountToGuarantee, {.key = "account_to_guarantee", .label = "Account ÷ guarantee",
         .group = "Policy", .initial = 1.0, .valid = Range{0.05, 5}, .slider = {0.25, 2},
         .help = "Below 1, a death today would be a claim."}},
        {&T::rollUp, rateParameter("roll_up", "Roll-up", "Policy", 0.05, 0.07, 0.2,
         "The guarantee grows at this continuous rate, to age 80 and to 2.5 times the premium.")},
        {&T::charges, rateParameter("charges", "Charges", "Policy", 0.025, 0.04, 0.2,
         "All that comes off the account in a year, continuously.")},
        {&T::margin, rateParameter("margin", "Margin", "Policy", 0.01, 0.02, 0.2,
         "The part of the charges that is there to pay claims.")},
        {&T::withdrawals, {.key = "withdrawals", .label = "Withdrawals", .group = "Behaviour",
         .initial = "pro-rata", .choices = {{"pro-rata", "Pro rata"}, {"dollar", "Dollar for dollar"}},
         .help = "How a withdrawal reduces the guarantee. Pro rata, it is the same as a lapse."}},
        {&T::lapses, onlyWith("pro-rata", rateParameter("lapses", "Lapses", "Behaviour", 0.1, 0.2, 1,
         "A year. They fall to half of this as the guarantee gains value."))},
        {&T::dollarLapses, onlyWith("dollar", rateParameter("dollar_lapses", "Lapses", "Behaviour", 0.02, 0.2, 1,
         "A year, whatever the guarantee is worth."))},
        {&T::withdrawn, onlyWith("dollar", rateParameter("withdrawn", "Withdrawn", "Behaviour", 0.02, 0.05, 0.5,
         "The share of the account that is taken each quarter. It comes off the guarantee too."))},
        {&T::mortalityMultiple, mortalityMultipleParameter()},
        {&T::discountRate, rateParameter("discount", "Discount rate", "Valuation", 0.0374, 0.08, 0.3,
         "After tax, and the same in every scenario.")},
        {&T::tax, rateParameter("tax", "Tax", "Valuation", 0.35, 0.5, 0.9,
         "It comes off claims and margin alike. The Academy's factors have the rate of 2005.")},
    }};
    // clang-format on
    return declared;
}

ContractNeeds gmdbNeeds(const Contract& contract) {
    const auto age = static_cast<int>(gmdbDeclarations().read(contract.values).age);
    return {.years = std::min(kGmdbMaxYears, kGmdbLastAge - age), .step = 3, .age = age};
}

void openGmdbLedger(Ledger& ledger) {
    ledger.columns = {
        {"Year", "The end of the quarter."},
        {"Opening account", "Of one policy: the last quarter's account less what was withdrawn."},
        {"Fund return", "The scenario's, over the quarter.", Unit::Percent},
        {"Charges", "Opening account × (1 + fund return) × (1 − exp(−charges ÷ 4))."},
        {"Account", "Opening account × (1 + fund return) − charges."},
        {"Guarantee", "The last quarter's, less what was withdrawn, and rolled up."},
        {"In force", "At the start of the quarter: the last quarter's × (1 − deaths) × (1 − lapses).",
         Unit::Percent},
        {"Deaths", "1 − (1 − the table's rate)^¼.", Unit::Percent},
        {"Lapses", "1 − (1 − the yearly rate)^¼.", Unit::Percent},
        {"Withdrawn", "At the end of the quarter, after its claims."},
        {"Claims", "In force × deaths × what the guarantee exceeds the account by."},
        {"Margin", "In force × account × the margin ÷ 4."},
        {"Discount", "(1 − tax) ÷ (1 + the discount rate)^year.", Unit::Percent},
        {"Net so far", "The sum to date of (claims − margin) × discount."}};
    ledger.conclusion = "The figure is the last row's net.";
}

class Gmdb : public Projector {
public:
    explicit Gmdb(const Contract& contract) : m_terms(gmdbDeclarations().read(contract.values)) {
        for (int quarter = 0; quarter < 4 * gmdbNeeds(contract).years; ++quarter) {
            const double age = m_terms.age + quarter / 4.0;
            const double yearly = contract.mortality->rate(static_cast<int>(age), m_terms.mortalityMultiple);
            m_quarters.push_back(
                {quarterly(yearly), age < kRollUpLastAge ? std::exp(m_terms.rollUp / 4) : 1,
                 (1 - m_terms.tax) * std::pow(1 + m_terms.discountRate, -(quarter + 1) / 4.0)});
        }
        const double ageAtIssue = m_terms.age - m_terms.duration;
        const double yearsRolled = std::clamp(kRollUpLastAge - ageAtIssue, 0.0, m_terms.duration);
        // A guarantee that is past its cap today has stopped there.
        m_cap = 100 * std::max(1.0, kRollUpCap * std::exp(-m_terms.rollUp * yearsRolled));
        m_keptAfterCharges = std::exp(-m_terms.charges / 4);
    }

    Outcome project(const Market& market, Ledger* ledger) const override {
        if (ledger != nullptr)
            openGmdbLedger(*ledger);
        const bool dollar = m_terms.withdrawals == Withdrawals::Dollar;
        double opening = 100 * m_terms.accountToGuarantee;
        double guarantee = 100;
        double cap = m_cap;
        double inForce = 1;
        double allClaims = 0;
        double allMargin = 0;
        for (int month = 3; const Quarter& quarter : m_quarters) {
            const double growth = market.growth(month, 3);
            const double account = opening * growth * m_keptAfterCharges;
            guarantee = std::min(cap, guarantee * quarter.rollUp);
            const double claims = inForce * quarter.deaths * std::max(0.0, guarantee - account);
            const double margin = inForce * account * m_terms.margin / 4;
            const double lapses = quarterly(dollar ? m_terms.dollarLapses
                                                   : m_terms.lapses * lapseMultiple(guarantee, account, 0.5));
            const double withdrawn = dollar ? m_terms.withdrawn * account : 0;
            allClaims += claims * quarter.discount;
            allMargin += margin * quarter.discount;
            if (ledger != nullptr)
                ledger->rows.push_back({month / 12.0, opening, growth - 1, opening * growth - account,
                                        account, guarantee, inForce, quarter.deaths, lapses, withdrawn,
                                        claims, margin, quarter.discount, allClaims - allMargin});
            opening = account - withdrawn;
            guarantee = std::max(0.0, guarantee - withdrawn);
            cap = std::max(0.0, cap - withdrawn);
            inForce *= (1 - quarter.deaths) * (1 - lapses);
            month += 3;
        }
        return {allClaims - allMargin, allClaims / 100, allMargin / (100 * m_terms.accountToGuarantee)};
    }

private:
    struct Quarter {
        double deaths;
        double rollUp;
        double discount;
    };
    static double quarterly(double yearly) { return 1 - std::sqrt(std::sqrt(1 - yearly)); }

    GmdbTerms m_terms;
    std::vector<Quarter> m_quarters;
    double m_cap = 0;
    double m_keptAfterCharges = 0;
};

/// Returns the mean of one part of the outcome over the worst tenth of the scenarios.
template <double Outcome::*Part>
Estimate gmdbFactor(const RankedValues& results, const std::vector<Outcome>& outcomes) {
    constexpr double kWorstTenth = 0.1;
    std::vector<double> quantity(outcomes.size());
    std::ranges::transform(outcomes, quantity.begin(), Part);
    return results.meanOverWorst(kWorstTenth, quantity);
}

} // namespace

ContractKind gmdbKind() {
    ContractKind kind{.name = "gmdb",
                      .title = "Death benefit on a variable annuity",
                      .resultDescription = "the present value of claims less margin, after tax",
                      .basis = "guarantee",
                      .hurtBy = "falling equity",
                      .mortality = "mgdb-1994",
                      .fund = "equity_us",
                      .extraMeasures = {{MeasureKind::CostFactor, gmdbFactor<&Outcome::cost>},
                                        {MeasureKind::MarginFactor, gmdbFactor<&Outcome::margin>}},
                      .needs = gmdbNeeds,
                      .projector = makeProjector<Gmdb>};
    gmdbDeclarations().appendTo(kind.parameters);
    return kind;
}

} // namespace plumb
