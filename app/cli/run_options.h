#pragma once

#include "core/run/request.h"

#include <optional>
#include <string>
#include <vector>

namespace plumb {

/// The options that describe a run, as typed.
struct RunOptions {
    using Text = std::optional<std::string>;

    std::string calibration = kDefaultCalibration;
    std::vector<std::string> settings;
    Text start;
    Text curve;
    Text units;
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
    bool monthly = false;
    bool nearestCorrelations = false;
};

/// Throws InputError.
RunRequest requestFrom(const RunOptions& options, Notices& notices);

/// Throws InputError placed at the option.
std::int64_t wholeNumber(const std::string& option, const std::string& text);

} // namespace plumb
