#include "core/compute/hash.h"

#include <fmt/format.h>
#include <xxhash.h>

namespace plumb {

std::string hashOf(std::string_view bytes) {
    const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
    return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

Hasher::Hasher() : m_state(XXH3_createState(), XXH3_freeState) {
    XXH3_128bits_reset(static_cast<XXH3_state_t*>(m_state.get()));
}

void Hasher::add(std::string_view bytes) {
    XXH3_128bits_update(static_cast<XXH3_state_t*>(m_state.get()), bytes.data(), bytes.size());
}

std::string Hasher::result() const {
    const XXH128_hash_t hash = XXH3_128bits_digest(static_cast<const XXH3_state_t*>(m_state.get()));
    return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

} // namespace plumb
