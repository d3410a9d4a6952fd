#pragma once

#include "core/project/project.h"
#include "core/run/engine.h"

#include <string>
#include <vector>

namespace plumb {

/// How a stored run came out when it was run again.
struct Verification {
    std::string name;
    /// This is the version of Plumbline that made the run, and that reproduces it exactly.
    std::string version;
    bool isOfThisRevision = true;
    /// This is false if the project was once in a format that could be edited without a trace.
    bool isSealed = true;
    size_t compared = 0;
    /// These are signs that the project is not as Plumbline wrote it, whatever the engine's revision.
    std::vector<std::string> faults;
    /// These are the numbers and verdicts that came out differently.
    std::vector<std::string> differences;
    /// These are known errors in how an earlier release read the run's files.
    std::vector<std::string> corrections;
    /// These say what could not be confirmed, or what may explain the differences.
    std::vector<std::string> remarks;

    bool isConfirmed() const { return faults.empty() && differences.empty(); }
};

/// Returns an entry for each candidate with a stored run, and then one for each past run that a decision
/// rests on and that this revision of the engine scores differently. Throws InputError if no run is stored.
std::vector<Verification> verify(const Project& project, Engine& engine, const Job& job);

bool allConfirmed(const std::vector<Verification>& runs);
std::string verificationText(const std::vector<Verification>& runs);
std::string verificationJson(const std::vector<Verification>& runs);

} // namespace plumb
