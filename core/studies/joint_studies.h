#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Realised correlations beside the assumed and the historical ones, with the scatter of a picked cell.
Study correlationStudy(Inquiry& inquiry);
Study tailStudy(Inquiry& inquiry);
/// One scenario, across all series.
Study scenarioStudy(Inquiry& inquiry);

} // namespace plumb
