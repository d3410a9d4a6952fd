// Builds run requests and scenario sets for tests.
#pragma once

#include "core/run/result.h"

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
