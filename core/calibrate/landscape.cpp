#include "core/calibrate/landscape.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

double errorOf(const Finding& finding) {
    const double width = finding.interval ? finding.interval->high - finding.interval->low : kInfinity;
    if (std::isfinite(width))
        return width / (2 * kZ95);
    // An extreme has no interval, and moves from seed to seed by something like this.
    return finding.interval ? 0 : 0.03 * std::abs(finding.value);
}

double scaleOf(const Finding& finding) {
    if (const double band = finding.high - finding.low; band > 0)
        return band / 2;
    const double limit = std::isnan(finding.low) ? finding.high : finding.low;
    const double least = finding.unit == Unit::Months ? 1 : finding.unit == Unit::Number ? 0.01 : 0.0005;
    return std::fmax(std::fmax(0.1 * std::abs(limit), 4 * errorOf(finding)), least);
}

} // namespace

Landscape::Landscape(const RunRequest& request, std::vector<FreeParameter> free, const Trials& trials,
                     std::int64_t seed, double cushion, Engine& engine, Job job)
    : m_values(request.simulation.parameters), m_scenarios(request.simulation.scenarios),
      m_free(std::move(free)), m_trials(trials), m_seed(seed), m_cushion(cushion), m_engine(engine),
      m_job(std::move(job)) {
    const Values resolved = resolvedParameters(request);
    for (const FreeParameter& each : m_free) {
        const double place = (std::get<double>(resolved.at(each.key)) - each.bounds.low) /
                             (each.bounds.high - each.bounds.low);
        m_origin.push_back(std::clamp(place, 0.0, 1.0));
        m_inside.push_back(place == m_origin.back());
    }
    for (const Finding& finding : findingsAt(m_origin))
        m_scales.push_back(scaleOf(finding));
}

Values Landscape::valuesAt(const std::vector<double>& point) const {
    Values values = m_values;
    for (size_t i = 0; i < m_free.size(); ++i)
        if (const Range bounds = m_free[i].bounds; std::abs(point[i] - m_origin[i]) > 1e-5 || !m_inside[i])
            values[m_free[i].key] = std::clamp(tidied(bounds.low + point[i] * (bounds.high - bounds.low)),
                                               bounds.low, bounds.high);
    return values;
}

std::vector<Finding> Landscape::findingsAt(const std::vector<double>& point) const {
    return m_trials.judge(valuesAt(point), m_scenarios, m_seed, m_engine, m_job);
}

std::optional<std::vector<double>> Landscape::shortfallsAt(const std::vector<double>& point) const {
    std::vector<Finding> findings;
    try {
        findings = findingsAt(point);
    } catch (const InputError&) {
        return std::nullopt;
    }
    std::vector<double> shortfalls;
    for (size_t test = 0; test < findings.size(); ++test) {
        const Finding& finding = findings[test];
        // A share of nothing still has an interval, which more room would not narrow.
        const double error = finding.value == 0 ? 0 : errorOf(finding);
        const double room = std::fmin(m_cushion * error, 0.45 * (finding.high - finding.low));
        for (const double gap : {finding.low - finding.value, finding.value - finding.high})
            // Wide misses count by their logarithm, and a figure that has ceased to exist is no way out.
            shortfalls.push_back(std::isnan(finding.value) ? 0.7
                                 : std::isnan(gap)         ? -1
                                                           : std::asinh((gap + room) / m_scales[test]));
    }
    return shortfalls;
}

Descent Landscape::descent(std::vector<double> start) const {
    std::vector<Descent::Penalty> penalties;
    for (const Trials::Test& test : m_trials.tests())
        penalties.insert(penalties.end(), 2,
                         m_trials.aims()[test.aim].required ? Descent::Penalty{100, false}
                                                            : Descent::Penalty{1, true});
    return {[this](const std::vector<double>& point) { return shortfallsAt(point); }, penalties, m_origin,
            std::move(start)};
}

} // namespace plumb
