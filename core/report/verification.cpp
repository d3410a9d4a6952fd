#include "core/report/verification.h"

#include "core/market/daily_yields.h"
#include "core/project/alterations.h"
#include "core/project/import_rows.h"
#include "core/report/record_tables.h"
#include "core/report/stored_figures.h"
#include "core/run/releases.h"
#include "core/text/words.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace plumb {
namespace {

using Sentences = std::vector<std::string>;

bool isWhatItsSourceSays(const Start& start, const History& history) {
    if (start.source == StartSource::History)
        return monthOf(start.date) >= history.first && monthOf(start.date) <= history.last() &&
               historyStart(monthOf(start.date), history).quoted == start.quoted;
    const std::optional<Start> published = dailyStart(start.date);
    return start.source != StartSource::Preset || (published && published->quoted == start.quoted);
}

/// What a request says of its own origin, which a rerun takes on trust.
Sentences falseClaimsOf(const RunRequest& request) {
    Sentences claims;
    for (const ImportedSet* files : {request.imported.get(), request.exclusion.get()})
        if (files != nullptr && !isIntact(*files))
            claims.push_back(
                fmt::format("The scenarios are not those that were imported from {}.", files->source));
    if (request.imported && request.calibration != calibrationOf(*request.imported))
        claims.push_back(
            fmt::format("The scenarios are from {}, and are described as others.", request.imported->source));
    if (std::string sentence = falseDescription(request); !sentence.empty())
        claims.push_back(std::move(sentence));
    if (!isWhatItsSourceSays(request.simulation.start, request.simulation.history()))
        claims.push_back(
            fmt::format("The starting curve is not that of {}.", describe(request.simulation.start)));
    return claims;
}

/// The run as its own release made it.
RunResult remake(const RunRequest& request, const std::string& version, ResultDetail detail, Engine& engine,
                 const Job& job) {
    RunResult rerun = engine.run(underRules(request, rulesOf(version)), detail, job);
    rerun.version = version;
    return rerun;
}

/// Gives the rerun what none can find again, and the seals alone vouch for. Returns the notices among that,
/// which are about how the inputs were read.
Notices takeOnTrust(RunResult& rerun, const RunResult& stored) {
    rerun.made = stored.made;
    rerun.bundledData = stored.bundledData;
    if (stored.realism.empty() && rulesOf(stored.version) == ReleaseRules::Release01)
        rerun.realism.clear();
    Notices ofReading = stored.notices;
    ofReading.resize(ofReading.size() - std::min(ofReading.size(), rerun.notices.size()));
    rerun.notices.insert(rerun.notices.begin(), ofReading.begin(), ofReading.end());
    return ofReading;
}

Sentences correctedVerdicts(const RunResult& stored, Engine& engine, const Job& job) {
    const auto inWords = [](const Finding& finding) {
        return figuresOf(finding) + (finding.tooClose ? ", too close to call" : "");
    };
    Sentences corrected;
    for (const Finding& now : engine.run(stored.request, ResultDetail::Verdicts, job).findings)
        if (const Finding* then = stored.find(now.pack, now.id);
            then != nullptr && inWords(*then) != inWords(now))
            corrected.push_back(
                fmt::format("{} {} was {}; it is now {}", now.pack, now.id, inWords(*then), inWords(now)));
    return corrected;
}

Sentences possibleCauses(const RunResult& stored) {
    Sentences causes;
    if (stored.version != programVersion())
        causes.push_back(
            fmt::format("It was made by Plumbline {}, and this is {}.", stored.version, programVersion()));
    const auto present = bundledDataOf(stored.request);
    for (const auto& [file, hash] : stored.bundledData)
        if (!present.contains(file) || present.at(file) != hash)
            causes.push_back(fmt::format("It drew on another {} than this version bundles.", file));
    return causes;
}

Verification verifyRun(const Candidate& candidate, Engine& engine, const Job& job) {
    const RunResult& stored = *candidate.result;
    Verification run{.name = candidate.name, .differences = falseClaimsOf(stored.request)};
    RunResult rerun;
    try {
        rerun = remake(stored.request, stored.version, ResultDetail::Full, engine, job);
    } catch (const InputError& error) {
        run.differences.push_back(fmt::format("It cannot be run again ({})", error.what()));
        return run;
    }
    const Notices ofReading = takeOnTrust(rerun, stored);
    Comparison comparison = compareAsStored(stored, rerun);
    run.compared = comparison.compared;
    if (!comparison.differences.empty())
        run.remarks = possibleCauses(stored);
    std::ranges::move(comparison.differences, std::back_inserter(run.differences));
    if (!run.differences.empty())
        return run;

    if (const Calibration& calibration = stored.request.calibration;
        !stored.request.imported && !isAPreset(calibration))
        run.remarks.push_back("Nothing confirms what its calibration's author says of it: " +
                              calibration.source);
    for (const Pack& pack : stored.request.packs)
        noteOtherPack(pack, run.remarks);
    for (const std::string& sentence : {correctionToImport(stored.request), correctionToScenarios(stored)})
        if (!sentence.empty())
            run.corrections.push_back(sentence);
    if (rulesOf(stored.version) == ReleaseRules::Release01) {
        std::ranges::move(correctedVerdicts(stored, engine, job.quiet()),
                          std::back_inserter(run.corrections));
        for (const std::string& notice : stored.request.imported ? stored.notices : ofReading)
            run.remarks.push_back("Nothing confirms this notice: " + notice);
    }
    return run;
}

/// The past runs that are the candidates' own, and those that a decision or the choice rests on.
Sentences faultsInPastRuns(const Project& project, Engine& engine, const Job& job) {
    const PastRuns decided = project.record.runs();
    Sentences faults;
    for (const PastRunPtr& past : project.pastRuns) {
        const auto holder = std::ranges::find(project.candidates, past->candidate, &Candidate::key);
        std::shared_ptr<const RunResult> result =
            holder != project.candidates.end() ? holder->result : nullptr;
        if (result &&
            (result->version != past->version || result->request.simulation != past->inputs.simulation ||
             result->request != past->request()))
            result = nullptr;
        try {
            if (!result && std::ranges::count(decided, past) > 0)
                result = std::make_shared<const RunResult>(
                    remake(past->request(), past->version, ResultDetail::Printed, engine, job));
        } catch (const InputError&) { // Today's limits reject it, so it rests on the seals alone.
        }
        if (result && (result->fingerprint != past->fingerprint || summaryOf(*result) != past->verdicts))
            faults.push_back(
                fmt::format("The record gives the run of {} on {} as {} ({}), and it is {} ({}).", past->name,
                            formatTime(past->made), past->fingerprint, past->verdicts, result->fingerprint,
                            summaryOf(*result)));
    }
    return faults;
}

std::string indented(const Sentences& sentences, size_t mostListed = SIZE_MAX) {
    std::string text;
    for (const std::string& sentence : std::span(sentences).first(std::min(mostListed, sentences.size())))
        text += fmt::format("  {}\n", sentence);
    if (sentences.size() > mostListed)
        text += fmt::format("  And {} more.\n",
                            formatCount(static_cast<long long>(sentences.size() - mostListed)));
    return text;
}

} // namespace

