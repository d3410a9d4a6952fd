#pragma once

#include "core/calibrate/imitation.h"
#include "core/calibrate/search.h"
#include "core/run/result.h"

#include <span>

namespace plumb {

std::string resultJson(const RunResult& result);

std::string searchJson(const SearchOutcome& outcome);
std::string imitationJson(const ImitationOutcome& outcome);
std::string c1Json(const C1Inputs& inputs, const C1Figures& figures, const Notices& notices);
/// `{"start": …}`.
std::string startJson(const Start& start);
/// `{"runs": [result, …]}`, each with its name.
std::string runsJson(std::span<const NamedResult> runs, const Notices& cautions = {});

/// The calibrations, starts, packs, series, parameters and contracts that the program knows.
std::string catalogueJson();

} // namespace plumb
