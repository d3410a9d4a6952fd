// Declares the built-in contract kinds, and the parameters that several of them share.
#pragma once

#include "core/contracts/contract.h"
#include "core/contracts/projection.h"

namespace plumb {

ContractKind gmdbKind();
ContractKind glwbKind();
ContractKind guaranteedLifeKind();
ContractKind deferredAnnuityKind();
ContractKind cashFlowsKind();

/// The parameters in this group have no effect when the user supplies payments.
inline constexpr const char* kPayoutGroup = "Payout annuity";
Parameter ageParameter(double initial, const std::string& group = "Policy");
Parameter yearsParameter(const std::string& help, const std::string& group = "Policy");
Parameter mortalityMultipleParameter(const std::string& group = "Behaviour");
/// Returns the parameter for the bond ladder's longest maturity, which defaults to `initial` years.
Parameter ladderParameter(double initial);
Parameter netSpreadParameter();
/// Returns a percentage parameter that is valid from 0 to `highest`.
Parameter rateParameter(std::string key, std::string label, std::string group, double initial,
                        double sliderEnd, double highest, std::string help);

template <class Kind>
std::unique_ptr<Projector> makeProjector(const Contract& contract) {
    return std::make_unique<Kind>(contract);
}

} // namespace plumb
