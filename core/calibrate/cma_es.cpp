#include "core/calibrate/cma_es.h"

#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/problem.hpp>

#include <functional>

namespace plumb {
namespace {

using Cost = std::function<double(const std::vector<double>&)>;

/// The problem to minimize, with the member names that pagmo requires.
struct UnitCube {
    size_t axes = 1;
    Cost cost;

    pagmo::vector_double fitness(const pagmo::vector_double& point) const { return {cost(point)}; }
    std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
        return {pagmo::vector_double(axes, 0), pagmo::vector_double(axes, 1)};
    }
};

} // namespace

struct CmaEs::State {
    std::vector<double> center;
    size_t population;
    pagmo::cmaes algorithm;

    /// Runs one generation. The algorithm keeps its own mean, and reads the population only the first time.
    void evolve(const pagmo::cmaes& with, Cost cost) const {
        pagmo::population members(UnitCube{center.size(), std::move(cost)}, 0, 0);
        for (size_t i = 0; i < population; ++i)
            members.push_back(center, {0.0});
        with.evolve(members);
    }
};

CmaEs::CmaEs(const std::vector<double>& center, double deviation, size_t population, unsigned seed) {
    constexpr double automatic = -1, never = 0;
    constexpr bool remembers = true, forcesBounds = false;
    m_state =
        std::make_shared<State>(State{center, population,
                                      pagmo::cmaes(1, automatic, automatic, automatic, automatic, deviation,
                                                   never, never, remembers, forcesBounds, seed)});
}

// pagmo would evaluate the points in turn. A copy draws the same points, which can then run in parallel.
std::vector<std::vector<double>> CmaEs::ask() const {
    std::vector<std::vector<double>> points;
    m_state->evolve(pagmo::cmaes(m_state->algorithm), [&](const std::vector<double>& point) {
        points.push_back(point);
        return static_cast<double>(points.size());
    });
    return points;
}

void CmaEs::tell(const std::vector<double>& costs) {
    size_t next = 0;
    m_state->evolve(m_state->algorithm, [&](const std::vector<double>&) { return costs.at(next++); });
}

} // namespace plumb
