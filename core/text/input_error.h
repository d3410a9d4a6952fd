#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace plumb {

/// Input that cannot be used. The message is for the user: place, cause, way out.
class InputError : public std::runtime_error {
public:
    InputError(const std::string& place, const std::string& cause)
        : std::runtime_error(place.empty() ? cause : place + ": " + cause), m_place(place), m_cause(cause) {}

    /// A file and line, an option, or a parameter's key, by which the window finds the field.
    const std::string& place() const { return m_place; }
    const std::string& cause() const { return m_cause; }

private:
    std::string m_place;
    std::string m_cause;
};

/// What was assumed, filled in or substituted on the user's behalf.
using Notices = std::vector<std::string>;

} // namespace plumb
