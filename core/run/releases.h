#pragma once

#include "core/run/result.h"

namespace plumb {

// What a later release must know of the earlier ones, whose runs projects hold.

/// The rules by which a version of the program judged.
Rules rulesOf(std::string_view version);
/// The request as a version with these rules would run it.
RunRequest underRules(RunRequest request, Rules rules);

/// Says so if the pack has a bundled one's name and not its text.
void noteOtherPack(const Pack& pack, Notices& notices);

/// Which of a stored run's figures a later release has corrected the working of. Empty if none.
std::string correctionsSince(const RunResult& result);

/// See RunResult::bundledData.
std::map<std::string, std::string> bundledDataOf(const RunRequest& request);

} // namespace plumb
