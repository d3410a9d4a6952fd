#include "core/capital/designations.h"

#include "core/text/words.h"

#include <algorithm>

namespace plumb {
namespace {

std::string withoutPunctuation(std::string_view text) {
    std::string plain = lowerCase(trimmed(text));
    std::erase_if(plain, [](char letter) { return letter == '.' || letter == ' '; });
    return plain;
}

} // namespace

std::optional<size_t> findDesignation(std::string_view text) {
    std::string name = withoutPunctuation(text.substr(0, 40));
    // A provisional mark, a watch flag or a remark such as "(sf)" does not change a rating.
    name.erase(0, name.starts_with("(p)") ? 3 : 0);
    name.erase(std::min(name.find_first_of("(*/"), name.size()));
    if (name.starts_with("naic"))
        name.erase(0, 4);
    // Schedule D's administrative symbols say who assigned a designation, and do not change its factor.
    for (const std::string_view symbol : {"plgi", "fe", "fm", "pl", "gi", "ye", "if", "z", "sf", "u"})
        if (name.size() > symbol.size() && name.ends_with(symbol))
            name.erase(name.size() - symbol.size());
    if (name == "exemptobligations")
        name = "exempt";
    if (name == "c" || name == "d")
        name = "6";
    for (size_t index = 0; !name.empty() && index < kDesignations.size(); ++index)
        for (const std::string_view known :
             {kDesignations.at(index).name, kDesignations.at(index).moodys, kDesignations.at(index).others})
            if (name == withoutPunctuation(known))
                return index;
    return std::nullopt;
}

double publishedSizeFactor(int issuers) {
    double weighted = 0;
    int counted = 0;
    for (const auto& [upTo, weight] : {std::pair(50, 2.4), {100, 1.53}, {500, 0.85}, {issuers, 0.82}}) {
        const int inBand = std::max(0, std::min(issuers, upTo) - counted);
        weighted += weight * inBand;
        counted += inBand;
    }
    return weighted / issuers;
}

} // namespace plumb
