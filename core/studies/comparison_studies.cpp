#include "core/studies/all_pages.h"

#include "core/calibrate/dials.h"
#include "core/criteria/realism.h"
#include "core/models/dial_declarations.h"
#include "core/models/series.h"
#include "core/studies/fans.h"
#include "core/studies/overview.h"
#include "core/studies/peers.h"
#include "core/studies/result_tables.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr size_t kMaxCompared = 6;

std::vector<ComparedResult> peersAndBaseline(const StudyContext& context) {
    std::vector<ComparedResult> all = context.peers;
    if (context.baseline)
        all.push_back({"Baseline", kNeutralColor, context.baseline});
    return all;
}

std::vector<ComparedResult> offerComparedResults(StudyContext& context) {
    const std::vector<ComparedResult> all = peersAndBaseline(context);
    checkTwoResults(all);
    std::vector<ComparedResult> compared;
    for (const ComparedResult& peer : all)
        if (all.size() == 2 || context.offerFlag(peerKey(peer), peer.name.substr(0, 24),
                                                 compared.size() < kMaxCompared, "Whether it is compared."))
            compared.push_back(peer);
    if (compared.size() < 2 || compared.size() > kMaxCompared)
        throw InputError(ErrorCode::OutOfRange, "", "choose from two to six candidates.");
    return compared;
}

std::string describeComparability(const std::vector<ComparedResult>& peers) {
    const RunRequest& first = peers.front().result->request;
    if (!std::ranges::all_of(peers, [&](const ComparedResult& peer) {
            return peer.result->request.start().curve().yields == first.start().curve().yields;
        }))
        return " The candidates do not all start from the same curve.";
    const bool shared = std::ranges::all_of(peers, [&](const ComparedResult& peer) {
        const RunRequest& request = peer.result->request;
        // A picker chooses different scenarios from each candidate, so only listed subsets can match.
        const bool sameSubset =
            subsetKey(request) == subsetKey(first) && (!request.subset || request.hasListedSubset());
        return shareRandomNumbers(request, first) && request.simulation().first == first.simulation().first &&
               sameSubset;
    });
    return shared ? " The candidates share their curve and random numbers, so where they share a model, a "
                    "difference is not noise."
                  : "";
}

bool shareTheirPacks(const std::vector<ComparedResult>& peers) {
    return std::ranges::all_of(peers, [&](const ComparedResult& peer) {
        return std::ranges::is_permutation(peer.result->request.packs, peers.front().result->request.packs);
    });
}

bool packsDiffer(StudyContext& context) {
    return !shareTheirPacks(peersAndBaseline(context));
}

Study compareFansStudy(StudyContext& context) {
    std::vector<Choice> choices{{"main", "The main series"}};
    for (const ComparedResult& peer : context.peers)
        for (const SeriesStatistics& series : peer.result->statistics)
            if (!contains(choices, series.id, &Choice::word))
                choices.push_back({series.id, seriesInfo(series.id).label});
    const std::string chosen = context.offerChoice("series", "Series", choices);
    const std::vector<ComparedResult> peers = offerComparedResults(context);
    Study study{.remark = "Solid lines are medians, and dashed ones the 5th and 95th percentiles." +
                          describeComparability(peers) + describeStartingDifferences(peers)};
    if (std::ranges::any_of(
            peers, [](const ComparedResult& peer) { return peer.result->request.subset.has_value(); }))
        study.remark += " A candidate with a subset is drawn from that subset, and so is rougher.";
    for (const std::string& id : chosen == "main" ? overviewSeries() : std::vector{chosen})
        if (ChartData chart = overlaidFans(peers, id); !chart.fans.empty()) {
            context.shown().series.insert(id);
            context.shown().fans.insert(id);
            study.charts.push_back(std::move(chart));
        }
    for (const ComparedResult& peer : peers)
        study.headline +=
            fmt::format("{}{}: {}.{}", study.headline.empty() ? "" : "\n", peer.label(),
                        describe(score(peer.result->findings)),
                        isClearlyUnrealistic(peer.result->realism) ? " It fails the checks of realism." : "");
    if (!shareTheirPacks(peers))
        study.headline += "\nThese counts are of different packs. The Criteria page uses the same for all.";
    return study;
}

