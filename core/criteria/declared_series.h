#pragma once

#include "core/scenarios/derivation.h"

namespace plumb {

class TomlTable;

/// The series that a pack computes from the scenarios, by their ids.
using DeclaredSeries = std::map<std::string, DerivationPtr>;

/// From a pack's [[series]] tables. Throws InputError.
DeclaredSeries readDeclaredSeries(std::vector<TomlTable> tables);

} // namespace plumb
