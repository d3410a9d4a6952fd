#pragma once

#include "core/criteria/pack.h"

namespace plumb {

/// It is held against whatever any pack judges, so that no pass goes unqualified.
const Pack& realismPack();

/// Whether a check fails by more than sampling noise, which in a small set looks like a kink.
bool clearlyUnrealistic(std::span<const Finding> checks);
/// "Unrealistic: …", with each check that fails. Empty if none does.
std::string whatIsUnrealistic(std::span<const Finding> checks);
/// That or, if nothing fails, which checks passed and which could not be made.
std::string describeRealism(std::span<const Finding> checks);

} // namespace plumb
