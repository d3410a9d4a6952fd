#pragma once

#include "core/studies/study.h"

#include <string>
#include <vector>

namespace plumb {

/// A scorecard by family of criteria, the main fans, the curve's shapes and the main correlations, each with
/// a link to its detail.
Study overviewStudy(StudyContext& context);
/// The series of its fans.
const std::vector<std::string>& overviewSeries();

/// The main fans and the shapes, for a page.
Study mainChartsStudy(StudyContext& context);

} // namespace plumb
