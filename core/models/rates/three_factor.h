// Declares the three-factor Cox-Ingersoll-Ross (CIR) model of Treasury yields.
#pragma once

#include "core/models/model.h"
#include "core/models/rates/term_structure.h"

namespace plumb {

inline constexpr const char* kThreeFactorName = "three-factor";

Model threeFactorModel();

struct CurveSettings : RateFloor {
    /// The constant that is added to the sum of the factors to give the short rate.
    double shift;
};

/// Returns the parameters of the factor at index 0, 1 or 2, without validating them.
CirFactor readCirFactor(const Values& values, size_t factor);
/// Returns the shift and the floor, without validating them.
CurveSettings readCurveSettings(const Values& values);

/// All the parameters of the model.
struct ThreeFactorParameters {
    std::array<CirFactor, 3> factors{};
    CurveSettings curve{};
    ResidualSettings residual;

    TermStructure termStructure(const Start& start) const {
        return {factors, curve.shift, curve, start, residual};
    }
};

/// Reads the parameters without validating them.
ThreeFactorParameters readThreeFactorParameters(const Values& values);
/// Returns the values of a calibration that has this rate model, and no model for any other section.
Values toValues(const ThreeFactorParameters& parameters);
/// Returns the model's default floor, which has the settings that the NAIC has published.
RateFloor publishedFloor();

/// Returns the ids of the three factors' series.
inline std::vector<std::string> factorSeries() {
    return {"factor_1", "factor_2", "factor_3"};
}

/// Returns a parameter's full key, such as "rates.factor1.kappa" for index 0 and "kappa".
std::string factorKey(size_t factor, std::string_view name);

} // namespace plumb
