#pragma once

// Messages that name command-line flags, which the core library may not do.

#include "core/io/options/run_options.h"

namespace plumb {

/// Returns the error's message, followed by advice on the flag that would resolve it, if any.
std::string messageFor(const InputError& error);

/// Adds a notice for each option of `run` that was given but has no effect.
void noteIdleOptions(const RunOptions& options, Notices& notices);

} // namespace plumb
