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

/// Removes any pack with this id from the request, then appends `pack` if `used` is true, taking it out of
/// `unused`. The removed pack moves to `unused` unless it is an unedited bundled pack.
void setPackUsed(RunRequest& request, UnusedInputs& unused, const Pack& pack, bool used);

/// Moves the named contract or result block from the request to `unused`. An unedited preset is dropped.
void excludeFromReserves(RunRequest& request, UnusedInputs& unused, const std::string& name);
/// Moves the named contract or result block from `unused` to the request, or else adds that preset.
/// Then sorts the request's contracts into the presets' order, with other names last.
void includeInReserves(RunRequest& request, UnusedInputs& unused, const std::string& name);

} // namespace plumb
