#include "core/criteria/cache_key.h"

#include "core/criteria/fields.h"
#include <fmt/format.h>
#include <ranges>

namespace plumb {
namespace {

template <class Member>
void appendKey(std::string& key, const Member& member) {
    const auto out = std::back_inserter(key);
    key += '(';
    if constexpr (std::is_arithmetic_v<Member>) {
        fmt::format_to(out, "{}", member);
    } else if constexpr (std::is_enum_v<Member>) {
        fmt::format_to(out, "{}", static_cast<int>(member));
    } else if constexpr (std::is_same_v<Member, std::string>) {
        // The length prevents a user's text from imitating the members that follow it.
        fmt::format_to(out, "{}:{}", member.size(), member);
    } else if constexpr (std::is_same_v<Member, Statistic>) {
        key += member.name;
    } else if constexpr (std::is_same_v<Member, Derivation>) {
        appendKey(key, member.key);
        appendKey(key, member.reads);
        appendKey(key, member.info.label);
    } else if constexpr (std::ranges::range<Member>) {
        for (const auto& each : member)
            appendKey(key, each);
    } else if constexpr (requires { *member; }) {
        if (member)
            appendKey(key, *member);
    } else {
        forEachField(member, [&key](auto, const auto& each) { appendKey(key, each); });
    }
    key += ')';
}

} // namespace

std::string cacheKey(const Query& query) {
    std::string key;
    appendKey(key, query);
    return key;
}

std::string cacheKey(const ShapeTolerances& tolerances) {
    std::string key;
    appendKey(key, tolerances);
    return key;
}

} // namespace plumb
