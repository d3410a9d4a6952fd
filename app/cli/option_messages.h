// Messages that name command-line flags, which the core library may not do.
#pragma once

#include "core/io/options/run_options.h"

namespace plumb {

/// Returns the error's message, followed by advice on the flag that would resolve it, if any.
std::string messageWithFlagAdvice(const InputError& error);

/// Adds a notice for each of --units, --date-order, --sheet and --seed that was given but has no effect.
void noteIneffectiveOptions(const RunOptions& options, Notices& notices);

} // namespace plumb
