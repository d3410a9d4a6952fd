// Closed forms for the Cox-Ingersoll-Ross (CIR) square-root process.
#pragma once

namespace plumb {

/// A factor with dX = (θ − κX) dt + σ √X dW for pricing. In the real world the drift gains λ0 + λ1 X.
struct CirFactor {
    double kappa;
    double theta;
    double sigma;
    double lambda0;
    double lambda1;

    /// The real-world speed of mean reversion, per year, and the real-world long-run mean.
    double speed() const { return kappa - lambda1; }
    double level() const { return (theta + lambda0) / speed(); }
};

/// The coefficients of a zero-coupon bond's price, exp(a + b X).
struct CirBond {
    double a;
    double b;
};

CirBond cirBond(const CirFactor& factor, double years);

/// The constants for one month of dX = (α − βX) dt + σ √X dW. The next mean is decay × X + driftWeight × α.
struct CirStep {
    CirStep(double beta, double sigma);

    double decay;
    double driftWeight;
    /// σ² × driftWeight, which scales the conditional variance.
    double varianceScale;
};

} // namespace plumb
