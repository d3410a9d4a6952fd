// Remembers where scenario files were imported from. The paths stay in the user's settings, since a
// project names no folders.
#pragma once

#include "core/scenarios/imported_set.h"

#include <QString>

namespace plumb {

void rememberSourcePath(const ImportedSet& imported, const QString& path);
void forgetSourcePath(const ImportedSet& imported);
/// Returns the path that the scenarios were imported from, or an empty string if it is
/// unknown or no longer exists.
QString rememberedSourcePath(const ImportedSet& imported);

} // namespace plumb
