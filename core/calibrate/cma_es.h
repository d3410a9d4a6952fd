// A step-by-step interface to pagmo's implementation of Hansen's CMA-ES optimizer.
#pragma once

#include <memory>
#include <vector>

namespace plumb {

/// Minimizes a cost one generation at a time: call `ask`, evaluate the points, then call `tell`. Only the
/// ranking of a generation's costs counts, so the cost function may change between generations.
class CmaEs {
public:
    /// The first generation is drawn around `center`, with this standard deviation on every axis.
    CmaEs(const std::vector<double>& center, double deviation, size_t population, unsigned seed);

    /// Returns the next generation's points, which may lie outside the unit cube. Only `tell` changes them.
    std::vector<std::vector<double>> ask() const;
    /// Advances one generation, given the costs of the points from `ask` in the same order.
    void tell(const std::vector<double>& costs);

private:
    struct State;
    std::shared_ptr<State> m_state;
};

} // namespace plumb
