#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Any fund's wealth factors, as a fan on a log scale and as a table.
Study wealthStudy(StudyContext& context);
/// The tails of equity within each quartile of rates.
Study quartileStudy(StudyContext& context);
Study sharpeStudy(StudyContext& context);

/// Percentiles down, years across.
Table wealthTable(const ScenarioSet& set, const std::string& id, const Job& job);

} // namespace plumb
