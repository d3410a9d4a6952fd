// Declares PageDescriptor, the one definition of a page of results, and the checks that pages share.
#pragma once

#include "core/studies/study.h"

namespace plumb {

/// Why a page does not apply to a result. An empty reason means that the page applies.
struct Unavailability {
    /// One or more sentences for the user.
    std::string reason;
    /// A change to the run that would make the page apply, if there is one.
    RunConditions remedy;
};

/// Returns why a page does not apply. A check must not use the engine or depend on the chosen options.
using AvailabilityCheck = Unavailability (*)(const StudyContext&);
/// Returns whether a page may use the engine. The context is a copy, so a check may offer options on it.
using EngineCheck = bool (*)(StudyContext&);

inline Unavailability require(bool isMet, const char* reason) {
    return {isMet ? "" : reason};
}
/// Returns "These scenarios have no `what`." unless `isPresent`. If `series` is given and the run is of a
/// model, the remedy switches to a model that generates that series.
Unavailability requireSeries(const StudyContext& context, bool isPresent, const std::string& what,
                             const std::string& series = {});
/// Requires the par yields of all ten tenors.
Unavailability requireWholeCurve(const StudyContext& context);
/// Requires a model, which can be run from other starting curves.
Unavailability requireModelToRerun(const StudyContext& context);

inline constexpr AvailabilityCheck kAlwaysAvailable = [](const StudyContext&) { return Unavailability(); };
inline constexpr EngineCheck kAlwaysNeedsEngine = [](StudyContext&) { return true; };
inline constexpr EngineCheck kNeverNeedsEngine = [](StudyContext&) { return false; };

/// Everything that the window and the memo know about one page of results.
struct PageDescriptor {
    /// The name by which links, screenshots and the guide refer to the page.
    const char* id;
    const char* title;
    /// Builds the study, and may assume that the page applies. Call it through makeStudy().
    Study (*make)(StudyContext&);
    /// Decides both whether the window offers the page and what the page says when it does not apply.
    AvailabilityCheck whyUnavailable = kAlwaysAvailable;
    /// Returns false only if `make` will not use the engine with this result and these options. The page is
    /// then built on the window's thread, and follows a dragged slider at once. Call it through usesEngine().
    EngineCheck needsEngine = kAlwaysNeedsEngine;
    /// True if the page shows other candidates, and so must be redrawn when their results change.
    bool showsPeers = false;
};

/// Returns whether makeStudy() needs a context with an engine. A page that does not apply needs none.
bool usesEngine(const PageDescriptor& page, StudyContext context);
/// Builds the page's study or, if the page does not apply, a study that gives the reason. An InputError is
/// returned in Study::error and Study::whyUnavailable. Other exceptions propagate.
Study makeStudy(const PageDescriptor& page, StudyContext& context);

} // namespace plumb
