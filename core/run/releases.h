#pragma once

#include "core/run/result.h"

namespace plumb {

// What a later release must know of the earlier ones, whose runs projects hold.

/// The rules by which a version of the program judged.
ReleaseRules rulesOf(std::string_view version);
/// The request as a version with these rules would run it.
RunRequest underRules(RunRequest request, ReleaseRules rules);

/// Says so if the pack has a bundled one's name and not its text.
void noteOtherPack(const Pack& pack, Notices& notices);

// Each of these is a sentence with the way out, or empty.

/// That a later release reads such files otherwise. A rerun does not mend that.
std::string correctionToImport(const RunRequest& request);
/// That a later release generates such scenarios otherwise.
std::string correctionToScenarios(const RunResult& result);
/// That its calibration carries a preset's description, and is not that preset.
std::string falseDescription(const RunRequest& request);
/// All three, and that a later release judges some of its criteria otherwise.
std::string cautionAbout(const RunResult& result);

/// See RunResult::bundledData.
std::map<std::string, std::string> bundledDataOf(const RunRequest& request);

} // namespace plumb
