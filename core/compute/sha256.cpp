#include "core/compute/sha256.h"

#include <fmt/format.h>

#include <array>

#ifdef _WIN32
#include <windows.h>
// This header depends on the one above.
#include <bcrypt.h>
#else
#include <openssl/evp.h>
#endif

namespace plumb {
namespace {

using Digest = std::array<unsigned char, 32>;

void require(bool succeeded) {
    if (!succeeded)
        throw std::runtime_error("The system's library could not compute a SHA-256.");
}

} // namespace

#ifdef _WIN32

Sha256::Sha256() {
    BCRYPT_ALG_HANDLE algorithm = nullptr;
    BCRYPT_HASH_HANDLE hash = nullptr;
    require(BCryptOpenAlgorithmProvider(&algorithm, BCRYPT_SHA256_ALGORITHM, nullptr, 0) == 0 &&
            BCryptCreateHash(algorithm, &hash, nullptr, 0, nullptr, 0, 0) == 0);
    m_state = {hash, [algorithm](void* state) {
                   BCryptDestroyHash(state);
                   BCryptCloseAlgorithmProvider(algorithm, 0);
               }};
}

void Sha256::add(std::string_view bytes) {
    require(BCryptHashData(m_state.get(), reinterpret_cast<PUCHAR>(const_cast<char*>(bytes.data())),
                           static_cast<ULONG>(bytes.size()), 0) == 0);
}

std::string Sha256::finish() {
    Digest digest{};
    require(BCryptFinishHash(m_state.get(), digest.data(), static_cast<ULONG>(digest.size()), 0) == 0);
    return fmt::format("{:02x}", fmt::join(digest, ""));
}

#else

Sha256::Sha256() : m_state(EVP_MD_CTX_new(), EVP_MD_CTX_free) {
    require(m_state && EVP_DigestInit(static_cast<EVP_MD_CTX*>(m_state.get()), EVP_sha256()) == 1);
}

void Sha256::add(std::string_view bytes) {
    require(EVP_DigestUpdate(static_cast<EVP_MD_CTX*>(m_state.get()), bytes.data(), bytes.size()) == 1);
}

std::string Sha256::finish() {
    Digest digest{};
    require(EVP_DigestFinal(static_cast<EVP_MD_CTX*>(m_state.get()), digest.data(), nullptr) == 1);
    return fmt::format("{:02x}", fmt::join(digest, ""));
}

#endif

} // namespace plumb
