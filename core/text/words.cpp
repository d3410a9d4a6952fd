#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace plumb {
namespace {

size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), size_t{0});
    for (const char letter : a) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= b.size(); ++j) {
            const size_t substitution = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({row[j] + 1, row[j - 1] + 1, substitution});
        }
    }
    return row.back();
}

} // namespace

std::string_view trimmed(std::string_view text) {
    for (size_t before = text.size() + 1; text.size() < before;) {
        before = text.size();
        // The last four are two no-break spaces, a stray byte-order mark and the end-of-file mark of DOS.
        for (const std::string_view blank :
             {" ", "\t", "\r", "\n", "\xC2\xA0", "\xE2\x80\xAF", "\xEF\xBB\xBF", "\x1A"}) {
            if (text.starts_with(blank))
                text.remove_prefix(blank.size());
            if (text.ends_with(blank))
                text.remove_suffix(blank.size());
        }
    }
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string result(text);
    for (char& letter : result)
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    return result;
}

std::string capitalized(std::string_view text) {
    std::string result(text);
    if (!result.empty() && result[0] >= 'a' && result[0] <= 'z')
        result[0] = static_cast<char>(result[0] - 'a' + 'A');
    return result;
}

std::string inQuotes(std::string_view text) {
    size_t length = std::min<size_t>(text.size(), 60);
    while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80)
        --length; // Never cut inside a UTF-8 sequence.
    std::string shown(text.substr(0, length));
    std::ranges::replace_if(
        shown, [](unsigned char letter) { return letter < ' '; }, ' ');
    return '"' + shown + (length < text.size() ? "…\"" : "\"");
}

bool matchesWildcard(std::string_view pattern, std::string_view text) {
    for (bool first = true;; first = false) {
        const size_t star = pattern.find('*');
        const std::string_view piece = pattern.substr(0, star);
        if (star == std::string_view::npos)
            return first ? text == piece : text.ends_with(piece);
        const size_t at = text.find(piece);
        if (at == std::string_view::npos || (first && at != 0))
            return false;
        text.remove_prefix(at + piece.size());
        pattern.remove_prefix(star + 1);
    }
}

std::string joinList(std::span<const std::string> words, std::string_view conjunction) {
    std::string result;
    for (size_t i = 0; i < words.size(); ++i) {
        if (i > 0)
            result += i + 1 == words.size() ? ' ' + std::string(conjunction) + ' ' : ", ";
        result += words[i];
    }
    return result;
}

std::string joinFirstFew(std::span<const std::string> words, size_t maxShown) {
    if (words.size() <= maxShown + 1)
        return joinList(words, "and");
    std::vector<std::string> first(words.begin(), words.begin() + static_cast<std::ptrdiff_t>(maxShown));
    first.push_back(std::to_string(words.size() - maxShown) + " more");
    return joinList(first, "and");
}

std::vector<std::string> formatRanges(std::span<const int> numbers) {
    std::vector<std::string> ranges;
    while (!numbers.empty()) {
        size_t length = 1;
        while (length < numbers.size() && numbers[length] - numbers[length - 1] == 1)
            ++length;
        length = length < 3 ? 1 : length;
        ranges.push_back(std::to_string(numbers.front()));
        if (length > 1)
            ranges.back() += '-' + std::to_string(numbers[length - 1]);
        numbers = numbers.subspan(length);
    }
    return ranges;
}

std::string suggestName(std::string_view unknown, std::span<const std::string> known) {
    const std::string wanted = lowerCase(unknown.substr(0, 100));
    const auto distance = [&](const std::string& name) {
        return name.ends_with('.' + wanted) ? 0 : editDistance(wanted, lowerCase(name));
    };
    const auto nearest = std::ranges::min_element(known, {}, distance);
    if (nearest != known.end() && distance(*nearest) <= std::min<size_t>(2, wanted.size() / 2))
        return "Did you mean " + *nearest + "?";
    return "Choose from " + joinList(known) + ".";
}

std::string joinFirstRanges(std::span<const int> numbers, size_t maxRanges) {
    std::vector<std::string> ranges = formatRanges(numbers);
    if (ranges.size() <= maxRanges + 1)
        return joinList(ranges, "and");
    ranges.resize(maxRanges);
    size_t shown = 0;
    for (const std::string& range : ranges) {
        const size_t dash = range.find('-', 1);
        shown += dash == std::string::npos
                     ? 1
                     : static_cast<size_t>(std::stoi(range.substr(dash + 1)) - numbers[shown]) + 1;
    }
    ranges.push_back(std::to_string(numbers.size() - shown) + " more");
    return joinList(ranges, "and");
}

std::string join(const std::vector<std::string>& texts, std::string_view separator) {
    return fmt::to_string(fmt::join(texts, separator));
}

} // namespace plumb
