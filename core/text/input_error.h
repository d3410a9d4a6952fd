#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace plumb {

/// A choice that a user makes, which each front end offers in words of its own.
enum class UserOption {
    None,
    Step,
    Factors,
    Units,
    DateOrder,
    StartDate,
    Mapping,
    ExclusionFiles,
    NearestCorrelations,
    Parameter,
    ScenarioNumbers,
    Limits
};

/// Input that cannot be used. The message is for the user: place, cause, way out.
class InputError : public std::runtime_error {
public:
    InputError(const std::string& place, const std::string& cause, UserOption wayOut = UserOption::None)
        : std::runtime_error(place.empty() ? cause : place + ": " + cause), m_place(place), m_cause(cause),
          m_wayOut(wayOut) {}

    /// A file and line, an option, or a parameter's key, by which the window finds the field.
    const std::string& place() const { return m_place; }
    const std::string& cause() const { return m_cause; }
    /// The option that the cause asks for, if it asks for one.
    UserOption wayOut() const { return m_wayOut; }

private:
    std::string m_place;
    std::string m_cause;
    UserOption m_wayOut;
};

/// What was assumed, filled in or substituted on the user's behalf.
using Notices = std::vector<std::string>;

} // namespace plumb
