#include "core/io/layouts/scenario_layouts.h"

#include "core/text/words.h"

#include <charconv>

namespace plumb {

void appendFloat(std::string& text, float value) {
    std::array<char, 64> digits{};
    const auto result =
        std::to_chars(digits.data(), digits.data() + digits.size(), value + 0.0F, std::chars_format::fixed);
    text.append(digits.data(), result.ptr);
}

bool hasTableExtension(const std::string& fileName) {
    const std::string name = lowerCase(fileName);
    return name.ends_with(".csv") || name.ends_with(".txt") || name.ends_with(".tsv");
}

} // namespace plumb
