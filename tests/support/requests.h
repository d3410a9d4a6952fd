// Builds run requests and scenario sets for tests.
#pragma once

#include "core/run/result.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {

inline Start startOn(std::string_view date) {
    Notices notices;
    return findStart(date, bundledHistory(), notices);
}

inline RunRequest calibrationRequest(const std::string& calibration, std::string_view date,
                                     int scenarios = 10'000, int months = 360,
                                     const std::vector<std::string>& settings = {}) {
    Notices notices;
    RunRequest request = makeRequest(loadCalibration(calibration, notices));
    request.start() = startOn(date);
    request.simulation().scenarios = scenarios;
    request.simulation().months = months;
    applySettings(request.simulation().parameters, settings, notices);
    return request;
}

inline double numberIn(const Values& values, const std::string& key) {
    return std::get<double>(values.at(key));
}

/// Returns a request for the run in the Academy's 2008 report.
inline RunRequest academyRequest(int scenarios = 10'000, int months = 360,
                                 const std::vector<std::string>& settings = {}) {
    return calibrationRequest("academy-2008", "2008-09-30", scenarios, months, settings);
}

/// Returns a run of the preset three-factor-2026 with the rating migration model in place of its own credit.
inline RunRequest migrationRequest(std::string_view date, int scenarios = 10'000, int months = 360,
                                   std::vector<std::string> settings = {}) {
    settings.emplace_back("credit.model=migration");
    return calibrationRequest("three-factor-2026", date, scenarios, months, settings);
}

/// Returns a run with the parameters that three-factor-2026 had in release 0.2, whose faults are known.
inline RunRequest release02Request(std::string_view date, int scenarios = 10'000, int months = 360) {
    std::vector<std::string> settings{
        "funds.model=academy",      "rates.shift=-0.11589",         "rates.start_pull=0.00035",
        "rates.residual_speed=0.5", "equity.us.mu0=0.061521",       "equity.us.mu1=1",
        "equity.us.alpha=0.1302",   "equity.us.beta=4.7747",        "equity.us.sigma=0.21622",
        "equity.us.lambda=3.8025",  "equity.us.jump_mean=-0.02078", "equity.us.jump_deviation=0.066667"};
    const std::array<std::array<double, 5>, 3> factors{
        {{1.0672, 0.062926, 0.039966, -0.057301, 0.92628},
         {0.02817, 0.00097663, 0.026892, 0.004711, -0.052324},
         {0.0055353, 0.0020062, 0.044683, -0.00056148, -0.046969}}};
    const std::array names{"kappa", "theta", "sigma", "lambda0", "lambda1"};
    for (size_t factor = 0; factor < factors.size(); ++factor)
        for (size_t name = 0; name < names.size(); ++name)
            settings.push_back(
                fmt::format("rates.factor{}.{}={}", factor + 1, names.at(name), factors.at(factor).at(name)));
    return calibrationRequest("three-factor-2026", date, scenarios, months, settings);
}

/// Owns a generated scenario set together with the generator and the cache that the set needs.
struct GeneratedSet {
    explicit GeneratedSet(const Simulation& simulation)
        : generator(simulation, notices), set(generator.scenarios(cache)) {}

    Notices notices;
    SeriesCache cache;
    Generator generator;
    ScenarioSet set;
};

/// Returns a request that holds the given generated series as if they had been imported from "theirs.csv".
inline RunRequest asImportedRequest(const RunRequest& request, const std::vector<std::string>& ids) {
    const GeneratedSet run(request.simulation());
    ImportedSet files{.source = "theirs.csv", .months = run.set.months};
    for (int scenario = 0; scenario < run.set.scenarios; ++scenario)
        files.numbers.push_back(scenario + 1);
    for (const std::string& id : ids)
        files.series.push_back({id, StoredPaths(run.set.paths(id))});
    files.key = hashOf(files);
    Start start = request.start();
    start.source = StartSource::Scenarios;
    return makeRequest(std::move(files), start, {});
}

/// Returns paths with one scenario for each list of monthly values, which starts at month 0.
inline PathsPtr makePaths(const std::vector<std::vector<double>>& scenarios) {
    Paths paths(static_cast<int>(scenarios.size()), static_cast<int>(scenarios[0].size()) - 1);
    for (int month = 0; month <= paths.months(); ++month) {
        paths.fill(month, 0);
        for (size_t scenario = 0; scenario < scenarios.size(); ++scenario)
            paths.row(month)[scenario] =
                static_cast<float>(scenarios[scenario].at(static_cast<size_t>(month)));
    }
    return share(std::move(paths));
}

/// Returns true if `part` equals, bit for bit, the scenarios of `whole` that start at index `offset`.
inline bool sameBits(const Paths& part, const Paths& whole, size_t offset = 0) {
    for (int month = 0; month <= part.months(); ++month)
        if (!std::ranges::equal(std::as_bytes(part.at(month)),
                                std::as_bytes(whole.at(month).subspan(offset, part.at(month).size()))))
            return false;
    return true;
}

inline const Finding& findFinding(const std::vector<Finding>& findings, std::string_view id) {
    const auto found = std::ranges::find(findings, id, &Finding::id);
    if (found == findings.end())
        throw std::out_of_range("No finding " + std::string(id));
    return *found;
}

} // namespace plumb
