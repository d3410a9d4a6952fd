#include "core/criteria/reserve_criteria.h"

#include "core/contracts/reserve.h"
#include "core/contracts/valuation.h"
#include "core/criteria/statistics.h"
#include "core/files/toml_table.h"
#include "core/text/algorithms.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

void readMeasure(TomlTable& table, Query& query) {
    query.measure = static_cast<MeasureKind>(
        table.choice("measure", std::span(kMeasureNames).first(kGenericMeasureCount)));
}

Measurement measureContract(const Query& query, const MeasuringContext& subject) {
    const Sample sample = observe(query.observed, subject.set, subject.job);
    const std::vector<float> values = gather(sample);
    if (!std::ranges::all_of(values, [](float value) { return std::isfinite(value); }))
        return {};
    Measurement result{.estimate = RankedValues({values.begin(), values.end()}).measure(query.measure),
                       .unit = Unit::Number};
    // Capital is a difference of two CTEs, so it cannot be marked on the histogram.
    result.axis = query.measure == MeasureKind::Capital ? Measurement::Axis::None : Measurement::Axis::X;
    if (subject.wantsEvidence)
        result.evidence = histogramOf(Distribution(sample, subject.job), query.observed, subject.set);
    return result;
}

} // namespace

Statistic reserveStatistic() {
    return {"reserve", Statistic::Reads::Contract, false, readMeasure, measureContract};
}

Observation observationOf(const Contract& contract) {
    // The asterisk keeps the id from matching that of an imported fund.
    return observationOf(std::make_shared<const Derivation>(
        makeContractDerivation(contract, "contract *" + contract.name, contract.name)));
}

Pack makeReservePack(const std::vector<Contract>& contracts) {
    Pack pack{.id = "*contracts", .title = "Reserves and capital"};
    const Statistic& reserve = *findBy(builtInStatistics(), reserveStatistic().name, &Statistic::name);
    for (const Contract& contract : contracts) {
        pack.text += contract.name + ' ' + contractCacheKey(contract) + '\n';
        const Observation observed = observationOf(contract);
        for (const MeasureKind measure :
             {MeasureKind::Cte70, MeasureKind::Cte98, Reserve{.base = contract.base}.capitalMeasure()}) {
            Criterion& criterion = pack.criteria.emplace_back();
            criterion.id = contract.name + '.' + nameOf(measure);
            criterion.title =
                fmt::format("{} of {}, {}", titleOf(measure), contract.name, describeBasis(contract));
            criterion.note = kReserveDisclaimer;
            criterion.query.statistic = &reserve;
            criterion.query.observed = observed;
            criterion.query.measure = measure;
        }
    }
    return pack;
}

bool readsAContract(const Criterion& criterion) {
    return std::ranges::any_of(leavesOf(criterion.query), [](const Query* leaf) {
        return leaf->statistic->reads == Statistic::Reads::Contract;
    });
}

} // namespace plumb
