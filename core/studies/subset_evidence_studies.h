#pragma once

#include "core/studies/study.h"

namespace plumb {

/// The error against the whole set by size and by picker, and the smallest size within the context's
/// tolerance.
Study subsetSizeStudy(StudyContext& context);

/// Whether a picker errs low on average.
Study pickerBiasStudy(StudyContext& context);

} // namespace plumb
