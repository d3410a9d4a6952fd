#include "core/report/reviewed_candidate.h"

#include "core/studies/free_lunch_studies.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

Study studyOrReason(const std::function<Study()>& make) {
    try {
        return make();
    } catch (const InputError& error) {
        return unavailable(capitalized(error.what()));
    }
}

ReviewedCandidate::CurveChecks checkCurve(const ScenarioSet& set, const History& history, const Job& job) {
    return {measureCurveDynamics(set, job), measureCurveDynamics(history, set.step, job),
            studyOrReason([&] { return forwardsStudy(compareWithForwards(set, job)); }),
            studyOrReason([&] { return portfoliosStudy(findBestPortfolios(set, job)); }),
            fundTrackingStudy(trackBondFunds(set, job))};
}

} // namespace

ReviewedCandidate reviewCandidate(const Candidate& candidate, const std::vector<Pack>& packs, Engine& engine,
                                  const Job& job) {
    checkScenariosPresent(candidate.request);
    RunRequest request = withoutSubset(candidate.request);
    request.packs = packs;
    request.series.clear();
    request.blocks.clear();
    request.c1.reset();
    request.complete = request.hasModel() && request.simulation().shocks.empty();
    RunRequest judged = request;
    judged.contracts.clear();
    ReviewedCandidate review{.color = candidate.color,
                             .result = std::make_shared<const RunResult>(
                                 engine.run(judged, ResultDetail::Printed, job.part(0, 0.05)))};
    review.label = ComparedResult{candidate.name, candidate.color, review.result}.label();

    job.report(0.05, "Checking the curves of " + candidate.name);
    if (const ScenarioSet set = engine.scenarios(request, job.quiet()); hasWholeCurve(set))
        review.curve = checkCurve(set, request.history(), job.quiet());
    if (!request.hasModel()) {
        review.whyNoBacktest = fmt::format(
            "{} is a set of scenario files with one start, so it has no backtest and no test of stability.",
            review.label);
        return review;
    }
    try {
        review.backtest = runBacktest(request, engine, job.part(0.1, 0.2));
    } catch (const InputError& error) {
        review.whyNoBacktest = fmt::format("{} has no backtest ({})", review.label, error.what());
    }
    for (const StartVariation variation : {StartVariation::MonthEnds, StartVariation::Bumps})
        try {
            review.stability.push_back(
                measureStability(request, variation, engine,
                                 variation == StartVariation::Bumps ? job.part(0.7, 1) : job.part(0.2, 0.7)));
        } catch (const InputError& error) {
            review.whyNoStability +=
                fmt::format(" {} has no test of {} ({})", review.label, titleOf(variation), error.what());
        }
    return review;
}

} // namespace plumb
