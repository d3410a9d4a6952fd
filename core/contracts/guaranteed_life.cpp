// Level premiums for a lifetime death benefit, as universal life behaves once only its secondary guarantee
// keeps it in force. At each year end the year's deaths are paid, some survivors lapse, and the rest pay a
// premium.
#include "core/contracts/kinds.h"

#include "core/contracts/fixed_flows.h"

#include <algorithm>

namespace plumb {
namespace {

struct LifeTerms : LadderTerms {
    double age;
    double years;
    double premium;
    double lapses;
    double mortalityMultiple;
};

const Declarations<LifeTerms>& lifeDeclarations() {
    using T = LifeTerms;
    // clang-format off
    static const Declarations<T> declared{"guaranteed-life", {
        {&T::age, ageParameter(70)},
        {&T::years, yearsParameter("Those still in force at the end are paid the face then.")},
        {&T::premium, rateParameter("premium", "Premium", "Policy", 0.02, 0.06, 0.5,
         "A share of the face, due on each anniversary. Today's has been paid.")},
        {&T::lapses, rateParameter("lapses", "Lapses", "Behaviour", 0.01, 0.05, 1,
         "A year. There is no cash value, so they do not follow rates.")},
        {&T::mortalityMultiple, mortalityMultipleParameter()},
        {&T::longest, ladderParameter(10)},
        {&T::netSpread, netSpreadParameter()},
    }};
    // clang-format on
    return declared;
}

ContractNeeds lifeNeeds(const Contract& contract) {
    const LifeTerms terms = lifeDeclarations().read(contract.values);
    return {.years = static_cast<int>(terms.years),
            .longestYield = static_cast<int>(std::min(terms.longest, terms.years)),
            .age = static_cast<int>(terms.age)};
}

std::unique_ptr<Projector> lifeProjector(const Contract& contract) {
    const LifeTerms terms = lifeDeclarations().read(contract.values);
    const auto years = static_cast<int>(terms.years);
    std::vector<YearFlows> flows;
    double face = 100;
    for (int year = 1; year < years; ++year) {
        const double claims =
            face * contract.mortality->rate(static_cast<int>(terms.age) + year - 1, terms.mortalityMultiple);
        face = (face - claims) * (1 - terms.lapses);
        flows.push_back({face * terms.premium, claims});
    }
    flows.push_back({0, face});
    return std::make_unique<FixedFlows>(terms, std::move(flows));
}

} // namespace

ContractKind guaranteedLifeKind() {
    ContractKind kind{.name = "guaranteed-life",
                      .title = "Lifetime death benefit for level premiums",
                      .resultDescription = kScenarioReserve,
                      .basis = "face",
                      .hurtBy = "low for long",
                      .mortality = "vbt-2015",
                      .hasVm20Reserves = true,
                      .needs = lifeNeeds,
                      .projector = lifeProjector};
    lifeDeclarations().appendTo(kind.parameters);
    return kind;
}

} // namespace plumb
