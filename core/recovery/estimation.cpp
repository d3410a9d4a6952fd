#include "core/recovery/estimation.h"

#include "core/compute/parallel.h"
#include "core/models/calibration.h"
#include "core/recovery/checks.h"
#include "core/scenarios/file_yields.h"
#include "core/stats/moments.h"
#include "core/text/algorithms.h"

#include <cmath>

namespace plumb {
namespace {

/// The number of separate groups of scenarios whose estimates give the standard errors.
constexpr int kGroups = 10;

/// Returns the model's values, to six significant digits.
Values roundedValues(ThreeFactorParameters model) {
    if (model.residual.kind == ResidualSettings::Kind::Forward)
        model.residual.speed =
            std::get<double>(findParameter(toValues(model), "rates.residual_speed").initial);
    Values values = toValues(model);
    for (auto& entry : values)
        if (auto* const number = std::get_if<double>(&entry.second);
            number != nullptr && std::isfinite(*number))
            *number = roundToDigits(*number, 6);
    return values;
}

/// Returns the covariance of each factor's drift, from the spread of the groups' drifts at the same yields.
std::array<DriftCovariance, 3> driftCovariances(const ThreeFactorParameters& model,
                                                const std::vector<ThreeFactorParameters>& byGroup,
                                                const Start& start) {
    const FactorLevels starts = model.termStructure(start).startingFactors();
    std::array<DriftCovariance, 3> covariances;
    for (const ThreeFactorParameters& group : byGroup) {
        const FactorLevels groupStarts = group.termStructure(start).startingFactors();
        for (size_t k = 0; k < covariances.size(); ++k) {
            const CirFactor &all = model.factors[k], &part = group.factors[k];
            const double constant = part.theta + part.lambda0 - part.speed() * (groupStarts[k] - starts[k]) -
                                    (all.theta + all.lambda0);
            const double speed = part.speed() - all.speed();
            constexpr double kDivisor = kGroups * (kGroups - 1);
            covariances[k].constant += constant * constant / kDivisor;
            covariances[k].cross += constant * speed / kDivisor;
            covariances[k].speed += speed * speed / kDivisor;
        }
    }
    return covariances;
}

/// Runs the stages of the estimation in order. Each that returns a bool says whether all the checks so far
/// hold.
class Estimation {
public:
    Estimation(const Shared<ImportedSet>& files, const Start& start, Recovery& recovery, const Job& job)
        : m_files(files), m_sample(*files, kSpot, spotTenorsOf(*files), job.part(0, 0.3)), m_start(start),
          m_recovery(recovery), m_job(job) {}

    bool run(RecoveredFile& recovered) {
        if (!findLoadings() || !findFloor() || !add({checkStartingCurve(m_sample, m_start)}))
            return false;
        const CurveSample unfloored = m_sample.unfloored(m_floor.floor);
        ModelFit fit = prepareFit(unfloored, m_floor.floor);
        fit.solve(m_job.part(0.4, 0.8));
        const ShockStatistics shocks = measureShocks(fit);
        add({checkGap(fit), checkVolatility(fit)});
        if (!add(checkShocks(shocks)))
            return false;
        noteLimits(shocks);
        ThreeFactorParameters model = fit.model();
        std::vector<ThreeFactorParameters> byGroup = estimateByGroup(model);
        if (m_sample.scenarios() < std::ssize(m_files->numbers))
            refitDrifts(model, byGroup);
        addStandardErrors(model, byGroup);
        recovered.parameters = roundedValues(model);
        recovered.driftErrors = driftCovariances(model, byGroup, m_start);
        return true;
    }

private:
    bool add(const std::vector<RecoveryCheck>& checks) {
        m_recovery.checks.insert(m_recovery.checks.end(), checks.begin(), checks.end());
        return std::ranges::all_of(m_recovery.checks, &RecoveryCheck::holds);
    }

    bool findLoadings() {
        m_components = principalComponents(m_sample.unfloored(publishedFloor()), kAboveAnyFloor, m_job);
        if (!add({checkFactorCount(m_components)}))
            return false;
        m_loadings = fitLoadings(m_components, m_job);
        return add({checkLoadings(m_loadings)});
    }

    bool findFloor() {
        m_floor = fitFloor(m_sample, m_loadings.projection(m_sample.tenors()), m_components.noise());
        return add({checkFloor(m_floor, m_sample)});
    }

