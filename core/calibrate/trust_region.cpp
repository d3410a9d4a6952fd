#include "core/calibrate/trust_region.h"

#include <nlopt.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <numeric>
#include <random>

namespace plumb {
namespace {

/// The cost of a unit of squared distance from the origin.
constexpr double kNearness = 0.05;
constexpr double kFirstRadius = 0.15;
constexpr double kLargestRadius = 0.5;
constexpr double kSmallestRadius = 0.001;
/// A move shorter than this says more about the jumps that single scenarios make than about the slopes.
constexpr double kDifferenceStep = 0.012;
constexpr int kStepsPerRound = 6;

double squaredDistance(const std::vector<double>& from, const std::vector<double>& to) {
    return std::inner_product(from.begin(), from.end(), to.begin(), 0.0, std::plus<>(),
                              [](double a, double b) { return (a - b) * (a - b); });
}

double dampedShortfall(double shortfall, double knee) {
    return std::isinf(knee) ? shortfall : knee * std::asinh(shortfall / knee);
}

} // namespace

double Penalty::cost(double shortfall) const {
    return shortfall > 0 ? weight * std::pow(dampedShortfall(shortfall, knee), 2) : 0;
}

double Penalty::derivative(double shortfall) const {
    return shortfall > 0 ? 2 * weight * dampedShortfall(shortfall, knee) / std::hypot(1, shortfall / knee)
                         : 0;
}

double ShortfallProblem::cost(const std::vector<double>& shortfalls) const {
    return std::inner_product(penalties.begin(), penalties.end(), shortfalls.begin(), 0.0, std::plus<>(),
                              std::mem_fn(&Penalty::cost));
}

double ShortfallProblem::costAt(const std::vector<double>& point) const {
    const auto shortfalls = shortfallsAt(point);
    return shortfalls ? cost(*shortfalls) : kInfinity;
}

TrustRegionSearch::TrustRegionSearch(ShortfallProblem problem, std::vector<double> origin,
                                     std::vector<double> start)
    : m_problem(std::move(problem)), m_origin(std::move(origin)), m_point(std::move(start)),
      m_pointShortfalls(m_problem.shortfallsAt(m_point).value()),
      m_slopes(m_point.size(), std::vector<double>(m_pointShortfalls.size())), m_idle(m_point.size()),
      m_radius(kFirstRadius) {}

void TrustRegionSearch::remeasure() {
    m_pointShortfalls = m_problem.shortfallsAt(m_point).value();
}

double TrustRegionSearch::cost(const std::vector<double>& point,
                               const std::vector<double>& shortfalls) const {
    return kNearness * squaredDistance(point, m_origin) + m_problem.cost(shortfalls);
}

std::vector<double> TrustRegionSearch::predictShortfalls(const std::vector<double>& point) const {
    std::vector<double> shortfalls = m_pointShortfalls;
    for (size_t i = 0; i < point.size(); ++i)
        for (size_t k = 0; k < shortfalls.size(); ++k)
            shortfalls[k] += m_slopes[i][k] * (point[i] - m_point[i]);
    return shortfalls;
}

void TrustRegionSearch::estimateSlopes(const ProgressTick& tick) {
    for (size_t i = 0; i < m_point.size(); ++i) {
        if (m_idle[i])
            continue;
        std::ranges::fill(m_slopes[i], 0);
        m_idle[i] = true;
        // The step backward serves where the step forward cannot be run, or is stopped by a bound.
        for (const double move : {kDifferenceStep, -kDifferenceStep}) {
            std::vector<double> moved = m_point;
            moved[i] += move;
            const auto there = moved[i] >= 0 && moved[i] <= 1 ? m_problem.shortfallsAt(moved) : std::nullopt;
            m_idle[i] = m_idle[i] && there == m_pointShortfalls;
            if (there && *there != m_pointShortfalls) {
                std::ranges::transform(*there, m_pointShortfalls, m_slopes[i].begin(),
                                       [&](double after, double before) { return (after - before) / move; });
                break;
            }
        }
        tick(static_cast<double>(i + 1) / static_cast<double>(m_point.size() + kStepsPerRound));
    }
}

void TrustRegionSearch::updateSlopes(const std::vector<double>& point,
                                     const std::vector<double>& shortfalls) {
    const double squaredLength = squaredDistance(point, m_point);
    if (squaredLength < kDifferenceStep * kDifferenceStep)
        return;
    const std::vector<double> predicted = predictShortfalls(point);
    for (size_t i = 0; i < point.size(); ++i)
        for (size_t k = 0; k < shortfalls.size(); ++k)
            m_slopes[i][k] += (shortfalls[k] - predicted[k]) * (point[i] - m_point[i]) / squaredLength;
}

std::vector<double> TrustRegionSearch::minimizeLinearModel() const {
    const auto size = static_cast<unsigned>(m_point.size());
    std::vector<double> low = m_point, high = m_point, best = m_point;
    for (size_t i = 0; i < size; ++i)
        if (!m_idle[i]) {
            low[i] = std::max(0.0, m_point[i] - m_radius);
            high[i] = std::min(1.0, m_point[i] + m_radius);
        }
    const auto objective = [](unsigned count, const double* at, double* gradient, void* data) {
        const TrustRegionSearch& self = *static_cast<const TrustRegionSearch*>(data);
        const std::vector<double> point(at, at + count), shortfalls = self.predictShortfalls(point);
        std::vector<double> derivatives(shortfalls.size());
        std::ranges::transform(self.m_problem.penalties, shortfalls, derivatives.begin(),
                               &Penalty::derivative);
        for (size_t i = 0; gradient != nullptr && i < count; ++i)
            gradient[i] = std::inner_product(derivatives.begin(), derivatives.end(), self.m_slopes[i].begin(),
                                             2 * kNearness * (point[i] - self.m_origin[i]));
        return self.cost(point, shortfalls);
    };
    const auto beyondRadius = [](unsigned count, const double* at, double* gradient, void* data) {
        const TrustRegionSearch& self = *static_cast<const TrustRegionSearch*>(data);
        const double squaredRadius = self.m_radius * self.m_radius;
        for (size_t i = 0; gradient != nullptr && i < count; ++i)
            gradient[i] = 2 * (at[i] - self.m_point[i]) / squaredRadius;
        return squaredDistance({at, at + count}, self.m_point) / squaredRadius - 1;
    };
    // Each method picks up where the other stalls. Whatever they return, `step` tries it before trusting it.
    for (const nlopt_algorithm method : {NLOPT_LD_CCSAQ, NLOPT_LD_SLSQP}) {
        const std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> optimizer(nlopt_create(method, size),
                                                                               nlopt_destroy);
        auto* const self = const_cast<TrustRegionSearch*>(this);
        nlopt_set_lower_bounds(optimizer.get(), low.data());
        nlopt_set_upper_bounds(optimizer.get(), high.data());
        nlopt_set_min_objective(optimizer.get(), objective, self);
        nlopt_add_inequality_constraint(optimizer.get(), beyondRadius, self, 0.01);
        nlopt_set_ftol_rel(optimizer.get(), 1e-9);
        nlopt_set_maxeval(optimizer.get(), 1000);
        std::vector<double> found = best;
        double least = 0;
        nlopt_optimize(optimizer.get(), found.data(), &least);
        if (cost(found, predictShortfalls(found)) < cost(best, predictShortfalls(best)))
            best = found;
    }
    return best;
}

bool TrustRegionSearch::step(const ProgressTick& tick) {
    const double atFirst = cost(m_point, m_pointShortfalls);
    if (atFirst == 0)
        return false;
    const double negligible = 0.002 * atFirst + 1e-5;
    estimateSlopes(tick);
    m_radius = std::max(m_radius, 2 * kDifferenceStep);
    double here = atFirst;
    for (int steps = 0; (steps < kStepsPerRound || here == atFirst) && m_radius >= kSmallestRadius; ++steps) {
        const std::vector<double> tried = minimizeLinearModel();
        const double predicted = here - cost(tried, predictShortfalls(tried));
        if (predicted < negligible)
            break;
        const auto there = m_problem.shortfallsAt(tried);
        const double gained = there ? here - cost(tried, *there) : 0;
        const double length = std::min(m_radius, std::sqrt(squaredDistance(tried, m_point)));
        if (there)
            updateSlopes(tried, *there);
        if (there && gained > 0) {
            m_point = tried;
            m_pointShortfalls = *there;
            here -= gained;
        }
        if (gained > 0.6 * predicted)
            m_radius = std::min(kLargestRadius, std::max(m_radius, 2 * length));
        else if (gained < 0.1 * predicted)
            m_radius = 0.6 * length;
        tick(1);
    }
    return atFirst - here > negligible;
}

std::vector<double> findBestStart(const ShortfallProblem& problem, const std::vector<double>& origin,
                                  unsigned seed, const ProgressTick& tick, const std::stop_token& stopEarly) {
    constexpr int kRandomPoints = 60, kDescents = 5, kRounds = 3;
    constexpr double kSamplingShare = 0.2;
    std::mt19937 random(seed);
    std::multimap<double, std::vector<double>> byCost;
    for (int drawn = 0; drawn < kRandomPoints && !stopEarly.stop_requested(); ++drawn) {
        tick(kSamplingShare * drawn / kRandomPoints);
        std::vector<double> point(origin.size());
        std::ranges::generate(point, [&] { return static_cast<double>(random()) / std::mt19937::max(); });
        if (const double cost = problem.costAt(point); std::isfinite(cost))
            byCost.emplace(cost, std::move(point));
    }
    std::vector<std::vector<double>> starts{origin};
    for (const auto& entry : byCost)
        if (starts.size() < kDescents)
            starts.push_back(entry.second);

    byCost.clear();
    for (const std::vector<double>& start : starts) {
        TrustRegionSearch descent(problem, origin, start);
        for (int round = 0; round < kRounds && !stopEarly.stop_requested(); ++round) {
            const auto done = static_cast<double>(byCost.size() * kRounds) + round;
            if (!descent.step([&](double share) {
                    tick(std::lerp(kSamplingShare, 1, (done + share) / (kDescents * kRounds)));
                }))
                break;
        }
        byCost.emplace(problem.cost(descent.shortfalls()) +
                           kNearness * squaredDistance(descent.point(), origin),
                       descent.point());
    }
    return byCost.begin()->second;
}

} // namespace plumb
