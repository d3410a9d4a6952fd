#include "core/io/imports/normalization.h"

#include "core/compute/parallel.h"
#include "core/io/imports/scenario_checks.h"
#include "core/models/series.h"
#include "core/text/algorithms.h"

#include <cmath>

namespace plumb {
namespace {

using Kind = Mapping::Kind;

/// Refuses yields that look like percentages, unless the user has said what they are.
void applyUnits(RawSeries& series, const Paths& given, std::optional<Unit> units) {
    if (series.values != Kind::Decimal || !isYield(series.id))
        return;
    if (units == Unit::Percent)
        series.values = Kind::Percent;
    else if (const double median = medianAt(given, given.months()); !units && median >= 0.25)
        throw InputError(
            ErrorCode::WrongUnits, series.place,
            fmt::format("a typical yield is {:.4g}, which looks like percent, and was to be read as a "
                        "decimal. Say which, in the mapping or the import's options.",
                        median),
            UserOption::Units);
}

/// Returns whether the series holds excess returns. They accumulate as exp(Σ returns), because criteria
/// judge their arithmetic mean.
bool isExcessReturn(const RawSeries& series) {
    return isPeriodicReturn(series.values) && contains(seriesId("excess", kCreditFunds), series.id);
}

bool becomesWealth(const RawSeries& series) {
    return isFund(series.values) && !isReturnPart(series.id);
}

/// Returns what the series' values must be divided by to make them decimals.
double scaleOf(const RawSeries& series) {
    const bool isPercent = series.values == Kind::Percent || series.values == Kind::PercentReturn;
    return series.values == Kind::BasisPoints ? 1e4 : isPercent ? 100 : 1;
}

/// Returns decimal rates or wealth factors from 1, with a row for every month. Rows between steps are NaN.
Paths normalize(const RawSeries& series, const Paths& given, int step) {
    const double scale = scaleOf(series), offset = series.values == Kind::Factor ? 0 : 1;
    const bool compounds = becomesWealth(series) && isPeriodicReturn(series.values),
               isExcess = isExcessReturn(series), isIndex = series.values == Kind::Wealth;
    Paths paths(given.scenarios(), given.months() * step);
    std::vector<double> wealth(given.at(0).size(), 1);
    for (int month = 0; month <= paths.months(); ++month) {
        paths.fill(month, month % step == 0 ? 1 : kUndefined);
        if (month % step != 0 || (compounds && month == 0))
            continue;
        const float *const inputs = given.row(month / step), *const bases = given.row(0);
        float* const row = paths.row(month);
        for (size_t i = 0; i < wealth.size(); ++i) {
            const double value = scale == 1 ? inputs[i] : widen(inputs[i]) / scale;
            if (compounds)
                wealth[i] *= isExcess ? std::exp(offset + value - 1) : offset + value;
            row[i] = static_cast<float>(compounds ? wealth[i] : isIndex ? value / bases[i] : value);
        }
    }
    return paths;
}

void checkRange(const RawSeries& series, const Paths& given, const Paths& paths,
                const ImportedSet& imported) {
    const bool isWealth = becomesWealth(series);
    const float lowest = isWealth ? 1e-36F : -1e6F, highest = isWealth ? 1e36F : 1e6F;
    for (int month = 0; month <= paths.months(); month += imported.step)
        if (const auto i = findOutside(paths.at(month), lowest, highest))
            throw InputError(
                ErrorCode::ImplausibleValue, series.place,
                "in month {} of scenario {}, {} gives a {} of {:.3g}. Check that figure, and the units.",
                month, imported.numbers[*i], given.row(month / imported.step)[*i],
                isWealth ? "wealth factor" : "rate", paths.row(month)[*i]);
}

/// Returns the rounding errors of a fund's `normalized` values, which start at 1 rather than at its base.
Paths rebaseRemainders(const Paths& normalized, const Paths& given, const Paths& remainders, int step) {
    Paths rebased(given.scenarios(), given.months());
    for (int time = 0; time <= given.months(); ++time)
        for (int i = 0; i < given.scenarios(); ++i) {
            const double base = double{given.row(0)[i]} + remainders.row(0)[i];
            const double exact = double{given.row(time)[i]} + remainders.row(time)[i];
            rebased.row(time)[i] = static_cast<float>(exact / base - normalized.row(time * step)[i]);
        }
    return rebased;
}

struct NormalizedSeries {
    /// The import's size, with this one series and its notices.
    ImportedSet part;
    std::optional<Paths> remainders;
    std::string hash;
    /// The hashes of the scenarios, which are computed only if `hashesScenarios` is true.
    std::vector<std::uint64_t> scenarioHashes;
    bool hashesScenarios = false;
};

void normalizeAndCheck(RawSeries series, std::optional<Unit> units, bool isPlumblineExport,
                       const SpoolFile& spool, NormalizedSeries& result, const Job& job) {
    ImportedSet& part = result.part;
    const PathsPtr given = series.paths.load(job);
    applyUnits(series, *given, units);
    const bool isUnchanged = !becomesWealth(series) && scaleOf(series) == 1 && part.step == 1;
    const PathsPtr paths = isUnchanged ? given : share(normalize(series, *given, part.step));
    checkRange(series, *given, *paths, part);
    if (const auto months = yieldMonths(series.id))
        checkYields(*paths, *months / 12.0, isPlumblineExport, series.place, part);
    if (series.values == Kind::Wealth && !isPlumblineExport)
        checkWealthFactors(*paths, series.place, part);
    if (series.values == Kind::Wealth && !series.factorKindUnstated && !isPlumblineExport)
        checkCumulative(series, part.step, part.notices);
    if (becomesWealth(series) && isPeriodicReturn(series.values) && !isPlumblineExport)
        checkGrowth(*paths, series.place, part);
    if (series.values == Kind::Wealth && series.remainders)
        result.remainders = rebaseRemainders(*paths, *given, *series.remainders, part.step);
    if (isExcessReturn(series))
        part.notices.push_back(series.place + " holds excess returns, which were added up, not compounded.");
    result.hash = hashOf(*paths, part.step);
    if (result.hashesScenarios)
        result.scenarioHashes = hashScenarios(*paths, part.step);
    part.add(series.id, isUnchanged ? series.paths : StoredPaths(paths, part.step));
    if (series.paths.isInBlocks())
        part.series.front().paths.moveTo(spool, job);
}

} // namespace

bool isYield(const std::string& id) {
    return tenorOf(id) || yieldMonths(id);
}

SeriesDigests addNormalizedSeries(RawScenarios& raw, std::optional<Unit> units, bool isPlumblineExport,
                                  ImportedSet& imported, const Job& job) {
    // Only a few series are in memory at a time.
    constexpr size_t kBatchSize = 4;
    const SpoolFile spool;
    SeriesDigests digests{.scenarioHashes = std::vector<std::uint64_t>(imported.numbers.size())};
    const auto isMain = [](const RawSeries& series) { return !seriesInfo(series.id).onRequest; };
    const bool hasMain = std::ranges::any_of(raw.series, isMain);
    for (size_t first = 0; first < raw.series.size(); first += kBatchSize) {
        job.report(static_cast<double>(first) / static_cast<double>(raw.series.size()), "Compounding");
        std::vector<NormalizedSeries> batch(std::min(kBatchSize, raw.series.size() - first));
        parallelForInOrder(static_cast<int>(batch.size()), job, [&](int index) {
            NormalizedSeries& result = batch[static_cast<size_t>(index)];
            result.part = {.months = imported.months, .step = imported.step, .numbers = imported.numbers};
            RawSeries& series = raw.series[first + static_cast<size_t>(index)];
            result.hashesScenarios = !hasMain || isMain(series);
            normalizeAndCheck(std::move(series), units, isPlumblineExport, spool, result, job);
        });
        for (NormalizedSeries& result : batch) {
            const ImportedSet::Series& series = result.part.series.front();
            imported.add(series.id, series.paths);
            imported.notices.insert(imported.notices.end(), result.part.notices.begin(),
                                    result.part.notices.end());
            if (result.remainders)
                digests.remainders.emplace(series.id, *std::move(result.remainders));
            digests.seriesHashes[series.id] = result.hash;
            for (size_t i = 0; i < result.scenarioHashes.size(); ++i)
                digests.scenarioHashes[i] = 31 * digests.scenarioHashes[i] + result.scenarioHashes[i];
        }
    }
    return digests;
}

} // namespace plumb
