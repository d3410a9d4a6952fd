// The contract pays the user's amounts at year ends, and a negative amount is a premium. Without any amounts,
// it is a level life annuity.
#include "core/contracts/kinds.h"

#include "core/contracts/fixed_flows.h"

#include <algorithm>

namespace plumb {
namespace {

struct PayoutTerms : LadderTerms {
    double age;
    double years;
    double income;
    double mortalityMultiple;
};

const Declarations<PayoutTerms>& payoutDeclarations() {
    using T = PayoutTerms;
    // clang-format off
    static const Declarations<T> declared{"cash-flows", {
        {&T::age, ageParameter(70, kPayoutGroup)},
        {&T::years, yearsParameter("Payments stop after these.", kPayoutGroup)},
        {&T::income, rateParameter("income", "Income", kPayoutGroup, 0.08, 0.15, 1,
         "The share of the single premium that a survivor is paid at each year end.")},
        {&T::mortalityMultiple, mortalityMultipleParameter(kPayoutGroup)},
        {&T::longest, ladderParameter(10)},
        {&T::netSpread, netSpreadParameter()},
    }};
    // clang-format on
    return declared;
}

ContractNeeds payoutNeeds(const Contract& contract) {
    const PayoutTerms terms = payoutDeclarations().read(contract.values);
    ContractNeeds needs{.years = static_cast<int>(contract.payments.size())};
    if (contract.payments.empty())
        needs = {.years = static_cast<int>(terms.years), .age = static_cast<int>(terms.age)};
    needs.longestYield = std::min(static_cast<int>(terms.longest), needs.years);
    return needs;
}

std::unique_ptr<Projector> payoutProjector(const Contract& contract) {
    const PayoutTerms terms = payoutDeclarations().read(contract.values);
    std::vector<YearFlows> flows(static_cast<size_t>(payoutNeeds(contract).years));
    double alive = 1;
    for (size_t year = 0; year < flows.size(); ++year) {
        if (contract.payments.empty())
            alive *= 1 - contract.mortality->rate(static_cast<int>(terms.age) + static_cast<int>(year),
                                                  terms.mortalityMultiple);
        const double payment =
            contract.payments.empty() ? 100 * terms.income * alive : contract.payments[year];
        flows[year] = {std::max(0.0, -payment), std::max(0.0, payment)};
    }
    return std::make_unique<FixedFlows>(terms, std::move(flows));
}

} // namespace

ContractKind cashFlowsKind() {
    ContractKind kind{.name = "cash-flows",
                      .title = "Fixed payments by year",
                      .resultDescription = kScenarioReserve,
                      .basis = "premium",
                      .hurtBy = "low for long",
                      .mortality = "iam-2012",
                      .takesPayments = true,
                      .hasVm20Reserves = true,
                      .needs = payoutNeeds,
                      .projector = payoutProjector};
    payoutDeclarations().appendTo(kind.parameters);
    return kind;
}

} // namespace plumb
