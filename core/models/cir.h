#pragma once

namespace plumb {

/// dX = (θ − κX) dt + σ √X dW for pricing. In the real world the drift gains λ0 + λ1 X.
struct CirFactor {
    double kappa;
    double theta;
    double sigma;
    double lambda0;
    double lambda1;

    /// How fast it reverts in the real world, a year, and to what level.
    double speed() const { return kappa - lambda1; }
    double level() const { return (theta + lambda0) / speed(); }
};

/// A zero-coupon bond is worth exp(a + b X).
struct CirBond {
    double a;
    double b;
};

CirBond cirBond(const CirFactor& factor, double years);

/// One month of dX = (α − βX) dt + σ √X dW. The mean is `keep` X + `span` α.
struct CirStep {
    CirStep(double beta, double sigma);

    double keep;
    double span;
    /// σ² × span, which scales the variance.
    double spread;
};

} // namespace plumb
