// Builds contracts for tests.
#pragma once

#include "core/contracts/contract.h"

#include <fmt/format.h>

#include <map>
#include <string>

namespace plumb {

/// Returns the preset `base` with some terms replaced. The keys are those of a contract file.
inline Contract contractWith(const std::string& base, const std::map<std::string, Value>& terms) {
    Contract contract = presetContract(base);
    for (const auto& [key, value] : terms)
        contract.values.at(fmt::format("{}.{}", base, key)) = value;
    return contract;
}

} // namespace plumb
