#pragma once

#include "core/io/options/run_options.h"

namespace plumb {

/// The error's message, with the flags that it asks for.
std::string messageFor(const InputError& error);

/// Says which options of a generated run have nothing to act on.
void noteIdleOptions(const RunOptions& options, Notices& notices);

} // namespace plumb
