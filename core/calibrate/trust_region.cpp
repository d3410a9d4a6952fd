#include "core/calibrate/trust_region.h"

#include <nlopt.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

namespace plumb {
namespace {

constexpr double kNearness = 0.05;
constexpr double kSmallestRadius = 0.001;

} // namespace

double TrustRegionSearch::Penalty::cost(double shortfall) const {
    const double miss = std::max(0.0, shortfall);
    return weight * miss * miss * (saturates ? 1 / (1 + miss * miss) : 1);
}

double totalCost(const std::vector<TrustRegionSearch::Penalty>& penalties,
                 const std::vector<double>& shortfalls) {
    double total = 0;
    for (size_t i = 0; i < shortfalls.size(); ++i)
        total += penalties[i].cost(shortfalls[i]);
    return total;
}

TrustRegionSearch::TrustRegionSearch(ShortfallFunction shortfalls, std::vector<Penalty> penalties,
                                     std::vector<double> origin, std::vector<double> start)
    : m_evaluate(std::move(shortfalls)), m_penalties(std::move(penalties)), m_origin(std::move(origin)),
      m_point(std::move(start)), m_pointShortfalls(m_evaluate(m_point).value()),
      m_slopes(m_point.size(), std::vector<double>(m_pointShortfalls.size())), m_idle(m_point.size()) {}

double TrustRegionSearch::cost(const std::vector<double>& point, const std::vector<double>& shortfalls,
                               std::vector<double>* perShortfall) const {
    double total = 0;
    for (size_t i = 0; i < point.size(); ++i)
        total += kNearness * std::pow(point[i] - m_origin[i], 2);
    for (size_t k = 0; k < shortfalls.size(); ++k) {
        const double miss = std::max(0.0, shortfalls[k]);
        const double easing = m_penalties[k].saturates ? 1 / (1 + miss * miss) : 1;
        total += m_penalties[k].cost(miss);
        if (perShortfall != nullptr)
            perShortfall->push_back(2 * m_penalties[k].weight * miss * easing * easing);
    }
    return total;
}

std::vector<double> TrustRegionSearch::predictShortfalls(const std::vector<double>& point) const {
    std::vector<double> shortfalls = m_pointShortfalls;
    for (size_t i = 0; i < point.size(); ++i)
        for (size_t k = 0; k < shortfalls.size(); ++k)
            shortfalls[k] += m_slopes[i][k] * (point[i] - m_point[i]);
    return shortfalls;
}

void TrustRegionSearch::estimateSlopes(const std::function<void(double)>& tick) {
    // The step is wide enough to see past the jumps that single scenarios make in a percentile.
    const double width = std::clamp(m_radius / 4, 0.004, 0.025);
    for (size_t i = 0; i < m_point.size(); ++i) {
        if (m_idle[i])
            continue;
        std::ranges::fill(m_slopes[i], 0);
        for (const double move : {width, -width}) {
            std::vector<double> moved = m_point;
            moved[i] += move;
            if (const auto there = moved[i] >= 0 && moved[i] <= 1 ? m_evaluate(moved) : std::nullopt) {
                std::ranges::transform(*there, m_pointShortfalls, m_slopes[i].begin(),
                                       [&](double after, double before) { return (after - before) / move; });
                m_idle[i] = *there == m_pointShortfalls;
                break;
            }
        }
        tick(static_cast<double>(i + 1) / static_cast<double>(m_point.size() + 2));
    }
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
        const std::vector<double> point(at, at + count);
        std::vector<double> perShortfall;
        const double total = self.cost(point, self.predictShortfalls(point), &perShortfall);
        for (size_t i = 0; gradient != nullptr && i < count; ++i)
            gradient[i] =
                std::inner_product(perShortfall.begin(), perShortfall.end(), self.m_slopes[i].begin(),
                                   2 * kNearness * (point[i] - self.m_origin[i]));
        return total;
    };
    // Each method picks up where the other stalls. Whatever they return, `step` tries it before trusting it.
    for (const nlopt_algorithm method : {NLOPT_LD_CCSAQ, NLOPT_LD_SLSQP}) {
        const std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> optimizer(nlopt_create(method, size),
                                                                               nlopt_destroy);
        nlopt_set_lower_bounds(optimizer.get(), low.data());
        nlopt_set_upper_bounds(optimizer.get(), high.data());
        nlopt_set_min_objective(optimizer.get(), objective, const_cast<TrustRegionSearch*>(this));
        nlopt_set_ftol_rel(optimizer.get(), 1e-10);
        nlopt_set_maxeval(optimizer.get(), 2000);
        std::vector<double> found = best;
        double least = 0;
        nlopt_optimize(optimizer.get(), found.data(), &least);
        if (cost(found, predictShortfalls(found)) < cost(best, predictShortfalls(best)))
            best = found;
    }
    return best;
}

bool TrustRegionSearch::step(const std::function<void(double)>& tick) {
    const double before = cost(m_point, m_pointShortfalls);
    if (before == 0)
        return false;
    estimateSlopes(tick);
    for (; m_radius >= kSmallestRadius; m_radius /= 3) {
        const std::vector<double> tried = minimizeLinearModel();
        const double predicted = before - cost(tried, predictShortfalls(tried));
        if (predicted < 0.002 * before + 1e-5)
            return false;
        const auto there = m_evaluate(tried);
        tick(1);
        if (const double gained = there ? before - cost(tried, *there) : 0; gained > 0.05 * predicted) {
            m_point = tried;
            m_pointShortfalls = *there;
            const double growth = gained > 0.7 * predicted ? 2 : gained > 0.3 * predicted ? 1 : 0.5;
            m_radius = std::min(0.4, m_radius * growth);
            return true;
        }
    }
    return false;
}

} // namespace plumb
