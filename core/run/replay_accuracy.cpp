#include "core/run/replay_accuracy.h"

#include "core/scenarios/file_yields.h"
#include "core/scenarios/replay_error.h"
#include "core/stats/distribution.h"
#include "core/text/algorithms.h"

#include <bit>
#include <cmath>
#include <numeric>

namespace plumb {
namespace {

constexpr std::array kComparedLevels{0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99};

/// Some scenarios of each release, as indices into it.
struct Selection {
    std::vector<int> first;
    std::vector<int> second;
};

std::vector<int> indicesOf(size_t count) {
    std::vector<int> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

/// Splits the scenarios into halves in many ways, by the parity of each combination of the index's lowest
/// bits.
std::vector<Selection> halvings(int count) {
    std::vector<Selection> ways(15);
    for (unsigned mask = 1; mask <= ways.size(); ++mask)
        for (int index = 0; index < count; ++index)
            (std::popcount(static_cast<unsigned>(index) & mask) % 2 == 0 ? ways[mask - 1].first
                                                                         : ways[mask - 1].second)
                .push_back(index);
    return ways;
}

Selection matchByNumber(const std::vector<int>& first, const std::vector<int>& second) {
    std::map<int, int> indexInFirst;
    for (const int number : first)
        indexInFirst.emplace(number, static_cast<int>(indexInFirst.size()));
    Selection common;
    for (size_t index = 0; index < second.size(); ++index)
        if (const auto found = indexInFirst.find(second[index]); found != indexInFirst.end()) {
            common.first.push_back(found->second);
            common.second.push_back(static_cast<int>(index));
        }
    return common;
}

/// Compares one series of the two releases, in the months that both have.
class SeriesComparison {
public:
    SeriesComparison(int months, int step, bool isWealth)
        : m_months(months), m_step(step), m_isWealth(isWealth) {}

    double pathError(const Paths& first, const Paths& second, const Selection& common) const {
        double squares = 0, count = 0;
        for (int month = m_step; month <= m_months; month += m_step)
            for (size_t i = 0; i < common.first.size(); ++i, ++count)
                squares +=
                    squaredDifference(first.row(month)[common.first[i]], second.row(month)[common.second[i]]);
        return std::sqrt(squares / count);
    }

    double percentileError(const Paths& first, const Paths& second, const Selection& used) const {
        double squares = 0, count = 0;
        for (int month = 12; month <= m_months; month += 12) {
            const auto percentiles = [month](const Paths& paths, const std::vector<int>& indices) {
                return percentilesOf(transformed(indices, [&](int index) { return paths.row(month)[index]; }),
                                     kComparedLevels);
            };
            const std::vector<double> own = percentiles(first, used.first),
                                      others = percentiles(second, used.second);
            for (size_t level = 0; level < own.size(); ++level, ++count)
                squares += squaredDifference(own[level], others[level]);
        }
        return std::sqrt(squares / count);
    }

    /// Returns the correlation of the changes in each step, about each step's mean change.
    double changeCorrelation(const Paths& first, const Paths& second, const Selection& common) const {
        double cross = 0, firstSquares = 0, secondSquares = 0;
        for (int month = m_step; month <= m_months; month += m_step) {
            const auto changes = [&](const Paths& paths, const std::vector<int>& indices) {
                const std::vector<double> raw = transformed(indices, [&](int index) {
                    return double{paths.row(month)[index]} - paths.row(month - m_step)[index];
                });
                const double mean = std::reduce(raw.begin(), raw.end()) / static_cast<double>(raw.size());
                return transformed(raw, [mean](double change) { return change - mean; });
            };
            const std::vector<double> x = changes(first, common.first), y = changes(second, common.second);
            cross = std::inner_product(x.begin(), x.end(), y.begin(), cross);
            firstSquares = std::inner_product(x.begin(), x.end(), x.begin(), firstSquares);
            secondSquares = std::inner_product(y.begin(), y.end(), y.begin(), secondSquares);
        }
        return cross / std::sqrt(firstSquares * secondSquares);
    }

private:
    double squaredDifference(double first, double second) const {
        const double difference = m_isWealth ? std::log(first / second) : first - second;
        return difference * difference;
    }

    int m_months;
    int m_step;
    bool m_isWealth;
};

SeriesAccuracy combineYields(std::span<const SeriesAccuracy> yields) {
    const auto combined = [&](auto errorOf) {
        double squares = 0;
        for (const SeriesAccuracy& each : yields)
            squares += errorOf(each) * errorOf(each);
        return std::sqrt(squares / static_cast<double>(yields.size()));
    };
    return {.replayed = {combined([](const auto& each) { return each.replayed.paths; }),
                         combined([](const auto& each) { return each.replayed.percentiles; })},
            .original = {combined([](const auto& each) { return each.original.paths; }),
                         combined([](const auto& each) { return each.original.percentiles; })},
            .samplingError = combined([](const auto& each) { return each.samplingError; })};
}

bool hasCurvesToCompare(const ImportedSet& files) {
    return files.months >= 12 && missingParTenors(files).empty();
}

} // namespace

bool ReplayAccuracy::isAsExpected() const {
    // A month's shock does not show the generator's steps within the month, which adds up to a basis point.
    const double ofReplay = 3 * standardError + 1e-4;
    return sharesRandomNumbers()
               ? yields.replayed.paths <= ofReplay
               : yields.replayed.percentiles <= std::hypot(ofReplay, 2 * yields.samplingError);
}

bool canTestReplay(const Replay& replay, const RunRequest& other) {
    return other.isImported() && hasCurvesToCompare(other.imported()) && replayedFile(other).empty() &&
           !matchesWithinRounding(other.start().quoted, replay.start.quoted);
}

ReplayAccuracy measureReplayAccuracy(const Shared<Replay>& replay, const RunRequest& other, Engine& engine,
                                     const Job& job) {
    checkScenariosPresent(other);
    const ImportedSet &first = *replay->files, &second = other.imported();
    std::vector<std::string> ids = allTenorSeries();
    if (!hasCurvesToCompare(second))
        throw InputError(
            ErrorCode::MissingColumn, second.source,
            "a test of a replay needs the coupon yields of the ten main tenors for a year or more. "
            "Use a release that has them.");
    for (const IdAndLabel& fund : kNaicFunds)
        if (first.has(fund.id) && second.has(fund.id) &&
            (replay->funds.contains(fund.id) || fund.id == seriesId("equity", kEquityIndices.front())))
            ids.emplace_back(fund.id);

    ReplayAccuracy found{.source = first.source,
                         .otherSource = second.source,
                         .otherStart = withOneMonthYield(other.start(), second, job),
                         .months = std::min(first.months, second.months),
                         .isTest = canTestReplay(*replay, other)};
    RunRequest request{.source = ModelSource{.simulation = replaySimulation(replay)}};
    request.start() = found.otherStart;
    request.simulation().months = found.months;
    const ScenarioSet replayed = engine.scenarios(request, job);
    const Selection common = matchByNumber(first.numbers, second.numbers);
    found.commonScenarios = static_cast<int>(common.first.size());
    found.correlation = SeriesComparison(found.months, second.step, false)
                            .changeCorrelation(*replayed.paths(tenorSeries(kLong), job),
                                               *second.paths(tenorSeries(kLong)).load(job), common);
    // If the releases share their random numbers, leaving out the unmatched scenarios removes sampling error.
    const Selection used = found.sharesRandomNumbers()
                               ? common
                               : Selection{indicesOf(first.numbers.size()), indicesOf(second.numbers.size())};
    const std::vector<Selection> halves = halvings(replayed.scenarios);
    const double halvesToSets =
        std::sqrt(1 + 1.0 * replayed.scenarios / static_cast<double>(second.numbers.size())) / 2;
    for (const std::string& id : ids) {
        job.report(static_cast<double>(found.series.size()) / static_cast<double>(ids.size()), "Comparing");
        const SeriesComparison comparison(found.months, second.step, seriesInfo(id).wealth);
        const PathsPtr estimate = replayed.paths(id, job), target = second.paths(id).load(job);
        const auto differencesOf = [&](const Paths& paths) {
            return ReleaseDifferences{comparison.pathError(paths, *target, common),
                                      comparison.percentileError(paths, *target, used)};
        };
        double meanSquare = 0;
        for (const Selection& halving : halves)
            meanSquare += std::pow(comparison.percentileError(*estimate, *estimate, halving), 2) /
                          static_cast<double>(halves.size());
        found.series.push_back({id, differencesOf(*estimate), differencesOf(*first.paths(id).load(job)),
                                halvesToSets * std::sqrt(meanSquare)});
    }
    found.standardError = replayStandardError(*replay, replay->parameters, found.otherStart, found.months);
    found.yields = combineYields(std::span(found.series).first(kTenorCount));
    return found;
}

} // namespace plumb
