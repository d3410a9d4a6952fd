#pragma once

#include <string>
#include <vector>

namespace plumb {

// The parts of a Word document that are the same in every memo. They hold no user's text.

inline constexpr const char* kWordNamespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
inline constexpr const char* kRelationsNamespace =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// Each by its name in the zip. The document refers to its footer as "footer", and to its pictures as
/// "picture1" and on.
std::vector<std::pair<std::string, std::string>> fixedWordParts(size_t pictures);

} // namespace plumb
