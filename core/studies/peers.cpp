#include "core/studies/peers.h"

#include "core/text/input_error.h"

#include <fmt/format.h>

namespace plumb {

std::string keyOfPeer(const ComparedResult& peer) {
    return fmt::format("{} {}", peer.colour, peer.name);
}

void requireTwoToCompare(const std::vector<ComparedResult>& peers) {
    if (peers.size() < 2)
        throw InputError("", "there is nothing to compare with until a second candidate has run. Add or "
                             "duplicate one, or pin this one as a baseline.");
}

} // namespace plumb
