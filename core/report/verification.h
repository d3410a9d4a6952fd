#pragma once

#include "core/project/project.h"
#include "core/run/engine.h"

#include <string>
#include <vector>

namespace plumb {

/// The same build gives the same bits on every CPU. This bound, relative to a figure, leaves room only for
/// another system's logarithm and exponential in the statistics.
inline constexpr double kReproductionBound = 1e-9;

/// How a stored run came out when it was run again.
struct Verification {
    std::string name;
    size_t compared = 0;
    /// Each names a figure, with its stored and its new value.
    std::vector<std::string> differences;
    /// The program that made the stored run.
    std::string version;
};

/// One for each candidate with a stored run. Throws InputError if there is none.
std::vector<Verification> verify(const Project& project, Engine& engine, const Job& job);

bool allConfirmed(const std::vector<Verification>& runs);
std::string verificationText(const std::vector<Verification>& runs);
std::string verificationJson(const std::vector<Verification>& runs);

} // namespace plumb
