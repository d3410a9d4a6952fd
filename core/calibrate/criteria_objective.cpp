#include "core/calibrate/criteria_objective.h"

#include <cmath>

namespace plumb {
namespace {

constexpr int kSmallRunScenarios = 2048;
/// A limit is met with room to spare when the statistic is this many standard errors inside it.
constexpr double kCushion = 3;
/// The shortfall of a statistic that has no value.
constexpr double kUndefinedShortfall = 2 * kCushion;

constexpr Penalty kRequiredPenalty{.weight = 1, .knee = 4};
constexpr Penalty kWantedPenalty{.weight = 0.1, .knee = 1};

double standardError(const Finding& finding) {
    const std::optional<Interval>& range = finding.interval ? finding.interval : finding.seedRange;
    // A share of zero still has an interval, which no change of parameters would narrow.
    if (!range || finding.value == 0 || !std::isfinite(range->high - range->low))
        return 0;
    return (range->high - range->low) / (2 * kZ95);
}

/// Returns the least scale of a miss, which keeps a statistic with almost no sampling error from dominating.
double smallestScale(const Finding& finding) {
    const double inUnit = finding.unit == Unit::Months   ? 0.25
                          : finding.unit == Unit::Number ? 0.002
                                                         : 0.00001;
    return std::fmax(0.005 * std::fmax(std::abs(finding.low), std::abs(finding.high)), inUnit);
}

} // namespace

CriteriaObjective::CriteriaObjective(SearchSpace space, const TrialRuns& trials, ScenarioDraw full,
                                     Engine& engine, Job job)
    : m_space(std::move(space)), m_trials(trials),
      m_full(full), m_small{std::min(full.scenarios, kSmallRunScenarios), full.seed}, m_engine(engine),
      m_job(std::move(job)) {
    correctAt(m_space.origin());
}

std::vector<Finding> CriteriaObjective::judge(const SearchPoint& point, const ScenarioDraw& draw) const {
    return m_trials.judge(m_space.valuesAt(point), draw.scenarios, draw.seed, m_engine, m_job);
}

void CriteriaObjective::correctAt(const SearchPoint& point) {
    const std::vector<Finding> small = judge(point, m_small);
    std::vector<double> means(small.size()), errors(small.size());
    for (int run = 0; run < kSearchSeeds; ++run) {
        const std::vector<Finding> findings =
            judge(point, {m_full.scenarios, (m_full.seed + run) % (kMaxSeed + 1)});
        for (size_t test = 0; test < findings.size(); ++test) {
            means[test] += findings[test].value / kSearchSeeds;
            errors[test] += standardError(findings[test]) / kSearchSeeds;
        }
    }
    m_corrections.clear();
    for (size_t test = 0; test < small.size(); ++test) {
        const Finding& finding = small[test];
        const double offset = means[test] - finding.value;
        m_corrections.push_back(
            {.offset = std::isnan(offset) ? 0 : offset,
             .cushion = std::fmin(kCushion * errors[test], 0.45 * (finding.high - finding.low)),
             .scale = std::max(errors[test], smallestScale(finding))});
    }
}

std::optional<std::vector<double>> CriteriaObjective::shortfallsAt(const SearchPoint& point) const {
    std::vector<Finding> findings;
    try {
        findings = judge(point, m_small);
    } catch (const InputError&) {
        return std::nullopt;
    }
    std::vector<double> shortfalls;
    for (size_t test = 0; test < findings.size(); ++test) {
        const auto& [offset, cushion, scale] = m_corrections[test];
        const double value = findings[test].value + offset;
        for (const double gap : {findings[test].low - value, value - findings[test].high})
            shortfalls.push_back(std::isnan(value) ? kUndefinedShortfall
                                 : std::isnan(gap) ? -kCushion
                                                   : (gap + cushion) / scale);
    }
    return shortfalls;
}

ShortfallProblem CriteriaObjective::problem() const {
    ShortfallProblem problem{std::bind_front(&CriteriaObjective::shortfallsAt, this)};
    for (const TrialRuns::Test& test : m_trials.tests())
        problem.penalties.insert(problem.penalties.end(), 2,
                                 test.required ? kRequiredPenalty : kWantedPenalty);
    return problem;
}

} // namespace plumb
