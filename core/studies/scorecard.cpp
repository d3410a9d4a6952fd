#include "core/studies/scorecard.h"

#include "core/studies/result_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string_view>

namespace plumb {

std::string findingKey(const Finding& finding) {
    return finding.pack + ':' + finding.id;
}

std::map<CriterionFamily, std::vector<const Finding*>> findingsByFamily(const RunOutput& result) {
    std::map<std::pair<std::string_view, std::string_view>, CriterionFamily> familyById;
    for (const Pack& pack : result.request.packs)
        for (const Criterion& criterion : pack.criteria)
            familyById[{pack.id, criterion.id}] = familyOf(criterion);
    std::map<CriterionFamily, std::vector<const Finding*>> families;
    for (const Finding& finding : result.findings) {
        const auto known = familyById.find({finding.pack, finding.id});
        families[known != familyById.end() ? known->second : CriterionFamily::Other].push_back(&finding);
    }
    return families;
}

Table::Cell scoreCell(const std::vector<const Finding*>& findings) {
    using Tone = Table::Tone;
    const auto count = [&](Verdict verdict) {
        return std::ranges::count_if(
            findings, [&](const Finding* each) { return !each->pending && each->verdict == verdict; });
    };
    const auto pass = count(Verdict::Pass), fail = count(Verdict::Fail), review = count(Verdict::Review);
    // Rows for review cannot change the score, so it need not wait for them.
    const auto pending = std::ranges::count_if(
        findings, [](const Finding* each) { return each->pending && each->verdict != Verdict::Review; });
    if (fail > 0)
        return {.text = fmt::format("✗ {} of {} fail", fail, pass + fail + pending), .tone = Tone::Fail};
    if (pending > 0)
        return {.text = fmt::format("… {} to come", pending), .tone = Tone::Muted};
    // A family is not green if some of its criteria could not be judged.
    if (const auto unjudged = count(Verdict::NotApplicable); pass > 0 && unjudged > 0)
        return {fmt::format("{} pass, {} N/A", pass, unjudged)};
    if (pass > 0)
        return {.text = fmt::format("✓ {} pass", pass), .tone = Tone::Pass};
    if (const auto toReview = std::ssize(findings) - count(Verdict::NotApplicable); toReview > 0)
        return {.text = fmt::format("◆ {} to review", toReview),
                .tone = review > 0 ? Tone::Review : Tone::Muted};
    return {.text = "– Not judged", .tone = Tone::Muted};
}

const Finding& mostUrgentFinding(const std::vector<const Finding*>& findings) {
    return *std::ranges::min(findings, {}, [](const Finding* finding) {
        const double inside = relativeMargin(*finding);
        return std::pair(urgencyRank(finding), std::isnan(inside) ? 0 : inside);
    });
}

std::vector<Card> familyCards(const RunOutput& result) {
    std::vector<Card> cards;
    for (const auto& [family, findings] : findingsByFamily(result)) {
        const Finding& urgent = mostUrgentFinding(findings);
        cards.push_back(
            {titleOf(family), scoreCell(findings), {}, {"criteria", {{"criterion", findingKey(urgent)}}}});
        cards.back().value.tip = urgent.title + '\n' + describe(urgent);
    }
    return cards;
}

} // namespace plumb
