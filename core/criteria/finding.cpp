#include "core/criteria/finding.h"

#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

int distinguishingDecimals(const Finding& finding) {
    int decimals = defaultDecimals(finding.unit);
    const auto looksLike = [&](double limit) {
        return std::isfinite(limit) && finding.value != limit &&
               formatFixed(finding.value, finding.unit, decimals) ==
                   formatFixed(limit, finding.unit, decimals);
    };
    while (decimals < 6 && (looksLike(finding.low) || looksLike(finding.high)))
        ++decimals;
    return decimals;
}

/// Returns the gap relative to the benchmark, such as "+4%", or the absolute gap if the benchmark is 0.
std::string gapToBenchmark(const Finding& finding) {
    const double gap = finding.value - finding.reference;
    const std::string sign = gap >= 0 ? "+" : "";
    if (finding.reference == 0)
        return sign + formatValue(finding, gap);
    return sign + formatFixed(gap / std::abs(finding.reference), Unit::Percent, 1);
}

std::string formatRange(const Finding& finding, double low, double high) {
    std::string text = formatValue(finding, low);
    text.resize(text.size() - unitSuffix(finding.unit).size());
    return text + " to " + formatValue(finding, high);
}

} // namespace

bool hasBenchmark(const Finding& finding) {
    return finding.verdict == Verdict::Review && !std::isnan(finding.reference);
}

bool isTooLow(const Finding& finding, double value) {
    return finding.lowStrict ? value <= finding.low : value < finding.low;
}

bool isTooHigh(const Finding& finding, double value) {
    return finding.highStrict ? value >= finding.high : value > finding.high;
}

double margin(const Finding& finding) {
    return std::fmin(finding.value - finding.low, finding.high - finding.value);
}

double relativeMargin(const Finding& finding) {
    const double limit = std::isnan(finding.low) ? finding.high : finding.low;
    double scale = std::max(std::abs(limit), std::abs(finding.value)) / 2;
    if (!std::isnan(finding.high - finding.low))
        scale = (finding.high - finding.low) / 2;
    else if (!std::isnan(finding.reference))
        scale = 2 * std::abs(limit - finding.reference);
    return scale > 0 ? std::clamp(margin(finding) / scale, -1.0, 1.0) : 0 * margin(finding);
}

std::string formatValue(const Finding& finding, double value) {
    return formatFixed(value, finding.unit, distinguishingDecimals(finding));
}

std::string formatLimits(const Finding& finding) {
    if (hasBenchmark(finding))
        return fmt::format("beside {} ({})", formatValue(finding, finding.reference),
                           gapToBenchmark(finding));
    if (std::isnan(finding.low) && std::isnan(finding.high))
        return "–";
    if (std::isnan(finding.low))
        return (finding.highStrict ? "< " : "≤ ") + formatValue(finding, finding.high);
    if (std::isnan(finding.high))
        return (finding.lowStrict ? "> " : "≥ ") + formatValue(finding, finding.low);
    return formatRange(finding, finding.low, finding.high);
}

std::string formatInterval(const Finding& finding) {
    if (!finding.interval)
        return "–";
    const Interval& ends = *finding.interval;
    if (std::isinf(ends.low))
        return std::isinf(ends.high) ? "unbounded" : "up to " + formatValue(finding, ends.high);
    if (std::isinf(ends.high))
        return "from " + formatValue(finding, ends.low);
    return formatRange(finding, ends.low, ends.high);
}

std::string describe(const Finding& finding) {
    if (finding.pending)
        return "Its run is still to come.";
    if (finding.verdict == Verdict::NotApplicable)
        return "This run cannot answer it.";
    const std::string value = formatValue(finding, finding.value);
    std::string text =
        finding.verdict == Verdict::Review
            ? fmt::format("The figure is {}. The wording sets no limit, so it is yours to judge.", value)
            : fmt::format("{} by {}: the figure is {}, and must be {}.",
                          finding.verdict == Verdict::Pass ? "Passes" : "Fails",
                          formatValue(finding, std::abs(margin(finding))), value, formatLimits(finding));
    if (finding.tooClose && !finding.interval)
        text += " That is too close to call: it rests on a few scenarios, and another seed could well "
                "reverse it.";
    else if (finding.tooClose)
        text += fmt::format(" That is too close to call: its 95% sampling interval, {}, holds the limit. "
                            "More scenarios would narrow it.",
                            formatInterval(finding));
    else if (finding.interval && finding.verdict != Verdict::Review)
        text += fmt::format(" That is not noise: its 95% sampling interval is {}.", formatInterval(finding));
    if (hasBenchmark(finding))
        text += fmt::format(" The benchmark is {}, so the gap is {}.",
                            formatValue(finding, finding.reference), gapToBenchmark(finding));
    else if (!std::isnan(finding.reference))
        text += fmt::format(" The reference run gives {}.", formatValue(finding, finding.reference));
    if (!std::isnan(finding.historical))
        text += fmt::format(" History gives {}.", formatValue(finding, finding.historical));
    if (finding.conditions)
        text += fmt::format(" It comes from a further run: {}.", describeConditions(finding.conditions));
    return text;
}

std::string describe(const RunConditions& remedy) {
    return "Run " + describeConditions(remedy);
}

std::string describeConditions(const RunConditions& conditions) {
    std::vector<std::string> parts;
    if (conditions.years)
        parts.push_back(fmt::format("{} years", *conditions.years));
    if (conditions.start)
        parts.push_back("from " + formatDate(*conditions.start));
    if (!conditions.settings.empty())
        parts.push_back("with " + conditions.settingsInWords);
    return join(parts, " ");
}

Scorecard score(std::span<const Finding> findings, std::string_view pack) {
    Scorecard card;
    const std::array counts{&card.pass, &card.fail, &card.review, &card.notApplicable};
    for (const Finding& finding : findings)
        if (pack.empty() || finding.pack == pack) {
            ++*(finding.pending ? &card.pending : counts.at(static_cast<size_t>(finding.verdict)));
            card.tooClose += finding.tooClose && !finding.pending ? 1 : 0;
        }
    return card;
}

std::string describe(const Scorecard& score) {
    std::vector<std::string> parts;
    for (const auto& [count, words] : {std::pair(score.pass, "pass"),
                                       {score.fail, "fail"},
                                       {score.review, "to review"},
                                       {score.notApplicable, "not applicable"},
                                       {score.pending, "to come"}})
        if (count > 0)
            parts.push_back(fmt::format("{} {}", count, words));
    if (parts.empty())
        return "no criteria";
    return fmt::format("{}{}", fmt::join(parts, ", "),
                       score.tooClose > 0 ? fmt::format(" ({} too close to call)", score.tooClose) : "");
}

} // namespace plumb