std::vector<Verification> verify(const Project& project, Engine& engine, const Job& job) {
    std::vector<Verification> runs;
    const auto count = static_cast<double>(project.candidates.size());
    for (const Candidate& candidate : project.candidates)
        if (const auto done = static_cast<double>(runs.size()); candidate.result)
            runs.push_back(verifyRun(candidate, engine, job.part(done / count, (done + 1) / count)));
    if (runs.empty())
        throw InputError("", "the project has no stored run to verify. Let a run finish, and save.");

    // No run of an altered project is confirmed, since the record says what each run means.
    Sentences ofProject = faultsInPastRuns(project, engine, job.quiet());
    if (std::string altered = describeAlterations(project); !altered.empty())
        ofProject.insert(ofProject.begin(), std::move(altered));
    for (Verification& run : runs) {
        run.differences.insert(run.differences.begin(), ofProject.begin(), ofProject.end());
        if (project.predatesSeals)
            run.remarks.insert(run.remarks.begin(), kPredatesSeals);
    }
    return runs;
}

bool allConfirmed(const std::vector<Verification>& runs) {
    return std::ranges::all_of(runs, [](const Verification& run) { return run.differences.empty(); });
}

std::string verificationText(const std::vector<Verification>& runs) {
    std::string text;
    for (const Verification& run : runs) {
        const std::string compared = formatCount(static_cast<long long>(run.compared));
        text +=
            run.differences.empty()
                ? fmt::format("{}: confirmed. All {} stored figures came out the same.\n", run.name, compared)
                : fmt::format("{}: NOT confirmed. Differences: {}, in {} stored figures.\n", run.name,
                              formatCount(std::ssize(run.differences)), compared);
        text += indented(run.differences, 10) + indented(run.remarks);
        if (!run.corrections.empty())
            text += "  It is as its release made it, but a later release has corrected these. Run it again "
                    "to have them.\n" +
                    indented(run.corrections);
    }
    return text;
}

std::string verificationJson(const std::vector<Verification>& runs) {
    nlohmann::json json;
    for (const Verification& run : runs)
        json["runs"].push_back({{"name", run.name},
                                {"confirmed", run.differences.empty()},
                                {"compared", run.compared},
                                {"differences", run.differences},
                                {"corrections", run.corrections},
                                {"remarks", run.remarks}});
    return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

} // namespace plumb
