#pragma once

#include "core/criteria/family.h"
#include "core/studies/study.h"

#include <map>
#include <string>
#include <vector>

namespace plumb {

/// "pack:id", by which pages choose a criterion.
std::string keyOf(const Finding& finding);

/// The result's findings by family, each in its packs' order.
std::map<CriterionFamily, std::vector<const Finding*>> findingsByFamily(const RunResult& result);
/// "✗ 1 of 4 fail", "✓ 4 pass" or "◆ 3 to review".
Table::Cell scoreCell(const std::vector<const Finding*>& findings);
/// The failure that misses by most or, without one, the pass that comes nearest to its limit.
const Finding& mostPressing(const std::vector<const Finding*>& findings);

/// One for each family, which leads to its most pressing criterion.
std::vector<Card> familyCards(const RunResult& result);

} // namespace plumb
