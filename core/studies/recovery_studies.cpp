#include "core/studies/recovery_studies.h"

#include "core/scenarios/replay_error.h"
#include "core/studies/all_pages.h"
#include "core/studies/peers.h"
#include "core/studies/result_tables.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

Table recoveryChecksTable(const Recovery& recovery) {
    using enum Table::Column::Kind;
    Table table{"Checks of the assumptions",
                {{"Assumption", Text},
                 {"Result", Text},
                 {"Departure"},
                 {"Limit"},
                 {"What was found", Text, Table::Column::Use::Aside}}};
    for (const RecoveryCheck& check : recovery.checks)
        table.rows.push_back({{check.assumption},
                              {.text = check.holds() ? "Holds" : "Fails",
                               .tone = check.holds() ? Table::Tone::Pass : Table::Tone::Fail},
                              numberCell(check.departure, check.unit, 3),
                              numberCell(check.limit, check.unit, 2),
                              {check.finding}});
    return table;
}

std::string remarkOnEstimate(const Parameter& parameter, bool isEstimated) {
    if (parameter.key.ends_with(".theta") || parameter.key.ends_with(".lambda0") ||
        parameter.key == "rates.shift")
        return "It trades off against other estimates, which has little effect on a replay";
    if (parameter.key.ends_with(".lambda1"))
        return "Its error is the main source of a replay's error";
    return parameter.published && !isEstimated ? "The published value" : "";
}

Table estimatesTable(const Recovery& recovery) {
    Table table = makeTable("Recovered parameters", "Parameter", {"Estimate", "Standard error"});
    table.columns.push_back({"Remark", Table::Column::Kind::Text});
    const Values& values = recovery.replay->parameters;
    for (const Parameter& parameter : selectedModels(values).front()->parameters) {
        const auto error = recovery.standardErrors.find(parameter.key);
        const bool isEstimated = error != recovery.standardErrors.end();
        if (applies(parameter, values))
            table.rows.push_back(
                {{fullLabel(parameter)},
                 parameterCell(parameter, values.at(parameter.key)),
                 isEstimated
                     ? numberCell(error->second, parameter.unit, parameter.unit == Unit::Percent ? 5 : 2)
                     : Table::Cell(),
                 {.text = remarkOnEstimate(parameter, isEstimated), .tone = Table::Tone::Muted}});
    }
    return table;
}

Table fundResponsesTable(const Recovery& recovery) {
    // The effects are shown for a small move of a flat curve at this level.
    constexpr float kLevel = 0.04F, kMove = 1e-4F;
    Table table = makeTable("Bond funds", "Fund",
                            {"Duration when yields are 4%", "Rise in income if yields rise 100 bp",
                             "Variance explained by yields"});
    for (const IdAndLabel& fund : kNaicFunds) {
        const auto terms = recovery.replay->funds.find(fund.id);
        if (terms == recovery.replay->funds.end())
            continue;
        double duration = 0, income = 0;
        for (const BondTerm& term : terms->second)
            if (term.part == BondTerm::Part::Price)
                duration += term.at(kLevel + kMove, kLevel) / kMove;
            else
                income += term.weight;
        table.rows.push_back({{fund.label},
                              numberCell(duration, Unit::Years, 1),
                              numberCell(income / 100, Unit::BasisPoints, 0),
                              numberCell(recovery.fundsExplained.at(fund.id), Unit::Percent, 1)});
    }
    return table;
}

Study recoveryPage(StudyContext& context) {
    Study study =
        recoveryStudy(context.engine().recover(context.request(), context.job()), context.request());
    if (study.tables.size() > 1) {
        const auto choiceOf = [](const Table& table) { return Choice{table.title, table.title}; };
        const std::string shown = context.offerChoice("table", "Show", transformed(study.tables, choiceOf));
        std::erase_if(study.tables, [&](const Table& table) { return table.title != shown; });
    }
    return study;
}

std::vector<ComparedResult> otherReleases(const StudyContext& context) {
    std::vector<ComparedResult> releases = context.peers;
    std::erase_if(releases, [&](const ComparedResult& peer) {
        return !canTestReplay(*context.request().simulation().replay, peer.result->request);
    });
    return releases;
}

Study replayAccuracyPage(StudyContext& context) {
    const std::vector<ComparedResult> releases = otherReleases(context);
    if (releases.empty())
        return unavailable(
            "Import a release of another date to test this replay. Plumbline will replay this file "
            "from that release's curve, and compare the two.");
    const std::string chosen =
        context.offerChoice("against", "Against", transformed(releases, [](const ComparedResult& peer) {
                                return Choice{peerKey(peer), peer.name};
                            }));
    return replayAccuracyStudy(measureReplayAccuracy(context.request().simulation().replay,
                                                     findBy(releases, chosen, peerKey)->result->request,
                                                     context.engine(), context.job()));
}

} // namespace

