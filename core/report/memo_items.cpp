#include "core/report/memo_items.h"

#include "core/report/run_snapshots.h"
#include "core/run/user_results.h"
#include "core/text/algorithms.h"

#include <fmt/format.h>

namespace plumb {

namespace {

constexpr int kScenariosWithoutSupport = 10'000;

std::vector<MemoItem> allMemoItems(LineOfBusiness business) {
    using enum MemoTopic;
    const bool life = business == LineOfBusiness::Life;
    return {{Generator, "generator", "The generator", "",
             "Name the generator that made these scenarios, with its version, and say where its "
             "parameters can be had."},
            {Funds, "funds", "Fund mapping and proxies", "",
             "Say how your funds and equity investments are grouped, which of these series stand for "
             "each, and what analysis supports that."},
            {Number, "number", "The number of scenarios", "",
             fmt::format("If there are fewer than 10,000, say why that meets {}. Say whether the number "
                         "or the way of picking has changed since the last year end, and why.",
                         life ? "VM-20 2.G" : "VM-21 3.H or VM-22 3.J")},
            {Reduction, "reduction", "Scenario reduction", "",
             "Conclude whether the subset materially understates your own reserve, against your standard "
             "of materiality, and say how far this evidence carries over to your business."},
            {TimeStep, "step", "The time step", "",
             "Give your projection's time step, and the results of testing that a shorter one would not "
             "materially raise the reserve."},
            {Volatility, "volatility", "Implied volatility", "",
             "Say how your projection makes implied volatilities and how they meet section 8.D, or that "
             "it uses none."},
            {Exclusion, "exclusion", "The exclusion test", "",
             "For each group of your own that uses the ratio test, give its scenario reserves, a, b, c "
             "and the ratio, and say whether they are as you expected. Or say that none does."},
            {PhaseIn, "phase_in", "Phase-in", "",
             "Say whether the company has elected the phase-in. If it has, give its two reserves, how "
             "their inputs differ, and any scaling."},
            {NonPrescribedGenerator, "own_generator", "A generator that is not the prescribed one", "",
             "Say whether these are the prescribed scenarios. If not, name any vendor, say what the "
             "generator was built for, show that your own reserves are not materially lower for it, and "
             "state that the scenarios can be had on request."},
            {Reliance, "reliance", "Reliance on others", "ASOP 56, 4.1",
             "Name those whose models, data or work you relied on, and how far. Or say that there are none."},
            {Limitations, "limitations", "Limitations", "ASOP 56, 4.1",
             "Add any weakness or limit on use that you know of."}};
}

/// Returns the report's topics in order, each with its section of VM-31 in the 2026 Valuation Manual, if any.
std::vector<std::pair<MemoTopic, const char*>> requiredTopics(LineOfBusiness business) {
    using enum MemoTopic;
    if (business == LineOfBusiness::Life)
        return {{Generator, ""},
                {Funds, "3.D.6.o to q"},
                {Number, "3.D.6.t"},
                {Reduction, "3.D.6.u"},
                {Exclusion, "3.D.10.c"},
                {PhaseIn, "3.D.11.n"},
                {NonPrescribedGenerator, "3.D.11.o"},
                {Reliance, ""},
                {Limitations, ""}};
    return {{Generator, "3.F.10.a"},
            {Number, "3.F.10.b"},
            {Reduction, "3.F.10.c"},
            {TimeStep, "3.F.10.d"},
            {Funds, "3.F.10.e to g"},
            {Volatility, "3.F.10.h"},
            {NonPrescribedGenerator, "3.F.10.i"},
            {Exclusion, "3.F.13.c"},
            {PhaseIn, "3.F.16.e"},
            {Reliance, ""},
            {Limitations, ""}};
}

bool dependsOnScenarios(MemoTopic topic) {
    using enum MemoTopic;
    return topic == Generator || topic == Number || topic == Reduction || topic == Exclusion ||
           topic == NonPrescribedGenerator;
}

bool needsAuthor(MemoTopic topic, const ReviewRecord& record, const RunRequest& request) {
    const RunSnapshot* const lastYear = findSnapshot(record, RunSnapshot::Role::LastYearsChoice);
    const int used = request.evaluatedCount();
    switch (topic) {
    case MemoTopic::Generator:
        return request.isImported() || request.isReplay();
    case MemoTopic::Number:
        return used < kScenariosWithoutSupport || lastYear == nullptr ||
               !hasSameScenarioSelection(*lastYear, request);
    case MemoTopic::Reduction:
        return used < kScenariosWithoutSupport;
    case MemoTopic::Limitations:
        return false;
    default:
        return true;
    }
}

} // namespace

std::string MemoItem::status() const {
    if (written.isCarriedForward)
        return "Last year's, to be confirmed";
    if (isOutdated)
        return "Written of other scenarios";
    if (!written.text.empty())
        return "Written";
    return needsAuthor ? "Still to be written" : "Filled in from the project";
}

std::vector<MemoItem> memoItems(const ReviewRecord& record, const RunRequest& request) {
    const std::string scenariosKey = evaluatedScenariosKey(request);
    const std::vector<MemoItem> all = allMemoItems(record.memo.business);
    std::vector<MemoItem> items;
    for (const auto& [topic, section] : requiredTopics(record.memo.business)) {
        MemoItem& item = items.emplace_back(*findBy(all, topic, &MemoItem::topic));
        if (*section != '\0')
            item.reference = fmt::format("VM-31 {}", section);
        item.needsAuthor = needsAuthor(topic, record, request);
        if (const auto written = record.memo.texts.find(item.key); written != record.memo.texts.end())
            item.written = written->second;
        item.isOutdated = !item.written.text.empty() && dependsOnScenarios(topic) &&
                          item.written.scenariosKey != scenariosKey;
    }
    return items;
}

void setMemoText(MemoNotes& notes, const std::string& key, const std::string& text,
                 const RunRequest& request) {
    if (text.find_first_not_of(" \t\r\n") == std::string::npos)
        notes.texts.erase(key);
    else
        notes.texts[key] = {.text = text, .scenariosKey = evaluatedScenariosKey(request)};
}

} // namespace plumb
