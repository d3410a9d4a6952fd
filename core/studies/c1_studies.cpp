#include "core/studies/c1_studies.h"

#include "core/capital/default_loss_model.h"
#include "core/capital/designations.h"
#include "core/models/moodys_tables.h"
#include "core/studies/all_pages.h"
#include "core/studies/reserve_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

namespace plumb {

namespace {

constexpr double kNearFactor = 0.25;
constexpr int kPublishedIssuers = 400;

Study factorsStudy(const C1Inputs& inputs, const C1Result& c1) {
    const DefaultLossParameters method = defaultLossDeclarations().read(inputs.method);
    const auto years = static_cast<int>(method.years);
    const auto percent = [](double share) { return formatValue(share, Unit::Percent); };
    Study study{.remark =
                    fmt::format("A cross-check, not a reproduction, and nobody's capital: no scenario enters "
                                "it. {} trials of {} issuers over {} years, on Moody's moves of 1983 to "
                                "2018, with a correlation of {} and a recovery of {}. A factor covers {} of "
                                "the trials' losses beyond the mean, discounted at {}, before tax.",
                                formatCount(kC1Trials), formatCount(static_cast<int>(method.issuers)), years,
                                percent(method.correlation), percent(method.recovery),
                                percent(method.percentile), percent(method.discountRate))};
    Table& table = study.tables.emplace_back(
        makeTable("C-1 factors", "Designation", {"Published", "Simulated", "Ratio"}));
    table.columns.push_back({.title = fmt::format("Defaults in {} years", years), .help = "By the matrix."});
    table.columns.push_back({.title = "Moody's, by letter",
                             .help = "What Moody's observed of the whole letter class, over as many years."});
    ChartData& chart = study.charts.emplace_back(
        ChartData{.title = "C-1 bond factors",
                  .x = {"NAIC designation"},
                  .y = {.title = "Share of the amount", .unit = Unit::Percent, .logarithmic = true}});
    std::vector<double> published;
    int near = 0;
    for (size_t notch = 0; notch < c1.factors.size(); ++notch) {
        const Designation& designation = kDesignations.at(notch);
        const double ratio = c1.factors[notch] / designation.factor;
        near += std::abs(ratio - 1) <= kNearFactor ? 1 : 0;
        published.push_back(designation.factor);
        chart.x.categories.emplace_back(designation.name);
        table.rows.push_back({{fmt::format("{} ({})", designation.name, designation.moodys)},
                              numberCell(designation.factor, Unit::Percent, 3),
                              numberCell(c1.factors[notch], Unit::Percent, 3),
                              numberCell(ratio, Unit::Number, 2),
                              numberCell(cumulativeDefaultProbability(notch, years), Unit::Percent, 2),
                              numberCell(observedDefaultRate(notch, years), Unit::Percent, 2)});
    }
    // A factor of zero cannot be drawn on a log scale.
    chart.y.logarithmic = std::ranges::min(c1.factors) > 0;
    chart.traces = {
        categoryTrace("Simulated", ChartData::Trace::Style::Path, 0, c1.factors),
        categoryTrace("Published, 2021", ChartData::Trace::Style::Path, kNeutralColor, published)};
    study.headline = fmt::format("{} of the {} simulated C-1 factors are within {} of the published ones.",
                                 near, c1.factors.size(), percent(kNearFactor));
    return study;
}

Table holdingsTable(const C1Inputs& inputs, const C1Result& c1, int decimals) {
    Table table = makeTable("C-1 charge on " + inputs.source, "Designation",
                            {"Amount", "Issuers", "At published factors", "At simulated factors"});
    const auto addRow = [&](const std::string& label, std::span<const Holding> holdings, int issuers) {
        const C1Charge charge = sumC1Charges(holdings, c1);
        table.rows.push_back({{label},
                              amountCell(charge.amount, decimals),
                              numberCell(issuers > 0 ? issuers : kUndefined, Unit::Number, 0),
                              amountCell(charge.published, decimals),
                              amountCell(charge.simulated, decimals)});
    };
    addRow("All", inputs.holdings, inputs.issuers);
    for (const Holding& holding : inputs.holdings)
        addRow(holding.designation, {&holding, 1}, holding.issuers);
    return table;
}

std::string describeCharge(const C1Inputs& inputs, const C1Result& c1, int decimals) {
    const C1Charge charge = sumC1Charges(inputs.holdings, c1);
    const auto amount = [&](double value) { return amountCell(value, decimals).text; };
    std::string text =
        fmt::format("On {} of bonds, the charge is {} at the published factors and {} at the simulated ones.",
                    amount(charge.amount), amount(charge.published), amount(charge.simulated));
    if (inputs.issuers > 0)
        text += fmt::format(" With {} issuers, the published size factor of {:.3f} makes it {}, and a "
                            "simulation of them all together {}.",
                            formatCount(inputs.issuers), publishedSizeFactor(inputs.issuers),
                            amount(publishedSizeFactor(inputs.issuers) * charge.published), amount(c1.joint));
    return text;
}

Study chargeStudy(const C1Inputs& inputs, const C1Result& c1) {
    const double published = sumC1Charges(holdingsOrExample(inputs), c1).published;
    const int decimals = amountDecimals(published);
    Study study{.headline =
                    "No holdings are loaded, so the effect of the number of issuers is shown on 100 of 2.B."};
    study.remark = "Before tax, and nobody's capital. The simulation gives a designation's issuers equal "
                   "amounts. NAIC 6 keeps its published factor.";
    if (!inputs.holdings.empty()) {
        study.headline = describeCharge(inputs, c1, decimals);
        study.tables.push_back(holdingsTable(inputs, c1, decimals));
    }
    Table& table =
        study.tables.emplace_back(makeTable("The number of issuers", "Issuers",
                                            {"Published size factor", "Published charge", "Simulated charge",
                                             fmt::format("Simulated ÷ that of {}", kPublishedIssuers)}));
    ChartData& chart = study.charts.emplace_back(
        ChartData{.title = "The charge by the number of issuers", .x = {"Issuers"}, .y = {"Charge"}});
    std::vector<double> bySizeFactor, simulated;
    for (const auto& [issuers, capital] : c1.byIssuers) {
        bySizeFactor.push_back(published * publishedSizeFactor(issuers));
        simulated.push_back(capital);
        chart.x.categories.push_back(formatCount(issuers));
        table.rows.push_back({{formatCount(issuers)},
                              numberCell(publishedSizeFactor(issuers), Unit::Number, 3),
                              amountCell(bySizeFactor.back(), decimals),
                              amountCell(capital, decimals),
                              numberCell(capital / c1.byIssuers.at(kPublishedIssuers), Unit::Number, 3)});
    }
    chart.traces = {categoryTrace("Simulated", ChartData::Trace::Style::Path, 0, simulated),
                    categoryTrace("Published, with its size factor", ChartData::Trace::Style::Path,
                                  kNeutralColor, bySizeFactor)};
    return study;
}

/// Builds a study from the run's stored C-1 results or, if it has none, by simulating the default method.
template <Study (*Build)(const C1Inputs&, const C1Result&)>
Study c1Study(StudyContext& context) {
    const C1Inputs inputs = context.request().c1.value_or(defaultC1Inputs());
    const std::optional<C1Result>& stored = context.result().c1;
    return Build(inputs, stored ? *stored : context.engine().valuer().c1(inputs, context.job()));
}

bool lacksC1Results(StudyContext& context) {
    return !context.result().c1;
}

} // namespace

const PageDescriptor kC1FactorsPage{"c1-factors", "C-1 factors", c1Study<factorsStudy>, kAlwaysAvailable,
                                    lacksC1Results};
const PageDescriptor kC1ChargePage{"c1-charge", "C-1 charge", c1Study<chargeStudy>, kAlwaysAvailable,
                                   lacksC1Results};

Study combinedC1Study(const C1Inputs& inputs, const C1Result& c1) {
    Study study = factorsStudy(inputs, c1);
    Study charge = chargeStudy(inputs, c1);
    study.headline += '\n' + charge.headline;
    study.remark += '\n' + charge.remark;
    std::ranges::move(charge.charts, std::back_inserter(study.charts));
    std::ranges::move(charge.tables, std::back_inserter(study.tables));
    return study;
}

} // namespace plumb
