// Declares how unusable input and assumptions about input are reported to the user.
#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <vector>

namespace plumb {

/// The cause of an InputError. Code and tests compare this value, because the wording of messages may change.
enum class ErrorCode {
    // A single value is unusable.
    NotANumber,
    NotAnInteger,
    NotADate,
    InvalidSyntax,
    WrongType,
    MissingValue,
    UnknownName,
    OutOfRange,
    ImplausibleValue,
    WrongUnits,
    AmbiguousNumber,
    AmbiguousDate,
    DateNotAvailable,
    // A table or a set of files is unusable.
    NoData,
    MissingColumn,
    MissingRow,
    Duplicate,
    InvalidLayout,
    AmbiguousLayout,
    InvalidTimeStep,
    MappingRequired,
    WrongDataKind, ///< The table holds something else, such as real yields instead of par yields.
    InconsistentData,
    LimitExceeded, ///< The input is larger than a documented size limit.
    // Settings do not fit together.
    InvalidUsage,
    ConflictingOptions,
    NotApplicable, ///< The option or action does not apply to this model, file or candidate.
    InvalidRange,  ///< A lower bound is not below its upper bound.
    InvalidSum,
    UnsuitableSeries,
    InvalidModel, ///< Each parameter is in range, but together they do not define a valid model.
    InvalidCorrelation,
    // A calculation cannot be completed.
    SimulationDiverged,
    NoSolution,
    NoResult, ///< The action needs a finished run or stored data that does not exist.
    OutOfMemory,
    TaskFailed, ///< A background task or another program failed, and only its message is known.
    // A file cannot be read or written.
    FileNotFound,
    InvalidPath,
    ReadFailed,
    UnsupportedFormat,
    CorruptFile,
    WouldOverwrite,
    ReadOnly,
    FileInUse,
    WriteFailed
};

/// An option that can resolve an error. Each front end names it in its own way, such as by a flag.
enum class UserOption {
    None,
    Step,
    Factors,
    Units,
    DateOrder,
    StartDate,
    Mapping,
    Sheet,
    TableNumber,
    Column,
    HeaderLine,
    DecimalMark,
    TimeUnit,
    ExclusionFiles,
    NearestCorrelations,
    Parameter,
    ScenarioNumbers,
    FitToFiles,
    Limits
};

/// Reports unusable input. what() returns "place: cause" for the user, or only the cause if `place` is empty.
class InputError : public std::runtime_error {
public:
    InputError(ErrorCode code, const std::string& place, const std::string& cause,
               UserOption suggestedOption = UserOption::None)
        : std::runtime_error(place.empty() ? cause : place + ": " + cause), m_code(code), m_place(place),
          m_cause(cause), m_suggestedOption(suggestedOption) {}

    /// Formats the cause as fmt::format does.
    template <class First, class... Rest>
    requires(!std::is_same_v<First, UserOption>)
        InputError(ErrorCode code, const std::string& place,
                   fmt::format_string<const First&, const Rest&...> cause, const First& first,
                   const Rest&... rest)
        : InputError(code, place, fmt::format(cause, first, rest...)) {}

    ErrorCode code() const { return m_code; }
    /// Returns a file and line, an option, a parameter key or "". The window uses a key to find the field.
    const std::string& place() const { return m_place; }
    const std::string& cause() const { return m_cause; }
    UserOption suggestedOption() const { return m_suggestedOption; }

private:
    ErrorCode m_code;
    std::string m_place;
    std::string m_cause;
    UserOption m_suggestedOption;
};

/// Messages that tell the user what was assumed, filled in or substituted.
using Notices = std::vector<std::string>;

/// Appends a notice, formatted as fmt::format does.
template <class... Args>
void addNotice(Notices& notices, fmt::format_string<const Args&...> text, const Args&... args) {
    notices.push_back(fmt::format(text, args...));
}

} // namespace plumb
