#include "core/calibrate/criteria_objective.h"

#include <cmath>

namespace plumb {
namespace {

double standardError(const Finding& finding) {
    const double width = finding.interval ? finding.interval->high - finding.interval->low : kInfinity;
    if (std::isfinite(width))
        return width / (2 * kZ95);
    // An extreme has no interval, and varies by roughly 3% from seed to seed.
    return finding.interval ? 0 : 0.03 * std::abs(finding.value);
}

double shortfallScale(const Finding& finding) {
    if (const double band = finding.high - finding.low; band > 0)
        return band / 2;
    const double limit = std::isnan(finding.low) ? finding.high : finding.low;
    const double minScale = finding.unit == Unit::Months ? 1 : finding.unit == Unit::Number ? 0.01 : 0.0005;
    return std::fmax(std::fmax(0.1 * std::abs(limit), 4 * standardError(finding)), minScale);
}

} // namespace

CriteriaObjective::CriteriaObjective(SearchSpace space, const TrialRuns& trials, ScenarioDraw full,
                                     double cushion, Engine& engine, Job job)
    : m_space(std::move(space)), m_trials(trials), m_full(full), m_cushion(cushion), m_engine(engine),
      m_job(std::move(job)) {
    for (const Finding& finding :
         trials.judge(m_space.valuesAt(m_space.origin()), full.scenarios, full.seed, engine, m_job))
        m_scales.push_back(shortfallScale(finding));
    for (const TrialRuns::Test& test : trials.tests())
        m_penalties.insert(m_penalties.end(), 2,
                           trials.aims()[test.aim].required ? TrustRegionSearch::Penalty{100, false}
                                                            : TrustRegionSearch::Penalty{1, true});
}

std::optional<std::vector<double>>
CriteriaObjective::shortfallsAt(const SearchPoint& point, const ScenarioDraw& draw, Engine& engine) const {
    std::vector<Finding> findings;
    try {
        findings = m_trials.judge(m_space.valuesAt(point), draw.scenarios, draw.seed, engine, m_job);
    } catch (const InputError&) {
        return std::nullopt;
    }
    const double narrowing = std::sqrt(static_cast<double>(draw.scenarios) / m_full.scenarios);
    std::vector<double> shortfalls;
    for (size_t test = 0; test < findings.size(); ++test) {
        const Finding& finding = findings[test];
        // A share of zero still has an interval, which a wider margin would not narrow.
        const double error = finding.value == 0 ? 0 : standardError(finding);
        const double fullError = finding.interval ? error * narrowing : error;
        // The extra noise of a small draw is not held against a point.
        const double cushion =
            std::fmin(m_cushion * fullError, 0.45 * (finding.high - finding.low)) - (error - fullError);
        for (const double gap : {finding.low - finding.value, finding.value - finding.high})
            // Wide misses count by their logarithm, and an undefined value counts as a miss.
            shortfalls.push_back(std::isnan(finding.value) ? 0.7
                                 : std::isnan(gap)         ? -1
                                                           : std::asinh((gap + cushion) / m_scales[test]));
    }
    return shortfalls;
}

std::optional<double> CriteriaObjective::costAt(const SearchPoint& point, const ScenarioDraw& draw,
                                                Engine& engine) const {
    const auto shortfalls = shortfallsAt(point, draw, engine);
    return shortfalls ? std::optional(totalCost(m_penalties, *shortfalls)) : std::nullopt;
}

TrustRegionSearch CriteriaObjective::localSearchFrom(const SearchPoint& start) const {
    return {[this](const SearchPoint& point) { return shortfallsAt(point, m_full, m_engine); }, m_penalties,
            start, start};
}

} // namespace plumb
