#pragma once

#include "core/studies/study.h"

namespace plumb {

Study ratingSpreadsStudy(StudyContext& context);
Study transitionsStudy(StudyContext& context);
Study defaultRatesStudy(StudyContext& context);
Study bondCapitalStudy(StudyContext& context);
/// The candidate beside itself with the other credit model, on the same shocks.
Study creditModelsStudy(StudyContext& context);

} // namespace plumb