    /// Fits the loadings again, now to every curve above the floor.
    ModelFit prepareFit(const CurveSample& unfloored, const RateFloor& floor) const {
        const double level = floor.kind == RateFloor::Kind::None ? -kInfinity : floor.threshold;
        const CurveComponents components = principalComponents(unfloored, level, m_job);
        return {unfloored, m_start, components, refitLoadings(components, m_loadings), floor};
    }

    /// Repeats the estimation on separate groups of the scenarios.
    std::vector<ThreeFactorParameters> estimateByGroup(const ThreeFactorParameters& model) const {
        m_job.report(0.8, "Estimating the standard errors");
        std::vector<ThreeFactorParameters> models(kGroups);
        parallelFor(kGroups, m_job, [&](int index) {
            const CurveSample group = m_sample.group(index, kGroups);
            const RateFloor floor =
                m_floor.isEstimated
                    ? refitFloor(group, m_loadings.projection(group.tenors()), m_floor.floor).floor
                    : m_floor.floor;
            const CurveSample unfloored = group.unfloored(floor);
            ModelFit fit = prepareFit(unfloored, floor);
            fit.solveFrom(model, m_job);
            models[static_cast<size_t>(index)] = fit.model();
        });
        return models;
    }

    /// Estimates the real-world drifts from all the file's scenarios, and from groups of them. Nearly all of
    /// a replay's error is the sampling error of these drifts, so they should not rest on a sample.
    void refitDrifts(ThreeFactorParameters& model, std::vector<ThreeFactorParameters>& byGroup) const {
        m_job.report(0.9, "Estimating the drifts");
        const std::vector<PathsPtr> levels =
            Replay({.files = m_files, .start = m_start, .parameters = toValues(model)}).factors(m_job);
        const auto startsOf = [this](const ThreeFactorParameters& each) {
            return each.termStructure(m_start).startingFactors();
        };
        const FactorLevels starts = startsOf(model);
        const std::vector<FactorLevels> groupStarts = transformed(byGroup, startsOf);
        for (size_t k = 0; k < levels.size(); ++k) {
            const auto dynamicsOf = [&](int group, int groups) {
                FactorPaths paths(static_cast<size_t>(levels[k]->months()) + 1);
                for (size_t month = 0; month < paths.size(); ++month)
                    for (int scenario = group; scenario < levels[k]->scenarios(); scenario += groups)
                        paths[month].push_back(levels[k]->row(static_cast<int>(month))[scenario]);
                return fitDynamics(paths, MonthlyMeans::Used);
            };
            parallelFor(kGroups + 1, m_job, [&](int group) {
                if (const auto i = static_cast<size_t>(group); group < kGroups)
                    setDrift(byGroup[i].factors.at(k), dynamicsOf(group, kGroups),
                             groupStarts[i].at(k) - starts.at(k));
                else
                    setDrift(model.factors.at(k), dynamicsOf(0, 1), 0);
            });
        }
    }

    /// Takes the standard errors from the spread of the groups' estimates.
    void addStandardErrors(const ThreeFactorParameters& model,
                           const std::vector<ThreeFactorParameters>& models) {
        const std::vector<Values> byGroup = transformed(models, toValues);
        for (const auto& entry : toValues(model)) {
            if (!std::holds_alternative<double>(entry.second))
                continue;
            const double estimate = std::get<double>(entry.second);
            const std::vector<float> differences = transformed(byGroup, [&](const Values& values) {
                return static_cast<float>(std::get<double>(values.at(entry.first)) - estimate);
            });
            if (std::ranges::count(differences, 0.0F) < kGroups)
                m_recovery.standardErrors[entry.first] =
                    momentsOf(powerSums(differences, 0), 0).stdev / std::sqrt(kGroups);
        }
    }

    void noteLimits(const ShockStatistics& shocks) {
        if (shocks.nearZero > 0.01)
            addNotice(
                m_recovery.notices,
                "In {} of the steps, a factor is close to zero, where the file may not show its whole shock. "
                "Those paths are replayed less accurately.",
                formatFixed(shocks.nearZero, Unit::Percent, 0));
    }

    Shared<ImportedSet> m_files;
    CurveSample m_sample;
    const Start& m_start;
    Recovery& m_recovery;
    Job m_job;
    CurveComponents m_components;
    LoadingFit m_loadings;
    FloorFit m_floor;
};

} // namespace

bool estimateRateModel(RecoveredFile& recovered, Recovery& recovery, const Job& job) {
    return Estimation(recovered.files, recovered.start, recovery, job).run(recovered);
}

} // namespace plumb
