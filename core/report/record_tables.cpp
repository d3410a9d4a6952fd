#include "core/report/record_tables.h"

#include "core/models/calibration.h"
#include "core/report/input_sections.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

namespace plumb {
namespace {

/// Returns the parameter's declaration, or a blank one for an old run's parameter that no model has now.
Parameter findParameterOrBlank(const std::string& key, const Values& values) {
    try {
        return findParameter(values, key);
    } catch (const InputError&) {
        return {};
    }
}

std::string describeChanges(const PastRun& earlier, const PastRun& later) {
    const RunRequest &before = earlier.inputs, &after = later.inputs;
    std::vector<std::string> changes;
    const Values &was = before.parameters(), &now = after.parameters();
    for (const auto& [key, value] : now)
        if (const auto old = was.find(key); old != was.end() && old->second != value)
            changes.push_back(
                fmt::format("{} = {}", key, formatValue(findParameterOrBlank(key, now), value)));
    constexpr size_t kMaxNamed = 3;
    if (changes.size() > kMaxNamed + 1) {
        changes[kMaxNamed] = fmt::format("{} more parameters", changes.size() - kMaxNamed);
        changes.resize(kMaxNamed + 1);
    }
    if (before.start() != after.start() || describeRun(before) != describeRun(after))
        changes.push_back(describeRun(after));
    if (earlier.packs != later.packs && *earlier.packs != *later.packs)
        changes.emplace_back("other criteria");
    if (before.complete != after.complete)
        changes.emplace_back(after.complete ? "with further runs" : "without further runs");
    return changes.empty() ? "Other settings" : joinList(changes, "and");
}

std::string findingSuffix(const Decision& decision) {
    return decision.findingSummary.empty() ? "" : fmt::format(" ({})", decision.findingSummary);
}

} // namespace

std::string decisionLabel(const DecisionStatus& status, const Finding& finding) {
    if (status.decision == nullptr)
        return {};
    const Ruling ruling = status.decision->ruling;
    return fmt::format("{}{}",
                       ruling == Ruling::Accepted && finding.verdict == Verdict::Fail
                           ? "Justified"
                           : kRulingLabels.at(static_cast<size_t>(ruling)),
                       status.outdated ? " (outdated)" : "");
}

std::string describe(const DecisionStatus& status, const Finding& finding) {
    if (status.decision == nullptr)
        return {};
    const Decision& decision = *status.decision;
    return fmt::format("{}. {}, {}{}: {}", decisionLabel(status, finding), decision.reviewer,
                       formatTime(decision.made),
                       status.outdated ? ", on another run" + findingSuffix(decision) : "", decision.note);
}

std::string formatTime(const std::string& timestamp) {
    constexpr size_t kDateEnd = 10, kMinuteEnd = 16;
    if (timestamp.size() < kMinuteEnd)
        return timestamp;
    return timestamp.substr(0, kDateEnd) + ' ' + timestamp.substr(kDateEnd + 1, kMinuteEnd - kDateEnd - 1) +
           " UTC";
}

Timeline buildTimeline(const PastRuns& pastRuns, const ReviewRecord& record) {
    Timeline timeline{
        makeTextTable("Runs and decisions", {"When", "Candidate", "What", "Details", "Outcome"})};
    struct Event {
        std::string made;
        PastRunPtr run;
        std::string what, details, outcome;
    };
    std::vector<Event> events;
    std::map<std::string, const PastRun*> latest;
    for (const PastRunPtr& run : pastRuns) {
        const PastRun* const before = latest[run->candidate];
        latest[run->candidate] = run.get();
        events.push_back({run->made, run, "Run",
                          before != nullptr ? describeChanges(*before, *run) : describeRun(run->inputs),
                          run->verdicts});
    }
    for (const Decision& each : record.decisions)
        events.push_back(
            {each.made, each.run, "Decision on " + each.criterion, each.note + findingSuffix(each),
             fmt::format("{} by {}", kRulingLabels.at(static_cast<size_t>(each.ruling)), each.reviewer)});
    if (const FinalChoice& chosen = record.chosen; chosen.run)
        events.push_back({chosen.made, chosen.run, "Choice", chosen.rationale, "Chosen by " + chosen.author});
    // Timestamps are to the second. Within one second, a decision must follow its run.
    std::map<PastRunPtr, size_t> runOrder;
    for (const PastRunPtr& run : pastRuns)
        runOrder.emplace(run, runOrder.size());
    std::ranges::stable_sort(events, {},
                             [&](const Event& event) { return std::pair(event.made, runOrder[event.run]); });
    std::ranges::reverse(events);
    for (const Event& event : events) {
        std::vector<Table::Cell>& row = timeline.table.addRow(formatTime(event.made));
        for (const std::string& text : {event.run->name, event.what, event.details, event.outcome})
            row.push_back({.text = text, .tip = text});
        row[2].tip = "Fingerprint of the run: " + event.run->fingerprint;
        timeline.runs.push_back(event.run);
    }
    return timeline;
}

} // namespace plumb
