#pragma once

#include "core/calibrate/imitation.h"
#include "core/calibrate/search.h"
#include "core/run/result.h"

#include <span>

namespace plumb {

std::string resultJson(const RunResult& result);

std::string searchJson(const SearchOutcome& outcome);
std::string imitationJson(const ImitationOutcome& outcome);
/// `{"start": …}`.
std::string startJson(const Start& start);
/// `{"runs": [result, …]}`, each with its name.
std::string runsJson(std::span<const NamedResult> runs, const Notices& cautions = {});

/// The calibrations, starts, packs, series and parameters that the program knows.
std::string catalogueJson();

} // namespace plumb
