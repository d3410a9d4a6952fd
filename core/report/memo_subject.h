// The candidate and run that a memo describes, with the engine that computes what the run does not store.
#pragma once

#include "core/project/project.h"
#include "core/studies/page.h"

#include <functional>

namespace plumb {

struct MemoSubject {
    const Project& project;
    const Candidate& candidate;
    const RunResult& result;
    Engine& engine;
    Job job;

    DecisionStatus status(const Finding& finding) const {
        return findDecision(project.record, {candidate.key, result.request, &result}, finding);
    }
    bool isChosen() const {
        return project.record.chosen.run && project.record.chosen.run->candidate == candidate.key;
    }
    std::string whyChoiceIsOutdated() const {
        return isChosen() ? whyOutdated(project.record.chosen, {candidate.key, result.request, &result}) : "";
    }

    std::vector<const Finding*> findings(const std::function<bool(const Finding&)>& wanted) const {
        std::vector<const Finding*> found;
        for (const Finding& finding : result.findings)
            if (wanted(finding))
                found.push_back(&finding);
        return found;
    }
    std::vector<const Finding*> unjustifiedFailures() const {
        return findings([this](const Finding& finding) {
            return finding.verdict == Verdict::Fail && !status(finding).justifiesFailure();
        });
    }

    /// Builds one of the window's pages with the options `chosen`. Given `other`, the page compares its full
    /// scenario set ("from") with this candidate's ("to"). An InputError is returned as an unavailable study.
    Study study(const PageDescriptor& page, ChosenOptions chosen = {},
                const Candidate* other = nullptr) const;
};

} // namespace plumb
