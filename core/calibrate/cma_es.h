#pragma once

#include <memory>
#include <vector>

namespace plumb {

/// Hansen's CMA-ES, from pagmo, a generation at a time. Only the order of a generation's costs counts, so the
/// cost may change from one generation to the next.
class CmaEs {
public:
    /// The first generation is drawn around `centre`, with this deviation on every axis.
    CmaEs(const std::vector<double>& centre, double deviation, size_t population, unsigned seed);

    /// The next generation. Its points may lie outside the unit cube.
    std::vector<std::vector<double>> ask() const;
    /// Their costs, in the same order.
    void tell(const std::vector<double>& costs);

private:
    struct State;
    std::shared_ptr<State> m_state;
};

} // namespace plumb
