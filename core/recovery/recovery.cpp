#include "core/recovery/recovery.h"

#include "core/recovery/checks.h"
#include "core/recovery/estimation.h"
#include "core/recovery/fund_regression.h"
#include "core/scenarios/file_yields.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

constexpr size_t kLeastScenarios = 50;
constexpr int kLeastMonths = 24;

/// Says why the files hold too little for a recovery, or returns "".
std::string describeMissingData(const ImportedSet& files, const Job& job) {
    std::string missing = describeMissingYields(files);
    if (files.numbers.size() < kLeastScenarios || files.months < kLeastMonths)
        return std::string(trimmed(fmt::format("{} A recovery needs at least {} scenarios and {} months, and "
                                               "this file has {} scenarios and {} months.",
                                               missing, kLeastScenarios, kLeastMonths,
                                               formatCount(std::ssize(files.numbers)), files.months)));
    if (missing.empty() || files.step != 1 || !missingParTenors(files).empty())
        return missing;
    // Adding spot rates would not help a model of another form, so the par yields are examined for one.
    const std::vector<int> tenors =
        transformed(kTenorYears, [](double years) { return static_cast<int>(12 * years); });
    const CurveComponents par =
        principalComponents(CurveSample(files, kPar, tenors, job), kAboveAnyFloor, job);
    return hasThirdFactor(par) ? missing : checkFactorCount(par).finding;
}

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

void Recovery::checkReplayable() const {
    if (!replay)
        throw InputError(ErrorCode::NoSolution, source,
                         "these scenarios cannot be replayed. " + refusal + ' ' + kRefusalRemedy,
                         UserOption::FitToFiles);
}

Recovery recoverGenerator(const Shared<ImportedSet>& files, const Shared<ImportedSet>& exclusion,
                          const Start& start, const Job& job) {
    Recovery recovery{.source = files->source, .refusal = describeMissingData(*files, job)};
    if (!recovery.refusal.empty())
        return recovery;
    RecoveredFile recovered{files, exclusion, withOneMonthYield(start, *files, job)};
    if (looksLikeSubset(*files))
        recovery.notices.emplace_back(kSubsetWarning);
    std::vector<std::string> reasons;
    try {
        if (estimateRateModel(recovered, recovery, job.part(0, 0.5)))
            addReplay(std::move(recovered), recovery, job.part(0.5, 1));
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
