#pragma once

#include "core/project/project.h"

namespace plumb {

/// Returns each set of imported scenarios that a present candidate uses or once used. Of equal sets, it
/// returns only one, and prefers one that is fresh from its files.
std::vector<const ImportedSet*> importsOf(const Project& project);

/// The project's altered tables, but for imported scenarios that have since been imported again.
std::set<std::string> alterationsOf(const Project& project);
/// The same in a sentence, with the way out. Empty if there are none.
std::string describeAlterations(const Project& project);

inline constexpr const char* kPredatesSeals = "Plumbline 0.1 held this project and sealed nothing, so the "
                                              "names, times, notes, imports and record of that "
                                              "time cannot be confirmed.";

/// All that a reader should know before believing what the project shows.
Notices cautionsOf(const Project& project);

} // namespace plumb
