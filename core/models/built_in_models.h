// The one list of the models that are built into the program.
#pragma once

#include "core/models/model.h"

namespace plumb {

/// Returns the models section by section, with each section's default first.
std::vector<Model> builtInModels();

} // namespace plumb
