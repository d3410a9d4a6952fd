// String operations for matching users' input and for building messages. Case changes affect ASCII only.
#pragma once

#include "core/text/algorithms.h"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace plumb {

/// Returns a view of the text without leading and trailing white space, including no-break spaces.
std::string_view trimmed(std::string_view text);
std::string lowerCase(std::string_view text);
std::string capitalized(std::string_view text);

/// Returns the text in quotation marks for a message, cut to 60 bytes and with control characters blanked.
std::string inQuotes(std::string_view text);

/// Returns true if the whole text matches the pattern, in which * stands for any run of characters.
bool matchesWildcard(std::string_view pattern, std::string_view text);
/// Joins the words as in "a, b or c".
std::string joinList(std::span<const std::string> words, std::string_view conjunction = "or");

/// Lists the words with "and". A list longer than `maxShown` + 1 is cut short: "a, b and 7 more".
std::string joinFirstFew(std::span<const std::string> words, size_t maxShown = 6);

/// Formats ascending numbers, with each run of three or more as a range: {"31", "67", "200-204"}.
std::vector<std::string> formatRanges(std::span<const int> numbers);
/// Lists the first `maxRanges` of formatRanges(numbers), then counts the rest: "1-40, 57 and 965 more".
std::string joinFirstRanges(std::span<const int> numbers, size_t maxRanges = 6);

/// Returns "Did you mean x?" if a known name is close to `unknown`, and otherwise "Choose from a, b or c."
std::string suggestName(std::string_view unknown, std::span<const std::string> known);
std::string join(const std::vector<std::string>& texts, std::string_view separator);

} // namespace plumb
