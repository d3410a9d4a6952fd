#include "core/recovery/curve_sample.h"

#include "core/compute/parallel.h"
#include "core/models/series.h"

namespace plumb {

CurveSample::CurveSample(const ImportedSet& files, const char* kind, std::vector<int> tenors, const Job& job)
    : m_tenors(std::move(tenors)), m_months(files.months) {
    // With 33 tenors, this many curves take 200 MB.
    constexpr int kMaxCurves = 1'500'000;
    const auto all = std::ssize(files.numbers);
    m_scenarios = std::min(static_cast<int>(all), kMaxCurves / m_months);
    m_rates.resize(offsetOf(m_months + 1, 0));
    for (size_t tenor = 0; tenor < m_tenors.size(); ++tenor) {
        job.report(static_cast<double>(tenor) / static_cast<double>(m_tenors.size()), "Reading the curves");
        const PathsPtr rates = files.paths(yieldSeries(m_tenors[tenor], kind)).load(job);
        parallelFor(m_months + 1, job, [&](int month) {
            for (int scenario = 0; scenario < m_scenarios; ++scenario)
                m_rates[offsetOf(month, scenario) + tenor] = rates->row(month)[scenario * all / m_scenarios];
        });
    }
}

Matrix CurveSample::meanCurves() const {
    Matrix means;
    for (int month = 0; month <= m_months; ++month) {
        std::vector<double>& mean = means.emplace_back(m_tenors.size());
        for (int scenario = 0; scenario < m_scenarios; ++scenario)
            std::ranges::transform(mean, curve(month, scenario), mean.begin(), std::plus<>());
        for (double& rate : mean)
            rate /= m_scenarios;
    }
    return means;
}

CurveSample CurveSample::unfloored(const RateFloor& floor) const {
    CurveSample result = *this;
    for (float& rate : result.m_rates)
        if (rate < floor.threshold)
            rate = static_cast<float>(unflooredSpot(floor, rate));
    return result;
}

CurveSample CurveSample::group(int group, int groups) const {
    CurveSample part;
    part.m_tenors = m_tenors;
    part.m_months = m_months;
    part.m_scenarios = m_scenarios / groups;
    for (int month = 0; month <= m_months; ++month)
        for (int scenario = 0; scenario < part.m_scenarios; ++scenario)
            std::ranges::copy(curve(month, scenario * groups + group), std::back_inserter(part.m_rates));
    return part;
}

std::vector<int> spacedMonths(int months) {
    std::vector<int> spaced;
    for (int month = 1; month <= months; month += std::max(1, month / 20))
        spaced.push_back(month);
    return spaced;
}

} // namespace plumb
