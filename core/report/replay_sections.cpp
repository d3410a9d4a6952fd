#include "core/report/replay_sections.h"

#include "core/report/item_sections.h"
#include "core/run/release_warnings.h"
#include "core/studies/recovery_studies.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

/// Returns one request for each set of imported scenarios that can test the replay.
std::vector<const RunRequest*> releasesToTestAgainst(const Project& project, const Replay& replay) {
    std::vector<const RunRequest*> releases;
    std::vector<Shared<ImportedSet>> seen;
    for (const Candidate& candidate : project.candidates)
        if (const RunRequest& request = candidate.request;
            canTestReplay(replay, request) && !contains(seen, request.files().scenarios)) {
            seen.push_back(request.files().scenarios);
            releases.push_back(&request);
        }
    return releases;
}

/// Adds the reason in place of a study that cannot be made, as when a companion file is missing.
void addStudyOrReason(Report::Section& section, const std::function<Study()>& make) {
    try {
        addStudy(section, make());
    } catch (const InputError& error) {
        addStudy(section, unavailable(error.what()));
    }
}

void addReplayEvidence(const MemoSubject& memo, const RunRequest& request,
                       std::vector<Report::Section>& sections) {
    const Shared<Replay>& replay = request.simulation().replay;
    std::vector<std::string> names;
    for (const Candidate& candidate : memo.project.candidates)
        if (candidate.request.isReplay() && candidate.request.simulation().replay == replay)
            names.push_back(candidate.name);
    const std::vector<const RunRequest*> releases = releasesToTestAgainst(memo.project, *replay);
    Report::Section& section =
        sections.emplace_back(Report::Section{"The replay of " + replay->files->source});
    section.paragraphs = {fmt::format("The candidates that replay this file are: {}. {}", join(names, "; "),
                                      resultWarnings(request)),
                          "A replay applies the shocks that Plumbline recovered from the file to another "
                          "starting curve or other parameters. Equity returns stay as they are, and bond "
                          "funds respond to the change in yields. " +
                              describeChecksums(*replay->files, 1)};
    if (releases.empty())
        section.paragraphs.emplace_back("The project holds no release from another curve, so the replay has "
                                        "not been tested against one.");
    addStudyOrReason(section,
                     [&] { return recoveryStudy(memo.engine.recover(request, memo.job.quiet()), request); });
    for (const RunRequest* release : releases)
        addStudyOrReason(sections.emplace_back(Report::Section{
                             .title = "A test against " + release->imported().source, .isSubsection = true}),
                         [&] {
                             return replayAccuracyStudy(
                                 measureReplayAccuracy(replay, *release, memo.engine, memo.job.quiet()));
                         });
}

} // namespace

std::vector<Report::Section> replaySections(const MemoSubject& memo) {
    std::vector<Report::Section> sections;
    std::vector<Shared<Replay>> described;
    for (const Candidate& candidate : memo.project.candidates)
        if (const RunRequest& request = candidate.request;
            request.isReplay() && !contains(described, request.simulation().replay)) {
            described.push_back(request.simulation().replay);
            addReplayEvidence(memo, request, sections);
        }
    return sections;
}

} // namespace plumb
