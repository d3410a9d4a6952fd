#include "core/studies/page.h"

#include "core/models/series.h"
#include "core/studies/fans.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

void markAsReplayed(Study& study) {

    for (ChartData& chart : study.charts)
        chart.title += kReplayMark;
    for (HeatMapData& grid : study.grids)
        grid.title += kReplayMark;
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

bool usesEngine(const PageDescriptor& page, StudyContext context) {
    return page.whyUnavailable(context).reason.empty() && page.needsEngine(context);
}

Study makeStudy(const PageDescriptor& page, StudyContext& context) {
    if (const Unavailability why = page.whyUnavailable(context); !why.reason.empty())
        return unavailable(why.reason, why.remedy);
    try {
        Study study = page.make(context);
        if (!replayedFile(context.request()).empty() && !page.showsPeers)
            markAsReplayed(study);
        return study;
    } catch (const InputError& error) {
        return {.whyUnavailable = capitalized(error.what()), .error = error.code()};
    }
}

} // namespace plumb
