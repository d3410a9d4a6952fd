#pragma once

#include "core/calibrate/frontier.h"
#include "core/calibrate/search.h"
#include "core/studies/study.h"

namespace plumb {

/// Its title, with its pack if another pack has one of the same title.
std::string titleAmong(const std::vector<Pack>& packs, const Pack& pack, const Criterion& criterion);

/// Which parameters move a criterion, and by how much.
Study sensitivityStudy(StudyContext& context);

Table movesTable(const Values& before, const Values& after, const std::vector<std::string>& moved);
/// What a search moved, met and missed.
Study searchStudy(const RunRequest& request, const SearchOutcome& outcome);
/// Activating a row loads that point's parameters.
Study frontierStudy(const Frontier& frontier);

} // namespace plumb
