#pragma once

#include "core/criteria/query.h"

namespace plumb {

// Text that is the same only for the same value. Each walks the record's description, so a new member counts.
std::string cacheKey(const Query& query);
std::string cacheKey(const ShapeTolerances& tolerances);

} // namespace plumb
