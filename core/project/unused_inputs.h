// Switches a candidate's packs, contracts and result blocks on and off without losing the user's own.
#pragma once

#include "core/run/request.h"

namespace plumb {

/// The user-supplied packs, contracts and result blocks that a candidate keeps but leaves out of its runs.
struct UnusedInputs {
    std::vector<Pack> packs;
    std::vector<Contract> contracts;
    std::vector<ResultBlock> blocks;

    bool operator==(const UnusedInputs&) const = default;
};

/// Adds the pack to the request in place of any with the same id, or removes it if `used` is false. A pack
/// that leaves the request moves to `unused` unless Plumbline bundles it.
void setPackUsed(RunRequest& request, UnusedInputs& unused, const Pack& pack, bool used);

/// Moves the named contract or result block from the request to `unused`. An unedited preset is dropped.
void excludeFromReserves(RunRequest& request, UnusedInputs& unused, const std::string& name);
/// Moves the named contract or result block from `unused` to the request. If `unused` has none of that name,
/// adds the preset contract.
void includeInReserves(RunRequest& request, UnusedInputs& unused, const std::string& name);

} // namespace plumb
