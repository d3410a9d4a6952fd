// Settles and checks whether each imported fund holds periodic growth factors or cumulative wealth factors.
#include "core/io/imports/scenario_checks.h"
#include "core/text/words.h"

#include <cmath>
#include <map>
#include <set>

namespace plumb {
namespace {

using Kind = Mapping::Kind;

/// Marks a fund that starts at a value other than 1 as an index, which is cumulative.
void noteBase(RawSeries& series, std::optional<FactorKind> stated, Notices& notices) {
    const PathsPtr paths = series.paths.load();
    const std::span<const float> first = paths->at(0);
    const float base = first.front();
    if (!(base > 0) ||
        std::ranges::any_of(first, [base](float each) { return std::abs(each / base - 1) > 1e-6; }))
        throw InputError(ErrorCode::MissingColumn, series.place + ", column 1",
                         "a fund's first column is time zero, and must be the same in every scenario, such "
                         "as 1. Add that column.");
    if (base == 1)
        return;
    if (stated == FactorKind::Periodic)
        throw InputError(ErrorCode::WrongUnits, series.place,
                         "the fund starts at {}, as an index does, and was said to hold each period's "
                         "growth. Read it as cumulative.",
                         base);
    series.factorKindUnstated = false;
    addNotice(notices, "{} starts at {}, and was read as an index on that base.", series.place, base);
}

} // namespace

void resolveFactorKinds(RawScenarios& raw, std::optional<FactorKind> stated, Notices& notices) {
    std::set<FactorKind> seen;
    for (RawSeries& series : raw.series) {
        if (series.factorKindUnstated)
            noteBase(series, stated, notices);
        if (const auto kind =
                series.factorKindUnstated ? inferFactorKind(*series.paths.load(), raw.step) : std::nullopt)
            seen.insert(*kind);
    }
    std::map<FactorKind, std::vector<std::string>> namesByKind;
    for (RawSeries& series : raw.series) {
        if (!series.factorKindUnstated)
            continue;
        std::optional<FactorKind> factors = stated ? stated : inferFactorKind(*series.paths.load(), raw.step);
        if (!factors && seen.size() != 1)
            throw InputError(ErrorCode::AmbiguousLayout, series.place,
                             "these could be each period's growth factors or cumulative ones. Say which, in "
                             "the import's options.",
                             UserOption::Factors);
        factors = factors.value_or(seen.empty() ? FactorKind::Cumulative : *seen.begin());
        series.values = factors == FactorKind::Periodic ? Kind::Factor : Kind::Wealth;
        namesByKind[*factors].push_back(academyFileStem(series.id));
    }
    for (const auto& [factors, names] : namesByKind)
        addNotice(notices, "{} were read as {} factors.",
                  namesByKind.size() == 1 ? "The funds" : joinList(names, "and"),
                  factors == FactorKind::Periodic ? "each period's growth" : "cumulative");
}

void checkCumulative(const RawSeries& series, int step, Notices& notices) {
    if (series.paths.size().months < 12 ||
        inferFactorKind(*series.paths.load(), step) != FactorKind::Periodic)
        return;
    const std::string warning =
        "these look like each period's growth factors, and were to be read as cumulative wealth. If so, give "
        "them as factors in a mapping: values = \"factor\".";
    if (series.paths.size().scenarios * series.paths.size().months >= kMinStepsToInferFactors)
        throw InputError(ErrorCode::WrongUnits, series.place, warning);
    notices.push_back(series.place + ": " + warning);
}

} // namespace plumb
