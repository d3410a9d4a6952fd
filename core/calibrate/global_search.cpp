#include "core/calibrate/global_search.h"

#include "core/calibrate/cma_es.h"
#include "core/compute/parallel.h"
#include "core/text/algorithms.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <deque>
#include <numeric>

namespace plumb {
namespace {

constexpr double kFirstDeviation = 0.2;
constexpr double kUnrunnable = 1e30;

/// A stage lasts until the points' spread falls to `untilSpread`, or `untilShare` of the search is over.
struct Stage {
    int scenarios;
    double untilSpread;
    double untilShare;
};
constexpr std::array kStages{Stage{500, 0.05, 0.5}, Stage{1000, 0.025, 0.7}, Stage{2000, 0.012, 0.88},
                             Stage{4000, 0.004, 1}};

/// A small run cannot keep several cores busy, so each thread has its own engine and points.
class Engines {
public:
    Engines() {
        constexpr int kMaxEngines = 8;
        const int count = std::min(threadCount(), kMaxEngines);
        for (int i = 0; i < count; ++i)
            m_engines.emplace_back(SeriesCache::ShockPolicy::Keep, count);
    }

    std::vector<double> costs(const std::vector<SearchPoint>& points, const GlobalSearchOptions& search,
                              const ScenarioDraw& draw, const Job& job) {
        std::vector<double> costs(points.size());
        std::atomic<size_t> next = 0;
        parallelFor(static_cast<int>(m_engines.size()), job, [&](int engine) {
            for (size_t i = next++; i < points.size(); i = next++)
                costs[i] = search.cost(points[i], draw, m_engines[static_cast<size_t>(engine)])
                               .value_or(kUnrunnable);
        });
        return costs;
    }

private:
    std::deque<Engine> m_engines;
};

double squaredDistance(const SearchPoint& from, const SearchPoint& to) {
    return std::inner_product(from.begin(), from.end(), to.begin(), 0.0, std::plus<>(),
                              [](double a, double b) { return (a - b) * (a - b); });
}

SearchPoint centroid(std::span<const SearchPoint> points) {
    SearchPoint center(points.front().size());
    for (const SearchPoint& point : points)
        for (size_t axis = 0; axis < center.size(); ++axis)
            center[axis] += point[axis] / static_cast<double>(points.size());
    return center;
}

/// Returns the root mean square deviation of the points from their centroid, over all axes.
double spreadOf(std::span<const SearchPoint> points) {
    const SearchPoint center = centroid(points);
    double squares = 0;
    for (const SearchPoint& point : points)
        squares += squaredDistance(point, center);
    return std::sqrt(squares / static_cast<double>(points.size() * center.size()));
}

std::vector<SearchPoint> cheapestFirst(const std::vector<SearchPoint>& points,
                                       const std::vector<double>& costs) {
    std::vector<size_t> order(points.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](size_t i) { return costs[i]; });
    return transformed(order, [&](size_t i) { return points[i]; });
}

} // namespace

SearchPoint searchGlobally(const SearchSpace& space, const GlobalSearchOptions& search, const Job& job) {
    // The population is twice Hansen's default, since the costs are noisy and have many local minima.
    const auto population = 2 * static_cast<size_t>(4 + 3 * std::log(space.origin().size()));
    CmaEs evolution(space.origin(), kFirstDeviation, population, static_cast<unsigned>(search.draw.seed));
    Engines engines;
    ScenarioDraw draw = search.draw;
    std::vector<SearchPoint> finalists{space.origin()};
    auto stage = kStages.begin();
    for (int generation = 0; generation < search.generations && stage != kStages.end(); ++generation) {
        if (search.stopEarly.stop_requested())
            break;
        // Each generation draws new scenarios, so that no point wins by suiting one draw.
        draw = {std::min(stage->scenarios, search.draw.scenarios),
                (search.draw.seed + generation) % (kMaxSeed + 1)};
        const double share = static_cast<double>(generation) / search.generations;
        job.report(share, fmt::format("Generation {} of at most {}, on {} scenarios", generation + 1,
                                      search.generations, formatCount(draw.scenarios)));
        const std::vector<SearchPoint> asked = evolution.ask();
        const auto points =
            transformed(asked, [&](const SearchPoint& at) { return space.projectOntoBounds(at); });
        std::vector<double> costs = engines.costs(points, search, draw, job);
        const bool mostMeetAll = 2 * std::ranges::count(costs, 0.0) >= std::ssize(costs);
        // Ties favor the point nearer the origin, except on a plateau, where the search must move outward.
        const bool onPlateau = !mostMeetAll && std::ranges::count(costs, costs.front()) == std::ssize(costs);
        const double perDistance = onPlateau ? -0.05 : 0.05;
        // Straying past a bound costs something.
        for (size_t i = 0; i < costs.size(); ++i)
            costs[i] = (costs[i] + perDistance * squaredDistance(points[i], space.origin())) *
                       (1 + 10 * squaredDistance(points[i], asked[i]));
        evolution.tell(costs);

        const std::vector<SearchPoint> ranked = cheapestFirst(points, costs);
        finalists = {space.origin(), centroid(std::span(ranked).first(population / 4)), ranked.front()};
        if (mostMeetAll || spreadOf(points) < stage->untilSpread || share >= stage->untilShare)
            ++stage;
    }
    return cheapestFirst(finalists, engines.costs(finalists, search, draw, job)).front();
}

} // namespace plumb
