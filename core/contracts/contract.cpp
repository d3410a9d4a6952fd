#include "core/contracts/contract.h"

#include "core/contracts/kinds.h"
#include "core/models/series.h"
#include "core/scenarios/simulation.h"
#include "core/text/input_error.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

void checkAges(const Contract& contract) {
    const ContractNeeds needs = contract.kind().needs(contract);
    if (!needs.age)
        return;
    const MortalityTable& table = *contract.mortality;
    const int last = *needs.age + needs.years - 1;
    const bool reachesTheEnd =
        last <= table.lastAge() || (table.rates.back() == 1 && *needs.age <= table.lastAge());
    if (*needs.age < table.firstAge || !reachesTheEnd)
        throw InputError(ErrorCode::InconsistentData, contract.name,
                         fmt::format("it runs from age {} to {}, and its mortality table {} has ages {} to "
                                     "{}. Change the age or the years, or choose another table.",
                                     *needs.age, last, inQuotes(table.title), table.firstAge,
                                     table.lastAge()));
}

void checkPayments(const Contract& contract) {
    constexpr double kLargest = 1e15;
    if (contract.payments.size() > kMaxYears)
        throw InputError(ErrorCode::LimitExceeded, contract.name,
                         fmt::format("it has payments for {} years, and the limit is {}. Give one a year.",
                                     contract.payments.size(), kMaxYears));
    if (std::ranges::any_of(contract.payments, [](double payment) { return std::abs(payment) > kLargest; }))
        throw InputError(ErrorCode::OutOfRange, contract.name,
                         "a payment is past the limit of 1e15. Give them in larger units.");
    if (!contract.payments.empty() && std::ranges::max(contract.payments) <= 0)
        throw InputError(ErrorCode::NoData, contract.name,
                         "no year has a positive payment. Write what is paid out as positive, "
                         "and what comes in as negative.");
}

} // namespace

const ContractKind& Contract::kind() const {
    return *std::ranges::find(contractKinds(), base, &ContractKind::name);
}

const std::vector<ContractKind>& contractKinds() {
    static const std::vector kinds{gmdbKind(), glwbKind(), guaranteedLifeKind(), deferredAnnuityKind(),
                                   cashFlowsKind()};
    return kinds;
}

std::vector<std::string> presetContractNames() {
    std::vector<std::string> names;
    for (const ContractKind& kind : contractKinds())
        names.push_back(kind.name);
    return names;
}

Contract presetContract(const std::string& name) {
    Contract contract{.name = name, .base = name};
    const ContractKind& kind = contract.kind();
    for (const Parameter& parameter : kind.parameters)
        contract.values[parameter.key] = parameter.initial;
    contract.fund = kind.fund;
    contract.mortality = bundledMortality(kind.mortality);
    return contract;
}

std::vector<Contract> presetContracts() {
    std::vector<Contract> contracts;
    for (const ContractKind& kind : contractKinds())
        contracts.push_back(presetContract(kind.name));
    return contracts;
}

std::string shortParameterKey(const Parameter& parameter) {
    return parameter.key.substr(parameter.key.find('.') + 1);
}

bool applies(const Parameter& parameter, const Contract& contract) {
    return applies(parameter, contract.values) &&
           (contract.payments.empty() || parameter.group != kPayoutGroup);
}

void validate(const Contract& contract) {
    for (const Parameter& parameter : contract.kind().parameters)
        checkValue(parameter, contract.values.at(parameter.key));
    if (const auto error = contract.kind().fund.empty() ? std::nullopt : findFundError(contract.fund))
        throw InputError(error->code(), contract.name, "its fund " + error->cause());
    checkPayments(contract);
    checkAges(contract);
}

std::string contractCacheKey(const Contract& contract) {
    std::string key =
        fmt::format("{} {} [{}]", contract.base, contract.mortality->key, fmt::join(contract.payments, " "));
    for (const Parameter& parameter : contract.kind().parameters)
        key += fmt::format(" {}", numericValue(parameter, contract.values));
    return key + ' ' + contract.fund;
}

std::string describeBasis(const Contract& contract) {
    return contract.payments.empty() ? "per 100 of " + contract.kind().basis : "in the units of its payments";
}

std::string describeContractResult(const Contract& contract) {
    return fmt::format("The figure of {} is {}, {}.", contract.name, contract.kind().resultDescription,
                       describeBasis(contract));
}

} // namespace plumb