Study compareCriteriaStudy(StudyContext& context) {
    const bool differencesOnly = context.offerFlag("differences", "Only different verdicts", false,
                                                   "Leaves out the criteria on which all agree.");
    const std::vector<ComparedResult> peers = offerComparedResults(context);
    context.shown().verdicts = true;
    std::vector<Pack> packs;
    for (const ComparedResult& peer : peers)
        for (const Pack& pack : peer.result->request.packs)
            if (!contains(packs, pack.id, &Pack::id))
                packs.push_back(pack);
    // Every candidate is judged by every pack that any of the candidates has.
    std::vector<std::vector<Finding>> columns;
    for (const ComparedResult& peer : peers) {
        std::vector<Finding>& findings = columns.emplace_back();
        for (const Pack& pack : packs) {
            RunRequest request = peer.result->request;
            const bool hasPack = contains(request.packs, pack);
            request.packs = {pack};
            for (const Finding& finding :
                 hasPack ? peer.result->findings
                         : context.engine().run(request, ResultDetail::Verdicts, context.job()).findings)
                if (finding.pack == pack.id)
                    findings.push_back(finding);
        }
    }

    Study study{.remark = "Rows marked ≠ have a pass beside a fail." + describeComparability(peers) +
                          describeStartingDifferences(peers)};
    Table& table = study.tables.emplace_back(
        makeTable("Criteria compared", "Criterion", transformed(peers, &ComparedResult::label)));
    table.columns.push_back({"Differs"});
    int differences = 0;
    for (size_t i = 0; i < columns.front().size(); ++i) {
        const auto count = [&](Verdict verdict) {
            return std::ranges::count(columns, verdict, [&](const auto& findings) {
                return findings.at(i).pending ? Verdict::Review : findings.at(i).verdict;
            });
        };
        const bool differs = count(Verdict::Pass) > 0 && count(Verdict::Fail) > 0;
        differences += differs ? 1 : 0;
        if (differencesOnly ? !differs : count(Verdict::NotApplicable) == std::ssize(columns))
            continue;
        const Finding& first = columns.front()[i];
        std::vector<Table::Cell>& row = table.addRow(findingLabel(packs, first));
        for (const std::vector<Finding>& findings : columns)
            row.push_back(markedValueCell(findings[i]));
        row.push_back({differs ? "≠" : ""});
    }
    study.headline =
        fmt::format("The verdicts differ on {} of {} criteria.", differences, columns.front().size());
    return study;
}

Study compareParametersStudy(StudyContext& context) {
    const bool all =
        context.offerFlag("all", "All parameters", false, "Also those that are the same throughout.");
    const std::vector<ComparedResult> peers = offerComparedResults(context);
    Study study{.remark = "A dash is a parameter that a candidate's models do not have. Formulas are shown "
                          "by their results."};
    Table& table = study.tables.emplace_back(
        makeTable("Parameters compared", "Parameter", transformed(peers, &ComparedResult::label)));
    const auto addRow = [&](const std::string& label,
                            const std::function<Table::Cell(const RunOutput&)>& cellOf) {
        std::vector<Table::Cell>& row = table.addRow(label);
        for (const ComparedResult& peer : peers)
            row.push_back(cellOf(*peer.result));
        if (!all && std::ranges::count(row, row[1].text, &Table::Cell::text) >= std::ssize(peers))
            table.rows.pop_back();
    };
    const auto addTextRow = [&](const std::string& label, std::string (*textFor)(const RunRequest&)) {
        addRow(label, [&](const RunOutput& result) { return Table::Cell{textFor(result.request)}; });
    };
    addTextRow("Start", [](const RunRequest& request) { return describe(request.start()); });
    addTextRow("Scenarios", [](const RunRequest& request) { return formatCount(request.scenarioCount()); });
    addTextRow("Months", [](const RunRequest& request) { return formatCount(request.months()); });
    addTextRow("Seed", [](const RunRequest& request) {
        const std::optional<std::int64_t> seed = request.seed();
        return seed ? std::to_string(*seed) : request.usesWorkbookRandomNumbers() ? "The workbook's" : "–";
    });
    for (const Parameter& dial : allDialDeclarations())
        if (std::ranges::any_of(peers, [&](const ComparedResult& peer) {
                return !std::isnan(readDial(peer.result->parameters, dial.key));
            }))
            addRow("Dial / " + fullLabel(dial), [&](const RunOutput& result) {
                return numberCell(readDial(result.parameters, dial.key), dial.unit);
            });
    const auto addParameter = [&](const Parameter& parameter, const std::string& section) {
        const auto holds = [&](const RunOutput& result) {
            const Values& values = result.parameters;
            return values.contains(parameter.key) && applies(parameter, values) &&
                   (parameter.model.empty() || values.at(section + ".model") == Value(parameter.model));
        };
        if (std::ranges::any_of(peers, [&](const ComparedResult& peer) { return holds(*peer.result); }))
            addRow(capitalized(section) + " / " + fullLabel(parameter), [&](const RunOutput& result) {
                return holds(result) ? parameterCell(parameter, result.parameters.at(parameter.key))
                                     : Table::Cell{.text = "–", .tone = Table::Tone::Muted};
            });
    };
    for (const Parameter& choice : modelChoices())
        addParameter(choice, choice.key.substr(0, choice.key.find('.')));
    for (const Model& model : allModels())
        for (const Parameter& parameter : model.parameters)
            addParameter(parameter, model.section);
    if (table.rows.empty())
        study.headline = "Their inputs are the same.";
    return study;
}

} // namespace

const PageDescriptor kCompareFansPage{
    "compare-fans", "Fans", compareFansStudy, requirePeer, kNeverNeedsEngine, /*showsPeers=*/true};
const PageDescriptor kCompareCriteriaPage{"compare-criteria", "Criteria",  compareCriteriaStudy,
                                          requirePeer,        packsDiffer, /*showsPeers=*/true};
const PageDescriptor kCompareParametersPage{"compare-parameters", "Parameters",      compareParametersStudy,
                                            requirePeer,          kNeverNeedsEngine, /*showsPeers=*/true};

} // namespace plumb
