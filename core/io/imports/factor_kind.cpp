#include "core/io/imports/factor_kind.h"

#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace plumb {
namespace {

using Kind = Mapping::Kind;
using Factors = ImportOptions::Factors;

/// Marks a fund that starts at a value other than 1 as an index, which is cumulative.
void noteBase(RawSeries& series, std::optional<Factors> stated, Notices& notices) {
    const std::span<const float> first = series.paths.at(0);
    const float base = first.front();
    if (!(base > 0) ||
        std::ranges::any_of(first, [base](float each) { return std::abs(each / base - 1) > 1e-6; }))
        throw InputError(ErrorCode::MissingColumn, series.place + ", column 1",
                         "a fund's first column is time zero, and must be the "
                         "same in every scenario, such as 1. Add that column.");
    if (base == 1)
        return;
    if (stated == Factors::Periodic)
        throw InputError(ErrorCode::WrongUnits, series.place,
                         fmt::format("the fund starts at {}, as an index does, and was said to "
                                     "hold each period's growth. Read it as cumulative.",
                                     base));
    series.factorKindUnstated = false;
    notices.push_back(
        fmt::format("{} starts at {}, and was read as an index on that base.", series.place, base));
}

} // namespace

// Cumulative factors move little in a step compared with their distance from 1, and end far from 1.
std::optional<Factors> inferFactorKind(const Paths& paths, int step) {
    double moves = 0, levels = 0, ends = 0;
    const int scenarios = std::min(paths.scenarios(), 200);
    for (int time = 1; time <= paths.months(); ++time)
        for (int i = 0; i < scenarios; ++i) {
            const double level = std::log(std::max(paths.row(time)[i], 1e-30F));
            moves += std::pow(level - std::log(std::max(paths.row(time - 1)[i], 1e-30F)), 2);
            levels += level * level;
            ends += time == paths.months() ? level * level / scenarios : 0;
        }
    if (paths.months() >= 4 && moves > 0.8 * levels)
        return Factors::Periodic;
    if (paths.months() >= 4 && moves < 0.55 * levels && std::sqrt(ends) > 0.02 * step)
        return Factors::Cumulative;
    return std::nullopt;
}

void resolveFactorKinds(RawScenarios& raw, std::optional<Factors> stated, Notices& notices) {
    for (RawSeries& series : raw.series)
        if (series.factorKindUnstated)
            noteBase(series, stated, notices);
    std::set<Factors> seen;
    for (const RawSeries& series : raw.series)
        if (const auto inferred =
                series.factorKindUnstated ? inferFactorKind(series.paths, raw.step) : std::nullopt)
            seen.insert(*inferred);
    std::map<Factors, std::vector<std::string>> namesByKind;
    for (RawSeries& series : raw.series) {
        if (!series.factorKindUnstated)
            continue;
        std::optional<Factors> factors = stated ? stated : inferFactorKind(series.paths, raw.step);
        if (!factors && seen.size() != 1)
            throw InputError(ErrorCode::AmbiguousLayout, series.place,
                             "these could be each period's growth factors or cumulative ones. Say which, in "
                             "the import's options.",
                             UserOption::Factors);
        factors = factors.value_or(seen.empty() ? Factors::Cumulative : *seen.begin());
        series.values = factors == Factors::Periodic ? Kind::Factor : Kind::Wealth;
        namesByKind[*factors].push_back(academyFileStem(series.id));
    }
    for (const auto& [factors, names] : namesByKind)
        notices.push_back(fmt::format("{} were read as {} factors.",
                                      namesByKind.size() == 1 ? "The funds" : joinList(names, "and"),
                                      factors == Factors::Periodic ? "each period's growth" : "cumulative"));
}

void checkCumulative(const RawSeries& series, int step, Notices& notices) {
    if (series.paths.months() < 12 || inferFactorKind(series.paths, step) != Factors::Periodic)
        return;
    const std::string warning =
        "these look like each period's growth factors, and were to be read as cumulative "
        "wealth. If so, give them as factors in a mapping: values = \"factor\".";
    if (series.paths.scenarios() * series.paths.months() >= kMinStepsToInferFactors)
        throw InputError(ErrorCode::WrongUnits, series.place, warning);
    notices.push_back(series.place + ": " + warning);
}

} // namespace plumb
