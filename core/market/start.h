#pragma once

#include "core/market/curve.h"
#include "core/market/history.h"
#include "core/text/date.h"
#include "core/text/input_error.h"

#include <optional>
#include <string>
#include <vector>

namespace plumb {

/// The last two are month 0 of scenario files, with a date and without one.
enum class StartSource { Preset, History, Typed, Scenarios, Undated };

/// The market at month 0.
struct Start {
    Date date;
    StartSource source = StartSource::Typed;
    /// As published or typed, before the shift.
    Curve quoted;
    /// Not simulated, but it anchors the short end when par yields are stripped to spots.
    std::optional<double> quotedOneMonth;
    /// Added to every tenor.
    double shift = 0;

    Curve curve() const;
    /// The same to show: undefined for scenario files that hold no yield.
    std::array<double, kTenorCount> knownYields() const;
    bool operator==(const Start&) const = default;
};

inline constexpr std::array<std::string_view, 5> kStartSourceNames{"preset", "history", "typed", "scenarios",
                                                                   "undated"};

inline std::string_view sourceName(StartSource source) {
    return kStartSourceNames.at(static_cast<size_t>(source));
}

/// "2021-12-31 +200 bp", "1995-06 average" or "2026-03-31, typed".
std::string describe(const Start& start);

/// The days that menus and sweeps offer, oldest first.
const std::vector<Start>& presetStarts();
/// The latest of them that ends a year, which is when reserves are filed.
const Start& defaultStart();

Start historyStart(Month month, const History& history);

/// A bundled day, or a month of the history ("1995-06"). A day on which the market was closed stands for the
/// business day before it, with a notice.
Start findStart(std::string_view text, const History& history, Notices& notices);

/// Throws InputError unless every yield is one that a Treasury curve could have.
void validate(const Start& start);

} // namespace plumb
