// The starting point of a run: its date and the Treasury curve at month 0.
#pragma once

#include "core/market/history.h"
#include "core/text/input_error.h"

namespace plumb {

/// Scenarios and Undated both mean month 0 of imported scenario files, with and without a date.
enum class StartSource { Preset, History, Typed, Scenarios, Undated };

struct Start {
    Date date;
    StartSource source = StartSource::Typed;
    /// The curve as published or typed, before the shift.
    Curve quoted;
    /// The 1M yield is not simulated, but it anchors the short end when spot rates are bootstrapped.
    std::optional<double> quotedOneMonth;
    /// A parallel shift that is added to every yield.
    double shift = 0;

    std::optional<Date> knownDate() const {
        return source == StartSource::Undated ? std::nullopt : std::optional(date);
    }
    /// Returns the quoted curve plus the shift.
    Curve curve() const;
    /// Returns the yields of curve() for display, or all NaN for imported files that hold no yields.
    std::array<double, kTenorCount> knownYields() const;
    bool operator==(const Start&) const = default;
};

inline constexpr std::array<std::string_view, 5> kStartSourceNames{"preset", "history", "typed", "scenarios",
                                                                   "undated"};

inline std::string_view sourceName(StartSource source) {
    return kStartSourceNames.at(static_cast<size_t>(source));
}

/// Returns a label such as "2021-12-31 +200 bp", "1995-06 average" or "2026-03-31 (own curve)".
std::string describe(const Start& start);

/// Returns the starts that menus and sweeps offer, oldest first.
const std::vector<Start>& presetStarts();
/// Returns the latest preset start at a year end, which is when reserves are filed.
const Start& defaultStart();

/// Returns a start on the month's last day, with its average curve. Throws InputError if `history` lacks it.
Start historyStart(Month month, const History& history);

/// Returns the start for a bundled day ("2008-09-30") or a month of the history ("1995-06"), or throws
/// InputError. A day on which the market was closed gives the business day before it, with a notice.
Start findStart(std::string_view text, const History& history, Notices& notices);

/// Throws InputError unless every shifted yield is from -5% to 50% and the 20Y yield is positive.
void validate(const Start& start);

} // namespace plumb
