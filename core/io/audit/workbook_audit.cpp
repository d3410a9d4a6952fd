#include "core/io/audit/workbook_audit.h"

#include "core/compute/parallel.h"
#include "core/io/audit/workbook_match.h"
#include "core/io/layouts/scenario_layouts.h"
#include "core/io/layouts/workbook_files.h"
#include "core/models/credit/academy_funds.h"
#include "core/models/rates/slv_exclusion.h"
#include "core/models/series.h"
#include "core/models/workbook/workbook_model.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>
#include <set>

namespace plumb {
namespace {

constexpr int kMinSteps = 4;

struct Difference {
    std::string id;
    int scenario = 0;
    int month = 0;
    double found = 0;
    double prescribed = 0;

    double size() const { return std::abs(found - prescribed); }
};

struct Tally {
    std::int64_t compared = 0;
    std::int64_t differing = 0;
    /// The number of values that differ from the workbook's unrounded values in single precision.
    std::int64_t differingAsFloats = 0;
    Difference first;
    Difference largest;
    /// The largest gap relative to the prescribed value, or to 1 if that is larger.
    double largestShare = 0;
    /// The names of the files in which a value differs.
    std::set<std::string> files;

    void add(const Tally& more) {
        const auto place = [](const Difference& at) { return std::pair(at.scenario, at.month); };
        if (more.differing > 0 && (differing == 0 || place(more.first) < place(first)))
            first = more.first;
        if (more.largest.size() > largest.size())
            largest = more.largest;
        files.insert(more.files.begin(), more.files.end());
        largestShare = std::max(largestShare, more.largestShare);
        compared += more.compared;
        differing += more.differing;
        differingAsFloats += more.differingAsFloats;
    }
    bool agrees() const { return differing == 0 || differingAsFloats == 0; }
    /// Returns whether rounding to four decimals, or a starting curve with over five, could explain the gaps.
    bool isWithinRounding() const { return largestShare < 1e-4; }
    bool isMostlyWrong() const { return !agrees() && !isWithinRounding() && 2 * differing > compared; }
};

/// Compares imported scenarios with those that the Academy's workbook generates.
class Auditor {
public:
    Auditor(const ScenarioSet& files, const RoundingRemainders& remainders, const Job& job);

    Audit audit();

private:
    bool hasRates() const { return contains(m_comparable, tenorSeries(kLong)); }
    WorkbookModel model() const;
    /// Returns whether the scenario at this index has been matched to one of the workbook's.
    bool isKnown(size_t at) const { return !m_exclusionSet.empty() || m_found.numbers[at] > 0; }
    ExactPaths regenerate(const WorkbookModel& workbook, const std::vector<std::string>& ids,
                          size_t at) const {
        return m_exclusionSet.empty() ? workbook.run(ids, m_found.numbers[at])
                                      : workbook.run(ids, m_exclusionSet[at]);
    }
    Tally compare(const std::string& id, const Paths& paths, int scenario, const ExactPath& prescribed) const;
    Tally compare(const std::vector<std::string>& ids) const;
    bool findSettings();
    bool matchExclusionScenarios();
    std::string describeNumbers() const;
    std::string describeSettings() const;
    std::string describeDifferences(const Tally& tally) const;
    std::string describeOmissions() const;

