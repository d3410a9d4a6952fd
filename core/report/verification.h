#pragma once

#include "core/project/project.h"
#include "core/run/engine.h"

#include <string>
#include <vector>

namespace plumb {

/// How a stored run came out when it was run again.
struct Verification {
    std::string name;
    size_t compared = 0;
    /// Why it is not confirmed: what was altered in the project, and each figure that came out otherwise.
    std::vector<std::string> differences;
    /// Verdicts that are as their release made them, and that this one gives otherwise.
    std::vector<std::string> corrections;
    /// What could not be confirmed, or may explain the differences.
    std::vector<std::string> remarks;
};

/// One for each candidate with a stored run. Throws InputError if there is none.
std::vector<Verification> verify(const Project& project, Engine& engine, const Job& job);

bool allConfirmed(const std::vector<Verification>& runs);
std::string verificationText(const std::vector<Verification>& runs);
std::string verificationJson(const std::vector<Verification>& runs);

} // namespace plumb
