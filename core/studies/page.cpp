#include "core/studies/page.h"

#include "core/models/series.h"
#include "core/studies/all_pages.h"
#include "core/studies/fans.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

/// Marks the charts that are drawn from the candidate's scenarios. Comparisons mark the candidate's name
/// instead.
void markAsReplayed(const PageDescriptor& page, Study& study) {
    if (page.showsPeers || &page == &kC1FactorsPage || &page == &kC1ChargePage)
        return;
    for (ChartData& chart : study.charts)
        chart.title += kReplayMark;
    // Any later grids hold assumed or historical correlations.
    if (!study.grids.empty())
        study.grids.front().title += kReplayMark;
}

} // namespace

Unavailability requireSeries(const StudyContext& context, bool isPresent, const std::string& what,
                             const std::string& series) {
    if (isPresent)
        return {};
    RunConditions remedy;
    if (const Model* model = findSuggestedModel(series);
        model != nullptr && context.request().hasModel() && !context.request().isReplay())
        remedy = {.settings = {fmt::format("{}.model={}", model->section, model->name)},
                  .settingsInWords = what};
    return {fmt::format("These scenarios have no {}.", what), remedy};
}

Unavailability requireWholeCurve(const StudyContext& context) {
    return requireSeries(context, hasWholeCurve(context), "whole yield curve");
}

Unavailability requireModelToRerun(const StudyContext& context) {
    return require(context.request().hasModel(),
                   "This page needs other starting curves, and scenario files have only one. Recover their "
                   "generator first, and select the replay.");
}

bool usesEngine(const PageDescriptor& page, StudyContext context) {
    return page.whyUnavailable(context).reason.empty() && page.needsEngine(context);
}

Study makeStudy(const PageDescriptor& page, StudyContext& context) {
    if (const Unavailability why = page.whyUnavailable(context); !why.reason.empty())
        return unavailable(why.reason, why.remedy);
    try {
        Study study = page.make(context);
        if (!replayedFile(context.request()).empty())
            markAsReplayed(page, study);
        return study;
    } catch (const InputError& error) {
        return {.whyUnavailable = capitalized(error.what()), .error = error.code()};
    }
}

} // namespace plumb
