// Presents the checks for returns that the scenarios give away without risk. Each headline is a finding.
#pragma once

#include "core/diagnostics/forward_rates.h"
#include "core/diagnostics/fund_tracking.h"
#include "core/diagnostics/treasury_portfolios.h"
#include "core/studies/study.h"

namespace plumb {

inline constexpr const char* kFreeLunchDefinition =
    "Plumbline calls a Sharpe ratio over 2 a free lunch, because it is a gain with almost no risk of a loss.";

Study forwardsStudy(const std::vector<MeanAndForward>& tenors);
Study portfoliosStudy(const std::vector<BestPortfolios>& years);
/// Returns an unavailable study if there are no funds.
Study fundTrackingStudy(const std::vector<FundTracking>& funds);

} // namespace plumb
