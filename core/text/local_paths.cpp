#include "core/text/local_paths.h"

#include "core/text/words.h"

#include <array>

namespace plumb {
namespace {

constexpr std::string_view kPathSeparators = "/\\";
constexpr size_t kNotFound = std::string_view::npos;

/// Returns true if the word starts with a root, a drive, a network share, ".", ".." or "~".
bool startsAtRoot(std::string_view word) {
    const std::string_view first = word.substr(0, word.find_first_of(kPathSeparators));
    return word.size() > first.size() + 1 && (first.empty() || first == "." || first == ".." ||
                                              first == "~" || (first.size() == 2 && first.back() == ':'));
}

/// Returns the end of the first file name in the text that has an extension which Plumbline reads, or npos.
size_t endOfFileName(std::string_view text) {
    constexpr std::array<std::string_view, 9> kExtensions{".csv",   ".txt", ".tsv",  ".xlsx", ".xml",
                                                          ".xtbml", ".zip", ".toml", ".json"};
    const std::string lower = lowerCase(text) + ' ';
    for (size_t dot = lower.find('.'); dot != kNotFound; dot = lower.find('.', dot + 1)) {
        const size_t end = lower.find_first_of(" ,:.", dot + 1);
        if (contains(kExtensions, std::string_view(lower).substr(dot, end - dot)))
            return end;
    }
    return kNotFound;
}

/// Returns the length of the directories that begin the text, or 0. Their names may contain spaces.
size_t directoryPrefixLength(std::string_view text) {
    const std::string_view word = text.substr(0, text.find(' '));
    if (word.find_first_of(kPathSeparators) == kNotFound)
        return 0;
    const std::string_view unquoted = text.substr(0, text.find(" \""));
    const size_t end = endOfFileName(unquoted);
    // Without a root or a file name, this is a word such as "N/A".
    if (end == kNotFound && !startsAtRoot(word))
        return 0;
    return unquoted.substr(0, end).find_last_of(kPathSeparators) + 1;
}

} // namespace

std::string stripDirectories(std::string_view notice) {
    std::string shortened;
    while (!notice.empty()) {
        const size_t closingQuote = notice.starts_with('"') ? notice.find('"', 1) : kNotFound;
        if (closingQuote == kNotFound)
            notice.remove_prefix(directoryPrefixLength(notice));
        const size_t space = notice.find(' ', closingQuote == kNotFound ? 0 : closingQuote);
        const size_t length = space == kNotFound ? notice.size() : space + 1;
        shortened += notice.substr(0, length);
        notice.remove_prefix(length);
    }
    return shortened;
}

} // namespace plumb
