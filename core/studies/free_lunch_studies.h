// Presents the checks for returns that the scenarios give away without risk. Each headline is a finding.
#pragma once

#include "core/diagnostics/forward_rates.h"
#include "core/diagnostics/fund_tracking.h"
#include "core/diagnostics/treasury_portfolios.h"
#include "core/studies/study.h"

namespace plumb {

Study forwardsStudy(const std::vector<MeanAndForward>& tenors);
Study portfoliosStudy(const std::vector<BestPortfolios>& years);
/// Returns an unavailable study if there are no funds.
Study fundTrackingStudy(const std::vector<FundTracking>& funds);

} // namespace plumb
