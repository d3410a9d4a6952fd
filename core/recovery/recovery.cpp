#include "core/recovery/recovery.h"

#include "core/compute/parallel.h"
#include "core/market/daily_yields.h"
#include "core/models/calibration.h"
#include "core/recovery/checks.h"
#include "core/recovery/fund_regression.h"
#include "core/recovery/replay_error.h"
#include "core/stats/moments.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

constexpr size_t kLeastSpotTenors = 8;
constexpr size_t kLeastScenarios = 50;
constexpr int kLeastMonths = 24;
/// The number of separate groups of scenarios whose estimates give the standard errors.
constexpr int kGroups = 10;
/// No floor is expected to act on a spot rate above this level.
constexpr double kAboveAnyFloor = 0.015;

/// Returns the names of the ten main tenors at which the files have no par yield.
std::vector<std::string> missingParTenors(const ImportedSet& files) {
    std::vector<std::string> missing;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        if (!files.has(tenorSeries(tenor)))
            missing.emplace_back(kTenorNames.at(tenor));
    return missing;
}

/// Says why the files hold too little for a recovery, or returns "".
std::string describeMissingData(const ImportedSet& files, const Job& job) {
    const std::string missing = describeMissingYields(files);
    if (files.numbers.size() < kLeastScenarios || files.months < kLeastMonths)
        return std::string(trimmed(fmt::format(
            "{} A recovery needs at least {} scenarios and {} months, and there are {} and {} here.", missing,
            kLeastScenarios, kLeastMonths, formatCount(std::ssize(files.numbers)), files.months)));
    if (missing.empty() || files.step != 1 || !missingParTenors(files).empty())
        return missing;
    // Adding spot rates would not help a model of another form, so the par yields are examined for one.
    const std::vector<int> tenors =
        transformed(kTenorYears, [](double years) { return static_cast<int>(12 * years); });
    const CurveComponents par =
        principalComponents(CurveSample(files, kPar, tenors, job), kAboveAnyFloor, job);
    return hasThirdFactor(par) ? missing : checkFactorCount(par).finding;
}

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

/// Runs the stages of a recovery, each of which returns whether the checks so far hold.
class Recoverer {
public:
    Recoverer(const Shared<ImportedSet>& files, const Start& start, Recovery& recovery, const Job& job)
        : m_files(files), m_sample(*files, kSpot, spotTenorsOf(*files), job.part(0, 0.3)), m_start(start),
          m_recovery(recovery), m_job(job) {}