    const ScenarioSet& m_files;
    const RoundingRemainders& m_remainders;
    const Job& m_job;
    /// The workbook's series in the files, split by whether the files' starting curve can reproduce them.
    std::vector<std::string> m_comparable;
    std::vector<std::string> m_unchecked;
    Audit m_found;
    bool m_boundsMatter = false;
    /// True if some mean reversion point brings the workbook's yields near the files'.
    bool m_yieldsFit = true;
    /// The 16 scenarios of the exclusion test if the files hold those, and otherwise empty.
    std::vector<GivenScenario> m_exclusionSet;
};

Auditor::Auditor(const ScenarioSet& files, const RoundingRemainders& remainders, const Job& job)
    : m_files(files), m_remainders(remainders), m_job(job) {
    const auto follows = [&](size_t tenor) {
        return files.has(tenorSeries(kShort)) && files.has(tenorSeries(kLong)) &&
               files.has(tenorSeries(tenor)) && files.start.curve()[kLong] > 0;
    };
    for (const std::string& id : files.series) {
        if (workbookFileName(id).empty())
            continue;
        const auto fund = static_cast<size_t>(std::ranges::find(kBondFunds, id) - kBondFunds.begin());
        bool comparable = id.starts_with("equity_");
        if (const auto tenor = tenorOf(id))
            comparable = follows(*tenor);
        else if (fund < kBondFunds.size())
            comparable = follows(kBondFundTenors.at(fund));
        else if (!comparable)
            comparable = follows(k7Y) && follows(k10Y);
        (comparable ? m_comparable : m_unchecked).push_back(id);
    }
}

WorkbookModel Auditor::model() const {
    return {hasRates() ? prescribedValues(m_found.point, m_found.bounds)
                       : prescribedValues(kPlaceholderMeanReversionPoint, kSoftBoundForms[0]),
            m_files.start.curve(), m_files.months};
}

Tally Auditor::compare(const std::string& id, const Paths& paths, int scenario,
                       const ExactPath& prescribed) const {
    const auto remainders = m_remainders.find(id);
    Tally tally;
    for (int month = 0; month <= m_files.months; month += m_files.step) {
        const float held = paths.row(month)[scenario];
        const double exact = prescribed[static_cast<size_t>(month)];
        const double rounded = roundToWorkbookUnits(exact) / 1e5;
        const bool hasRemainder = remainders != m_remainders.end();
        const double written =
            hasRemainder ? double{held} + remainders->second.row(month / m_files.step)[scenario] : held;
        // A hundredth of the last decimal allows for the units or the base that a file was read in.
        const bool same = hasRemainder
                              ? std::abs(written - rounded) < 1e-7 + 1e-12 * rounded
                              : held == static_cast<float>(rounded) || std::abs(written - rounded) < 1e-7;
        ++tally.compared;
        tally.differingAsFloats += held == static_cast<float>(exact) ? 0 : 1;
        if (same)
            continue;
        if (++tally.differing == 1)
            tally.first = {id, scenario, month, hasRemainder ? written : widen(held), rounded};
        if (std::abs(written - rounded) > tally.largest.size())
            tally.largest = {id, scenario, month, written, rounded};
        tally.largestShare =
            std::max(tally.largestShare, std::abs(written - rounded) / std::max(1.0, rounded));
    }
    if (tally.differing > 0)
        tally.files.insert(workbookFileName(id));
    return tally;
}

Tally Auditor::compare(const std::vector<std::string>& ids) const {
    const WorkbookModel workbook = model();
    const std::vector<PathsPtr> paths = m_files.fetch(ids, m_job);
    std::vector<Tally> tallies(static_cast<size_t>(m_files.scenarios));
    parallelFor(m_files.scenarios, m_job, [&](int scenario) {
        const auto at = static_cast<size_t>(scenario);
        if (!isKnown(at))
            return;
        const ExactPaths prescribed = regenerate(workbook, ids, at);
        for (size_t i = 0; i < ids.size(); ++i)
            tallies[at].add(compare(ids[i], *paths[i], scenario, prescribed.at(ids[i])));
    });
    Tally all;
    for (const Tally& tally : tallies)
        all.add(tally);
    return all;
}

/// Finds the numbers, the point and the bounds. Returns false for files with other random numbers.
bool Auditor::findSettings() {
    // Equity comes first, since it does not depend on the point. Three series can outvote one bad file.
    std::vector<std::string> identifyingSeries = seriesId("equity", kEquityIndices);
    std::erase_if(identifyingSeries, [&](const std::string& id) { return !m_files.has(id); });
    identifyingSeries.resize(std::min<size_t>(identifyingSeries.size(), hasRates() ? 2 : 3));
    if (hasRates())
        identifyingSeries.push_back(tenorSeries(kLong));
    m_found.numbers = identifyWorkbookScenarios(m_files, identifyingSeries, m_job);
    if (m_found.numbers.empty() && !matchExclusionScenarios())
        return false;
    if (!hasRates())
        return true;

    const WorkbookRunner scenario = [&](const WorkbookModel& workbook, size_t at) {
        return regenerate(workbook, {tenorSeries(kLong)}, at);
    };
    std::vector<size_t> sample;
    for (size_t at = 0; at < static_cast<size_t>(m_files.scenarios) && sample.size() < 7; ++at)
        if (isKnown(at))
            sample.push_back(at);
    std::vector<std::pair<std::int64_t, Audit>> fits;
    m_yieldsFit = false;
    for (const char* bounds : kSoftBoundForms) {
        m_found.bounds = bounds;
        m_found.point = fitMeanReversionPoint(m_files, sample, scenario, bounds, m_job);
        const Tally tally = compare({tenorSeries(kShort), tenorSeries(kLong)});
        m_yieldsFit = m_yieldsFit || !tally.isMostlyWrong();
        fits.emplace_back(std::min(tally.differing, tally.differingAsFloats), m_found);
    }
    m_boundsMatter = fits[0].first != fits[1].first;
    m_found = fits[fits[1].first < fits[0].first ? 1 : 0].second;
    return true;
}

/// Recognizes the exclusion test by its first step, on which the mean reversion point has little effect.
bool Auditor::matchExclusionScenarios() {
    if (m_files.scenarios != kExclusionScenarios || !hasRates())
        return false;
    const Values values = prescribedValues(kPlaceholderMeanReversionPoint, kSoftBoundForms[0]);
    const PathsPtr longYields = m_files.paths(tenorSeries(kLong), m_job);
    const std::span<const float> first = longYields->at(m_files.step);
    if (first[0] != first[1] || first[2] != first[3] || !(first[0] > first[8] && first[8] > first[2]))
        return false;
    m_exclusionSet = workbookExclusionScenarios(values, m_files.months);
    return true;
}

std::string Auditor::describeNumbers() const {
    if (!m_exclusionSet.empty())
        return "the 16 of the exclusion test";
    std::vector<int> identified = m_found.numbers;
    std::erase(identified, 0);
    return fmt::format("number{} {}", identified.size() == 1 ? "" : "s", joinFirstRanges(identified, 20));
}

std::string Auditor::describeSettings() const {
    if (!hasRates())
        return describeNumbers();
    if (!m_yieldsFit)
        return describeNumbers() + ", though no mean reversion point gives these yields";
    const bool isCurrent = m_found.bounds == kSoftBoundForms[0];
    const std::string bounds = !m_boundsMatter ? "either form of the soft bounds"
                               : isCurrent     ? "the soft bounds in use since 2016 (after-drift)"
                                               : "the soft bounds in use until 2016 (before-drift)";
    return fmt::format("{}, from the files' own starting curve, with a mean reversion point of {} and {}",
                       describeNumbers(), formatValue(m_found.point, Unit::Percent), bounds);
}

std::string Auditor::describeDifferences(const Tally& tally) const {
    const auto scenarioAt = [&](size_t at) {
        return fmt::format("the files' scenario {}", m_files.scenarioNumber(static_cast<int>(at)));
    };
    std::string text;
    const std::vector<int>& numbers = m_found.numbers;
    if (const auto unknown = std::ranges::find(numbers, 0); unknown != numbers.end())
        text += fmt::format(" Scenarios that are none of the workbook's: {}, the first being {}.",
                            formatCount(std::ranges::count(numbers, 0)),
                            scenarioAt(static_cast<size_t>(unknown - numbers.begin())));
    std::set<int> seen;
    for (size_t at = 0; at < numbers.size(); ++at)
        if (numbers[at] > 0 && !seen.insert(numbers[at]).second) {
            text += fmt::format(" The workbook's number {} comes again as {}.", numbers[at], scenarioAt(at));
            break;
        }
    if (tally.agrees())
        return text;
    const auto describeCell = [&](const Difference& at) {
        const auto scenario = static_cast<size_t>(at.scenario);
        const auto tenor = tenorOf(at.id);
        const std::string what =
            tenor ? fmt::format("the {} yield", kTenorNames.at(*tenor)) : workbookFileName(at.id);
        const std::string number =
            m_exclusionSet.empty() ? fmt::format(" (number {})", numbers[scenario]) : "";
        return fmt::format("{} at month {} of {}{}", what, at.month, scenarioAt(scenario), number);
    };
    text += fmt::format(
        " They first differ in {}, which is {:.10g} and should be {:.5f}. Figures that differ: {} of {}.",
        describeCell(tally.first), tally.first.found, tally.first.prescribed, formatCount(tally.differing),
        formatCount(tally.compared));
    const std::vector<std::string> files(tally.files.begin(), tally.files.end());
    if (tally.differing > 1)
        text += fmt::format(" They are in {}. The largest gap is {:.6f}, in {}.", joinList(files, "and"),
                            tally.largest.size(), describeCell(tally.largest));
    if (tally.isWithinRounding() && 100 * tally.differing > tally.compared)
        text += " Rounding, of the files or of their starting curve, could leave gaps so small.";
    return text;
}

std::string Auditor::describeOmissions() const {
    std::vector<std::string> missing;
    for (const std::string& id : knownSeriesIds())
        if (!workbookFileName(id).empty() && !m_files.has(id))
            missing.push_back(academyFileStem(id));
    std::string text;
    if (!missing.empty())
        text += fmt::format(" Of the workbook's 19 series, the files lack {}.", joinFirstFew(missing, 4));
    if (!m_unchecked.empty())
        text += fmt::format(" Not compared, for want of the yields that they follow from: {}.",
                            joinList(m_unchecked, "and"));
    return text;
}

Audit Auditor::audit() {
    if (m_comparable.empty() || m_files.months / m_files.step < kMinSteps)
        return {.verdict = "Whether these are the scenarios of the Academy's workbook was not checked. That "
                           "takes four steps or more, of an equity fund or of the 1Y and 20Y yields."};
    if (!findSettings() || (!m_exclusionSet.empty() && !m_yieldsFit))
        return {.verdict = "These are not the scenarios of the Academy's workbook: they do not follow its "
                           "random numbers, or its exclusion test."};
    const Tally tally = compare(m_comparable);
    const std::string differences = describeDifferences(tally);
    m_found.exact = differences.empty() && m_unchecked.empty();
    if (!differences.empty())
        m_found.verdict =
            fmt::format("These are not the scenarios of the Academy's workbook.{} The nearest are {}.",
                        differences, describeSettings());
    else
        m_found.verdict = fmt::format(
            "{} the scenarios of the Academy's workbook: {}. All {} figures{} agree {}, through month {}.",
            m_found.exact ? "These are exactly" : "As far as can be checked, these are", describeSettings(),
            formatCount(tally.compared), m_found.exact ? "" : " compared",
            tally.differing == 0 ? "to the last digit" : "in single precision", m_files.months);
    if (differences.empty() && m_exclusionSet.empty())
        m_found.verdict +=
            ' ' + describeSelection(m_found.numbers, hasRates() ? std::optional(model()) : std::nullopt,
                                    m_files.months, m_job);
    m_found.verdict += describeOmissions();
    if (!m_yieldsFit) {
        m_found.point = kUndefined;
        m_found.bounds.clear();
    }
    return m_found;
}

} // namespace

Audit auditScenarios(const ImportedSet& imported, const Start& start, const RoundingRemainders& remainders,
                     const Job& job) {
    SeriesCache cache;
    const ScenarioSet files = makeScenarioSet(std::make_shared<const ImportedSet>(imported), start, cache);
    try {
        return Auditor(files, remainders, job).audit();
    } catch (const InputError&) {
        return {.verdict = "These are not the scenarios of the Academy's workbook, whose models cannot run "
                           "from their start."};
    }
}

} // namespace plumb
