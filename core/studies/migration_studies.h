#pragma once

#include "core/studies/study.h"

namespace plumb {

Study ratingSpreadsStudy(Inquiry& inquiry);
Study transitionsStudy(Inquiry& inquiry);
Study defaultRatesStudy(Inquiry& inquiry);
Study bondCapitalStudy(Inquiry& inquiry);
/// The candidate beside itself with the other credit model, on the same shocks.
Study creditModelsStudy(Inquiry& inquiry);

} // namespace plumb
