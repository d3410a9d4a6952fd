// The series that a pack declares and computes from the scenarios, such as blends and present values.
#pragma once

#include "core/scenarios/derivation.h"

namespace plumb {

class TomlTable;

/// Maps each declared series' id to its derivation.
using DeclaredSeries = std::map<std::string, DerivationPtr>;

/// Reads a pack's [[series]] tables. Throws InputError if one is invalid.
DeclaredSeries readDeclaredSeries(std::vector<TomlTable> tables);

} // namespace plumb
