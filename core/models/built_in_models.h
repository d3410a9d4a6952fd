#pragma once

#include "core/models/model.h"

namespace plumb {

/// Section by section, each with its default first. Nothing else lists the models.
std::vector<Model> builtInModels();

} // namespace plumb
