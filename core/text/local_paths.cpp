#include "core/text/local_paths.h"

#include "core/text/words.h"

#include <algorithm>
#include <array>

namespace plumb {
namespace {

constexpr std::string_view kPathSeparators = "/\\";
constexpr size_t kNowhere = std::string_view::npos;

/// Whether the word starts at a root, a drive, a network share, or a folder that dots name.
bool startsAtRoot(std::string_view word) {
    const std::string_view first = word.substr(0, word.find_first_of(kPathSeparators));
    return word.size() > first.size() + 1 && (first.empty() || first == "." || first == ".." ||
                                              first == "~" || (first.size() == 2 && first.back() == ':'));
}

/// Returns where the first name of a file that Plumbline reads ends in the text, if there is one.
size_t endOfFileName(std::string_view text) {
    constexpr std::array<std::string_view, 9> kExtensions{".csv",   ".txt", ".tsv",  ".xlsx", ".xml",
                                                          ".xtbml", ".zip", ".toml", ".json"};
    const std::string lower = lowerCase(text) + ' ';
    for (size_t dot = lower.find('.'); dot != kNowhere; dot = lower.find('.', dot + 1)) {
        const size_t end = lower.find_first_of(" ,:.", dot + 1);
        if (std::ranges::count(kExtensions, std::string_view(lower).substr(dot, end - dot)) > 0)
            return end;
    }
    return kNowhere;
}

/// Returns the length of the folders with which the text begins, or 0. Their names may hold spaces.
size_t lengthOfFolders(std::string_view text) {
    const std::string_view word = text.substr(0, text.find(' '));
    if (word.find_first_of(kPathSeparators) == kNowhere)
        return 0;
    const std::string_view unquoted = text.substr(0, text.find(" \""));
    const size_t end = endOfFileName(unquoted);
    // Without a root or a file name, this is a word such as "N/A".
    if (end == kNowhere && !startsAtRoot(word))
        return 0;
    return unquoted.substr(0, end).find_last_of(kPathSeparators) + 1;
}

} // namespace

std::string withoutFolders(std::string_view notice) {
    std::string shortened;
    while (!notice.empty()) {
        const size_t closingQuote = notice.starts_with('"') ? notice.find('"', 1) : kNowhere;
        if (closingQuote == kNowhere)
            notice.remove_prefix(lengthOfFolders(notice));
        const size_t space = notice.find(' ', closingQuote == kNowhere ? 0 : closingQuote);
        const size_t length = space == kNowhere ? notice.size() : space + 1;
        shortened += notice.substr(0, length);
        notice.remove_prefix(length);
    }
    return shortened;
}

} // namespace plumb
