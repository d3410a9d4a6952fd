#pragma once

#include "core/studies/study.h"

namespace plumb {

/// The simulated factors beside the published ones.
Study c1FactorsStudy(StudyContext& context);
/// The charge on the user's holdings, and the effect of the number of issuers.
Study c1ChargeStudy(StudyContext& context);

/// Both as one.
Study c1StudyOf(const C1Inputs& inputs, const C1Figures& figures);

} // namespace plumb
