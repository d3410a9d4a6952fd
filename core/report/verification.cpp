#include "core/report/verification.h"

#include "core/io/exhibit_json.h"
#include "core/text/input_error.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <map>

namespace plumb {
namespace {

/// Everything that a run found, by a name that tells a reader where it stands.
using Figures = std::map<std::string, Value>;

void addFinding(Figures& figures, const Finding& finding, const char* kind) {
    const Interval interval = finding.interval.value_or(Interval{kUndefined, kUndefined});
    const std::string name = fmt::format("{} {} {}, ", kind, finding.pack, finding.id);
    for (const auto& [part, figure] : {std::pair("value", finding.value),
                                       {"lower limit", finding.low},
                                       {"upper limit", finding.high},
                                       {"start of the interval", interval.low},
                                       {"end of the interval", interval.high},
                                       {"reference", finding.reference},
                                       {"history", finding.history}})
        figures[name + part] = figure;
    figures[name + "verdict"] =
        fmt::format("{}{}", verdictName(finding.verdict), finding.tooClose ? ", too close to call" : "");
    figures[name + "wording"] = fmt::format("{}; {}; strict limits {} {}", finding.title,
                                            unitName(finding.unit), finding.lowStrict, finding.highStrict);
    if (finding.conditions)
        figures[name + "run"] = fmt::format("{} {}", describeConditions(finding.conditions),
                                            fmt::join(finding.conditions.settings, " "));
    const auto evidence = nlohmann::json::parse(exhibitJson(finding.evidence), nullptr, false);
    const std::function<void(const nlohmann::json&, const std::string&)> add = [&](const nlohmann::json& node,
                                                                                   const std::string& path) {
        if (node.is_number())
            figures[path] = node.get<double>();
        else if (node.is_structured())
            for (const auto& item : node.items())
                add(item.value(), fmt::format("{}/{}", path, item.key()));
    };
    add(evidence, name + "evidence ");
}

Figures figuresOf(const RunResult& result) {
    Figures figures;
    figures["fingerprint"] = result.fingerprint;
    figures["picked scenarios"] = fmt::format("{}", fmt::join(result.picked, " "));
    for (const auto& [key, value] : result.parameters)
        figures["parameter " + key] = value;
    for (const SeriesStatistics& series : result.statistics)
        for (const bool pooled : {false, true})
            for (const auto& [month, summary] : pooled ? series.pooledThrough : series.byMonth)
                for (size_t i = 0; i < Summary::kNames.size(); ++i)
                    figures[fmt::format("{}, {}month {}, {}", series.id, pooled ? "pooled to " : "", month,
                                        Summary::kNames.at(i))] = summary[i];
    for (const auto& [month, shares] : result.shapes) {
        for (size_t i = 0; i < kShapeNames.size(); ++i)
            figures[fmt::format("shapes, month {}, {}", month, kShapeNames.at(i))] = shares.shapes.at(i);
        for (size_t i = 0; i < kInversionPairs.size(); ++i)
            figures[fmt::format("shapes, month {}, inverted {}", month, kInversionPairs.at(i).name)] =
                shares.inversions.at(i);
    }
    const std::vector<std::string>& ids = result.correlations.series;
    for (size_t a = 0; a < ids.size(); ++a)
        for (size_t b = 0; b < ids.size(); ++b)
            figures[fmt::format("correlation of {} with {}", ids[a], ids[b])] =
                result.correlations.matrix[a][b];
    for (const Finding& finding : result.findings)
        addFinding(figures, finding, "criterion");
    for (const Finding& check : result.realism)
        addFinding(figures, check, "check");
    return figures;
}

bool agree(const Value& stored, const Value& rerun) {
    const auto* const first = std::get_if<double>(&stored);
    const auto* const second = std::get_if<double>(&rerun);
    if (first == nullptr || second == nullptr || stored == rerun)
        return stored == rerun;
    // A figure that should be zero comes out as rounding error, which has no relative size.
    constexpr double least = 1e-6;
    return (std::isnan(*first) && std::isnan(*second)) ||
           (std::isfinite(*second) &&
            std::abs(*first - *second) <= kReproductionBound * std::max(least, std::abs(*second)));
}

std::string spell(const Figures& figures, const std::string& name) {
    const auto found = figures.find(name);
    return found == figures.end()
               ? "nothing"
               : std::visit([](const auto& value) { return fmt::format("{}", value); }, found->second);
}

std::vector<std::string> differences(const Figures& stored, const Figures& rerun) {
    std::vector<std::string> names;
    for (const auto& [name, value] : stored)
        if (!rerun.contains(name) || !agree(value, rerun.at(name)))
            names.push_back(name);
    for (const auto& entry : rerun)
        if (!stored.contains(entry.first))
            names.push_back(entry.first);
    // A changed input explains all the rest.
    std::stable_partition(names.begin(), names.end(), [](const std::string& name) {
        return name.starts_with("parameter") || name == "fingerprint";
    });
    for (std::string& name : names)
        name = fmt::format("{}: stored {}, rerun {}", name, spell(stored, name), spell(rerun, name));
    return names;
}

} // namespace

std::vector<Verification> verify(const Project& project, Engine& engine, const Job& job) {
    std::vector<Verification> runs;
    const auto count = static_cast<double>(project.candidates.size());
    for (const Candidate& candidate : project.candidates) {
        if (!candidate.result)
            continue;
        const auto done = static_cast<double>(runs.size());
        const Figures stored = figuresOf(*candidate.result);
        RunResult rerun =
            engine.run(candidate.result->request, Detail::Full, job.part(done / count, (done + 1) / count));
        // Release 0.1 made no checks of realism.
        if (candidate.result->lacksRealism() && candidate.result->version.starts_with("0.1."))
            rerun.realism.clear();
        runs.push_back({candidate.name, stored.size(), differences(stored, figuresOf(rerun)),
                        candidate.result->version});
    }
    if (runs.empty())
        throw InputError("", "the project has no stored run to verify. Let a run finish, and save.");
    return runs;
}

bool allConfirmed(const std::vector<Verification>& runs) {
    return std::ranges::all_of(runs, [](const Verification& run) { return run.differences.empty(); });
}

std::string verificationText(const std::vector<Verification>& runs) {
    constexpr size_t mostListed = 10;
    std::string text;
    for (const Verification& run : runs) {
        const std::string compared = formatCount(static_cast<long long>(run.compared));
        if (run.differences.empty()) {
            text +=
                fmt::format("{}: confirmed. All {} stored figures came out the same.\n", run.name, compared);
            continue;
        }
        text += fmt::format("{}: NOT confirmed. Differences: {}, in {} stored figures.\n", run.name,
                            formatCount(std::ssize(run.differences)), compared);
        for (size_t i = 0; i < std::min(mostListed, run.differences.size()); ++i)
            text += fmt::format("  {}\n", run.differences[i]);
        if (run.version != programVersion())
            text += fmt::format("  It was made by Plumbline {}, and this is {}.\n", run.version,
                                programVersion());
    }
    return text;
}

std::string verificationJson(const std::vector<Verification>& runs) {
    nlohmann::json json;
    for (const Verification& run : runs)
        json["runs"].push_back({{"name", run.name},
                                {"confirmed", run.differences.empty()},
                                {"compared", run.compared},
                                {"differences", run.differences}});
    return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

} // namespace plumb