Study recoveryStudy(const Recovery& recovery) {
    if (!recovery.replay) {
        Study study{.headline = fmt::format("{} cannot be replayed. {}", recovery.source, recovery.refusal),
                    .remark = kRefusalRemedy};
        if (!recovery.checks.empty())
            study.tables = {recoveryChecksTable(recovery)};
        return study;
    }
    Study study{.headline = fmt::format(
                    "The recovered model reproduces the yields of {} to {} (root mean square).",
                    recovery.source, formatFixed(recovery.reproduction.rootMeanSquare, Unit::BasisPoints, 3)),
                .remark = fmt::format(
                    "The speeds of mean reversion are estimates. Over the first 30 years, replayed yields "
                    "therefore have a standard error of about {} for a 100 bp shift of the curve, and about "
                    "{} from the curve of 2020-12-31.",
                    formatFixed(errorOfShift(*recovery.replay), Unit::BasisPoints, 1),
                    formatFixed(errorFrom2020(*recovery.replay), Unit::BasisPoints, 1)),
                .tables = {recoveryChecksTable(recovery), estimatesTable(recovery)}};
    for (const std::string& notice : recovery.notices)
        study.remark += ' ' + notice;
    if (Table funds = fundResponsesTable(recovery); !funds.rows.empty())
        study.tables.push_back(std::move(funds));
    return study;
}

Study recoveryStudy(const Recovery& recovery, const RunRequest& request) {
    Study study = recoveryStudy(recovery);
    if (request.isReplay() && request.simulation().replay != recovery.replay)
        study.headline += " This is what the present version finds. The candidate still uses the estimates "
                          "that were stored with it, which differ.";
    return study;
}

Study replayAccuracyStudy(const ReplayAccuracy& accuracy) {
    const auto inBasisPoints = [](double error) { return formatFixed(error, Unit::BasisPoints, 1); };
    const SeriesAccuracy& yields = accuracy.yields;
    Study study{.headline =
                    fmt::format("{} was replayed from the starting curve of {} ({}). ", accuracy.source,
                                accuracy.otherSource, describe(accuracy.otherStart))};
    if (accuracy.sharesRandomNumbers()) {
        study.headline += fmt::format(
            "The replayed yields differ from that release's by {} path by path, and by {} in percentiles.",
            inBasisPoints(yields.replayed.paths), inBasisPoints(yields.replayed.percentiles));
        study.remark =
            fmt::format("The releases share their random numbers in the {} scenarios that both have.",
                        formatCount(accuracy.commonScenarios));
    } else {
        study.headline +=
            fmt::format("The percentiles of the replayed yields differ from that release's by {}. Sampling "
                        "error alone would give about {}.",
                        inBasisPoints(yields.replayed.percentiles), inBasisPoints(yields.samplingError));
        study.remark =
            std::isnan(accuracy.correlation)
                ? "The releases have too few scenario numbers in common, so their paths cannot be compared."
                : fmt::format(
                      "Scenarios with the same number do not share their random numbers (their 20Y "
                      "changes have a correlation of {}), so their paths cannot be expected to match.",
                      formatFixed(accuracy.correlation, Unit::Number, 2));
    }
    study.headline +=
        !accuracy.isTest
            ? " This is no test of the replay, because the second file starts from the same curve or is "
              "itself a replay."
            : fmt::format(
                  accuracy.isAsExpected()
                      ? fmt::runtime(" That is consistent with the replay's standard error of {}.")
                      : fmt::runtime(" That is more than the replay's standard error of {} explains, so the "
                                     "generator may have been recalibrated between the two releases."),
                  inBasisPoints(accuracy.standardError));
    study.remark +=
        fmt::format(" Each error is a root mean square over {} months, with the recovered parameters. A "
                    "fund's error is a percentage of its wealth factor.",
                    accuracy.months);

    Table& table = study.tables.emplace_back(makeTable(
        "Errors against " + accuracy.otherSource, "Series",
        {"Paths, replayed", "Paths, not replayed", "Percentiles, replayed", "Percentiles, not replayed"}));
    const auto addRow = [&](const std::string& label, const SeriesAccuracy& each, Unit unit) {
        addNumberRow(
            table, label,
            {each.replayed.paths, each.original.paths, each.replayed.percentiles, each.original.percentiles},
            unit, unit == Unit::Percent ? 2 : 1);
    };
    addRow("All ten yields", yields, Unit::BasisPoints);
    for (const SeriesAccuracy& each : accuracy.series)
        addRow(seriesInfo(each.id).label, each,
               seriesInfo(each.id).wealth ? Unit::Percent : Unit::BasisPoints);
    return study;
}

const PageDescriptor kRecoveryPage{
    "recovery", "Recovered generator", recoveryPage, [](auto& context) {
        return require(!context.request().importedSets().empty(),
                       "A generator is recovered only from scenario files. Import some, or select them.");
    }};
const PageDescriptor kReplayAccuracyPage{
    "replay-test",
    "Replay test",
    replayAccuracyPage,
    [](auto& context) {
        return require(
            context.request().isReplay(),
            "This page tests a replay. Recover the generator of imported scenarios, and select the replay.");
    },
    kAlwaysNeedsEngine,
    /*showsPeers=*/true};

} // namespace plumb
