// The Academy's money market, government and corporate bond funds, and its two blended funds.
#pragma once

#include "core/models/credit/academy_funds_kernel.h"
#include "core/models/model.h"

namespace plumb {

Model academyFundsModel();
/// Returns the same funds, except that the money market and government funds are rolled par Treasuries.
Model curveFundsModel();

/// The series ids of the three bond funds, and the Treasury tenor that each follows.
inline constexpr std::array kBondFunds{"money", "govt_intermediate", "corp_long"};
inline constexpr std::array kBondFundTenors{k3M, k7Y, k10Y};

/// Returns the parameters of kBondFunds[fund], with `yield` and `shock` left empty.
BondFund readBondFund(const Values& values, size_t fund);
/// Returns the weights of the two blended funds, fixed income and balanced.
FundBlends readFundBlends(const Values& values);

} // namespace plumb