    /// Returns the parameters, or nothing if a check fails.
    std::optional<Values> run() {
        if (!findLoadings() || !findFloor() || !add({checkStartingCurve(m_sample, m_start)}))
            return std::nullopt;
        const CurveSample unfloored = m_sample.unfloored(m_floor.floor);
        ModelFit fit = prepareFit(unfloored, m_floor.floor);
        fit.solve(m_job.part(0.4, 0.8));
        const ShockStatistics shocks = measureShocks(fit);
        add({checkGap(fit), checkVolatility(fit)});
        if (!add(checkShocks(shocks)))
            return std::nullopt;
        noteLimits(shocks);
        ThreeFactorParameters model = fit.model();
        std::vector<ThreeFactorParameters> byGroup = estimateByGroup(model);
        if (m_sample.scenarios() < std::ssize(m_files->numbers))
            refitDrifts(model, byGroup);
        addStandardErrors(model, byGroup);
        return roundedValues(model);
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
        Start lower = m_start;
        lower.shift = -0.01;
        m_recovery.errorOfShift = replayStandardError(model, models, m_start, lower, m_sample.months());
        m_recovery.errorFromLowStart =
            replayStandardError(model, models, m_start, dailyStart(kLowStartDate).value(), m_sample.months());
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

/// Adds the replay to the recovery if it reproduces the file.
void addReplay(RecoveredFile recovered, Recovery& recovery, const Job& job) {
    job.report(0, "Fitting the bond funds");
    FundRegression funds = regressFunds(*recovered.files, job);
    recovered.funds = std::move(funds.responses);
    recovery.fundsExplained = std::move(funds.explained);
    const Shared<Replay> replay(Replay(std::move(recovered)));
    recovery.reproduction = measureReproduction(replay, job);
    std::ranges::move(checkReproduction(recovery.reproduction), std::back_inserter(recovery.checks));
    if (std::ranges::all_of(recovery.checks, &RecoveryCheck::holds))
        recovery.replay = replay;
}

} // namespace

Start withOneMonthYield(Start start, const ImportedSet& files, const Job& job) {
    const auto startOf = [&](const std::string& id) {
        return widen(*files.paths(id).load(0, 1, job)->row(0));
    };
    if (files.has(yieldSeries(1))) {
        start.quotedOneMonth = startOf(yieldSeries(1));
    } else if (files.has(yieldSeries(1, kSpot))) {
        const double price = std::exp(-startOf(yieldSeries(1, kSpot)) * nodeYears(0));
        start.quotedOneMonth = (1 - price) / (price / 2 - (0.5 - nodeYears(0)));
    } else if (const auto published = dailyStart(start.date);
               published && matchesWithinRounding(start.quoted, published->quoted)) {
        start.quotedOneMonth = published->quotedOneMonth;
    }
    return start;
}

std::string describeMissingYields(const ImportedSet& files) {
    if (files.step != 1)
        return fmt::format("A replay needs every month, and these scenarios have a step of {} months.",
                           files.step);
    if (const size_t spots = spotTenorsOf(files).size(); spots < kLeastSpotTenors)
        return fmt::format(
            "A replay needs spot rates at {} or more tenors, and these scenarios have {}. The NAIC's "
            "own files have them, and the Academy's generator writes none.",
            kLeastSpotTenors, spots == 0 ? "none" : std::to_string(spots));
    const std::vector<std::string> missing = missingParTenors(files);
    return missing.empty()
               ? ""
               : fmt::format(
                     "A replay needs the coupon yields of the ten main tenors, and these scenarios lack {}.",
                     joinList(missing, "and"));
}

std::string Recovery::describeReplayErrors() const {
    return fmt::format(
        "Because the speeds of mean reversion are estimated, replayed yields have a standard error of "
        "about {} for a 100 bp shift of the curve, and about {} from the curve of {}. The "
        "intervals of criteria and reserves do not include this error.",
        formatFixed(errorOfShift, Unit::BasisPoints, 1), formatFixed(errorFromLowStart, Unit::BasisPoints, 1),
        formatDate(kLowStartDate));
}

void Recovery::checkReplayable() const {
    if (!replay)
        throw InputError(
            ErrorCode::NoSolution, source,
            "these scenarios cannot be replayed. " + refusal +
                " To run something like them from another curve, fit a model to their percentiles instead.",
            UserOption::FitToFiles);
}

Recovery recoverGenerator(const Shared<ImportedSet>& files, const Shared<ImportedSet>& exclusion,
                          const Start& start, const Job& job) {
    Recovery recovery{.source = files->source, .refusal = describeMissingData(*files, job)};
    if (!recovery.refusal.empty())
        return recovery;
    const Start fileStart = withOneMonthYield(start, *files, job);
    std::vector<std::string> reasons;
    try {
        if (std::optional<Values> values = Recoverer(files, fileStart, recovery, job.part(0, 0.5)).run())
            addReplay({files, exclusion, fileStart, *std::move(values)}, recovery, job.part(0.5, 1));
    } catch (const InputError& error) {
        if (!contains(std::array{ErrorCode::OutOfRange, ErrorCode::InvalidRange, ErrorCode::InvalidModel,
                                 ErrorCode::SimulationDiverged},
                      error.code()))
            throw;
        reasons.push_back(fmt::format("The estimates do not make a valid model ({})", error.what()));
    }
    for (const RecoveryCheck& check : recovery.checks)
        if (!check.holds())
            reasons.push_back(check.finding);
    recovery.refusal = join(reasons, " ");
    return recovery;
}

} // namespace plumb
