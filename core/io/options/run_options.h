#pragma once

#include "core/run/request.h"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace plumb {

/// The options that describe a run, as typed.
struct RunOptions {
    using Text = std::optional<std::string>;

    std::string calibration = kDefaultCalibration;
    std::vector<std::string> settings;
    std::vector<std::string> dials;
    Text start;
    Text curve;
    Text units;
    Text dateOrder;
    Text sheet;
    std::vector<std::string> histories;
    Text subset;
    Text picker;
    Text numbers;
    // For scenario files.
    Text step;
    Text factors;
    Text mapping;
    Text exclusion;
    Text shift;
    Text scenarios;
    Text years;
    Text seed;
    Text first;
    Text shocks;
    Text flatTolerance;
    Text humpTolerance;
    std::vector<std::string> criteria;
    std::vector<std::string> series;
    std::vector<std::string> contracts;
    std::vector<std::string> results;
    bool monthly = false;
    /// Further runs are made unless this says otherwise, or a shock file makes them impossible.
    std::optional<bool> complete;
    bool nearestCorrelations = false;
};

/// Throws InputError.
RunRequest requestFrom(const RunOptions& options, Notices& notices);

RunRequest requestFrom(const std::string& scenarioFiles, const RunOptions& options, const Job& job,
                       Notices& notices);
/// From the curve file, and the options that say how to read it.
Start startFromFile(const RunOptions& options, Shared<History>& history, Notices& notices);

double rateIn(const std::string& option, const std::string& text);

/// The position of an option's word, which the front end has checked, among those that it may be.
template <class Names>
size_t positionIn(const Names& names, const std::string& word) {
    return static_cast<size_t>(std::ranges::find(names, word) - names.begin());
}

/// Throws InputError placed at the option.
std::int64_t wholeNumber(const std::string& option, const std::string& text);

} // namespace plumb
