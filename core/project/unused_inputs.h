#pragma once

#include "core/run/request.h"

namespace plumb {

/// A candidate keeps the user's own packs, contracts and results here while they are left out of its runs.
struct UnusedInputs {
    std::vector<Pack> packs;
    std::vector<Contract> contracts;
    std::vector<ResultBlock> blocks;

    bool operator==(const UnusedInputs&) const = default;
};

/// Puts the pack into the request, in place of any with its id, or takes it out. A pack that leaves the
/// request is kept unless Plumbline bundles it.
void setPackUsed(RunRequest& request, UnusedInputs& unused, const Pack& pack, bool used);

/// Takes the contract or result block of this name out of the request. It is kept unless it is an unedited
/// preset.
void excludeFromReserves(RunRequest& request, UnusedInputs& unused, const std::string& name);
/// Puts the kept contract or result block of this name back into the request or, if there is none, the
/// preset.
void includeInReserves(RunRequest& request, UnusedInputs& unused, const std::string& name);

} // namespace plumb
