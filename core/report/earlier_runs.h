#pragma once

#include "core/project/project.h"

#include <string>

namespace plumb {

/// The run as it is shown today, with the decisions that stand on it.
EarlierRun earlierRunOf(const std::string& candidateKey, const RunResult& result, const ReviewRecord& record);

/// Gives the record a past run of this project to compare with, in place of any other. It is made again.
void compareWithPastRun(ReviewRecord& record, const PastRun& run, Engine& engine, const Job& job);

/// Gives the record the stored runs of last year's project, which has this name. Throws InputError if its
/// chosen candidate, or else its selected one, has no run.
void compareWithLastYear(ReviewRecord& record, const Project& lastYear, const std::string& name,
                         Notices& notices);

/// Null if the record has none in that role.
const EarlierRun* findEarlier(const ReviewRecord& record, EarlierRun::Role role);

/// On the same candidate or, if that is new, on last year's choice. Null if there was none.
const RunFact* lastYearsDecision(const ReviewRecord& record, const std::string& candidateKey,
                                 const Finding& finding);
/// In a sentence. Empty if there was none.
std::string describeLastYearsDecision(const ReviewRecord& record, const std::string& candidateKey,
                                      const Finding& finding);

/// Whether the number of scenarios and the way of picking them are as they were.
bool picksAlike(const EarlierRun& earlier, const RunRequest& request);

/// A table for each part that has something to show: the curve and the reserves whole, and of the rest what
/// differs.
Study changesStudy(const EarlierRun& then, const EarlierRun& now);

} // namespace plumb
