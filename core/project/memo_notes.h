#pragma once

#include "core/studies/study.h"

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace plumb {

/// Which of VM-31's reports the memo is for.
enum class Business { Life, Annuity };
inline constexpr std::array<std::string_view, 2> kBusinessNames{"life", "annuity"};

struct MemoText {
    std::string text;
    /// It is last year's, and nobody has yet said that it still holds.
    bool carried = false;
    /// Tells the scenarios that it was written of from others.
    std::string scenariosKey;

    bool operator==(const MemoText&) const = default;
};

/// What the memo takes from its author, and from no run.
struct MemoNotes {
    std::string company;
    Business business = Business::Life;
    double subsetTolerance = kUsualSubsetTolerance;
    /// By the keys of the memo's items. None is blank.
    std::map<std::string, MemoText> texts;

    bool operator==(const MemoNotes&) const = default;
};

/// One thing about a run, as it was shown.
struct RunFact {
    enum class Part { Run, Curve, Parameter, Verdict, Reserve, Decision };

    Part part = Part::Run;
    /// Tells it from the others of its part, in any year.
    std::string key;
    std::string label;
    std::string text;
    std::optional<double> value;
    Unit unit = Unit::Number;
    int decimals = 0;
    /// A verdict's word, or a reviewer's note.
    std::string detail;
};
inline constexpr std::array<std::string_view, 6> kFactPartNames{"run",     "curve",   "parameter",
                                                                "verdict", "reserve", "decision"};

/// A run to set the present one beside. It holds only figures and words, so last year's scenario files stay
/// behind.
struct EarlierRun {
    /// A past run of this project; last year's chosen candidate; or another of last year's.
    enum class Role { PastRun, LastYearsChoice, LastYearsOther };

    Role role = Role::PastRun;
    /// Its candidate's key.
    std::string candidate;
    /// "airg in 2025.plumb".
    std::string title;
    std::vector<RunFact> facts;

    /// Null if it has none.
    const RunFact* find(RunFact::Part part, std::string_view key) const {
        const auto found = std::ranges::find_if(
            facts, [&](const RunFact& fact) { return fact.part == part && fact.key == key; });
        return found != facts.end() ? &*found : nullptr;
    }
};
inline constexpr std::array<std::string_view, 3> kEarlierRoleNames{"past_run", "last_years_choice",
                                                                   "last_years_other"};

using EarlierRuns = std::vector<std::shared_ptr<const EarlierRun>>;

} // namespace plumb
