// Matches text against regular expressions.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace plumb {

/// If the whole text matches the Perl-compatible pattern in any letter case, returns that text and then each
/// group, which is empty if it took no part. Otherwise returns nothing. Text of over 400 bytes never matches.
std::vector<std::string> matchGroups(std::string_view text, const char* pattern);

inline bool matches(std::string_view text, const char* pattern) {
    return !matchGroups(text, pattern).empty();
}

} // namespace plumb
