// Compresses a block of scenarios of one series, without loss. docs/project-format.md describes the format.
#pragma once

#include "core/compute/paths.h"

#include <string>

namespace plumb {

/// Compresses `count` scenarios from index `first`, at every `step`th month from 0.
std::string packBlock(const Paths& paths, int step, int first, int count);

/// Writes a block of `count` scenarios into `paths` from index `first`, at every `step`th month. Any that
/// fall outside `paths` are skipped, so `first` may be negative. Throws InputError if the block is damaged.
void unpackBlock(const std::string& packed, int step, int first, int count, Paths& paths);

} // namespace plumb
