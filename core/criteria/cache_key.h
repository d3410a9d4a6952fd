// Cache keys, which are equal only for equal values. They follow listFields, so they cover any new member.
#pragma once

#include "core/criteria/query.h"

namespace plumb {

std::string cacheKey(const Query& query);
std::string cacheKey(const ShapeTolerances& tolerances);

} // namespace plumb
