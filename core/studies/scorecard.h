// Groups a run's findings by family of criteria, and scores each family.
#pragma once

#include "core/criteria/family.h"
#include "core/studies/study.h"

namespace plumb {

/// Returns "pack:id", the key by which a page's options identify a criterion.
std::string findingKey(const Finding& finding);

/// Groups the result's findings by family, keeping their order within each family.
std::map<CriterionFamily, std::vector<const Finding*>> findingsByFamily(const RunOutput& result);
/// Summarizes verdicts as in "✗ 1 of 4 fail", "✓ 4 pass" or "◆ 3 to review".
Table::Cell scoreCell(const std::vector<const Finding*>& findings);
/// Returns the finding with the lowest urgencyRank(), then relative margin. `findings` must not be empty.
const Finding& mostUrgentFinding(const std::vector<const Finding*>& findings);

/// Returns a card for each family, which links to the family's most urgent criterion.
std::vector<Card> familyCards(const RunOutput& result);

} // namespace plumb
