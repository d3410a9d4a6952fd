#include "app/cli/run_options.h"

#include "core/io/curve_table.h"
#include "core/io/shock_file.h"
#include "core/text/text_file.h"
#include "core/text/words.h"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace plumb {
namespace {

double rateIn(const std::string& option, const std::string& text) {
    const auto quantity = parseQuantity(text);
    if (!quantity)
        throw InputError(option, inQuotes(text) + " is not a rate. Write it as 25bp, 0.25% or 0.0025.");
    return quantity->value();
}

Start startFromFile(const RunOptions& options, Notices& notices) {
    CurveReading reading;
    if (options.start) {
        reading.date = parseDate(*options.start);
        if (!reading.date)
            throw InputError("start", inQuotes(*options.start) + " is not a date. Write it as 2024-12-31.");
    }
    if (options.units)
        reading.units = options.units == "percent" ? Unit::Percent : Unit::Number;
    return readCurveTable(readTextFile(pathFromUtf8(*options.curve), kTableFileLimitMb), *options.curve,
                          reading, notices);
}

void setSize(Simulation& simulation, const RunOptions& options) {
    if (options.scenarios || options.shocks)
        setScenarios(simulation, wholeNumber("scenarios", options.scenarios.value_or("1")));
    if (options.years)
        setYears(simulation, wholeNumber("years", *options.years));
    if (options.seed)
        setSeed(simulation, wholeNumber("seed", *options.seed));
    if (options.first)
        setFirst(simulation, wholeNumber("first", *options.first));
}

void setShocks(Simulation& simulation, const RunOptions& options, Notices& notices) {
    Notices repeated;
    const size_t streams = Generator(simulation, bundledHistory(), repeated).rateShockCount();
    const std::string& file = *options.shocks;
    simulation.shocks =
        readShocks(readTextFile(pathFromUtf8(file), kTableFileLimitMb), file, streams, notices);
    const auto months = static_cast<int>(simulation.shocks.size());
    if (!options.years)
        simulation.months = std::min(months, 12 * kMostYears);
    if (months > simulation.months) {
        notices.push_back(fmt::format("The run uses the first {} of the {} months in {}.", simulation.months,
                                      months, file));
        simulation.shocks.resize(static_cast<size_t>(simulation.months));
    }
}

} // namespace

std::int64_t wholeNumber(const std::string& option, const std::string& text) {
    std::int64_t number = 0;
    const auto parsed = std::from_chars(text.data(), text.data() + text.size(), number);
    if (parsed.ec == std::errc::result_out_of_range)
        throw InputError(option, inQuotes(text) + " is far past the limit. See --help for the range.");
    if (parsed.ec != std::errc{} || parsed.ptr != text.data() + text.size())
        throw InputError(option, inQuotes(text) + " is not a whole number. Write digits only.");
    return number;
}

RunRequest requestFrom(const RunOptions& options, Notices& notices) {
    Calibration calibration = loadCalibration(options.calibration, notices);
    RunRequest request =
        requestFor(calibration, options.criteria.empty() ? calibration.criteria : options.criteria);
    Simulation& simulation = request.simulation;
    applySettings(simulation.parameters, options.settings, notices);

    if (options.nearestCorrelations)
        for (const auto& [key, value] : nearestValidCorrelations(simulation.parameters)) {
            notices.push_back(fmt::format("The nearest valid matrix has {} = {}, not {}.", key,
                                          std::get<double>(value),
                                          std::get<double>(simulation.parameters[key])));
            simulation.parameters[key] = value;
        }
    if (options.curve)
        simulation.start = startFromFile(options, notices);
    else if (options.start)
        simulation.start = findStart(*options.start, bundledHistory(), notices);
    if (options.shift)
        simulation.start.shift = rateIn("shift", *options.shift);

    setSize(simulation, options);
    if (options.shocks)
        setShocks(simulation, options, notices);
    if (options.flatTolerance)
        request.tolerances.flat = rateIn("flat tolerance", *options.flatTolerance);
    if (options.humpTolerance)
        request.tolerances.hump = rateIn("hump tolerance", *options.humpTolerance);
    for (const std::string& id : options.series)
        request.series.push_back(lowerCase(trimmed(id)));
    request.monthly = options.monthly;
    return request;
}

} // namespace plumb
