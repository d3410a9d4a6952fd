#include "core/io/audit/workbook_match.h"

#include "core/compute/parallel.h"
#include "core/io/layouts/workbook_files.h"
#include "core/market/daily_yields.h"
#include "core/models/series.h"
#include "core/models/workbook/workbook_model.h"
#include "core/scenarios/picker.h"
#include "core/scenarios/prescribed.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr int kMostMoves = 24;
/// A series' first changes in logs, and zeros after them.
using Moves = std::array<float, kMostMoves>;

Moves movesOf(int steps, const std::function<double(int step)>& figure) {
    const auto logAt = [&](int step) { return std::log(std::max(figure(step), 1e-9)); };
    Moves moves{};
    for (int step = 0; step < steps; ++step)
        moves.at(static_cast<size_t>(step)) = static_cast<float>(logAt(step + 1) - logAt(step));
    return moves;
}

/// The squared distance, or anything above `limit` once it is past that. No move counts for more than `cap`,
/// so that one altered figure does not hide the scenario.
float distanceBetween(const Moves& first, const Moves& second, float cap, float limit) {
    float sum = 0;
    for (size_t i = 0; i < first.size() && sum <= limit; ++i)
        sum += std::min((first[i] - second[i]) * (first[i] - second[i]), cap);
    return sum;
}

/// The number of the nearest, if it is under half as far as any other. `guess` only saves time.
int numberStandingOut(const Moves& moves, const std::vector<Moves>& known, size_t guess, float cap) {
    constexpr float clearance = 4;
    size_t nearest = guess;
    float least = distanceBetween(moves, known[guess], cap, std::numeric_limits<float>::max());
    float runnerUp = std::numeric_limits<float>::max();
    for (size_t other = 0; other < known.size(); ++other) {
        const float distance = distanceBetween(moves, known[other], cap, clearance * least);
        if (other == guess)
            continue;
        runnerUp = std::min(runnerUp, std::max(distance, least));
        nearest = distance < least ? other : nearest;
        least = std::min(least, distance);
    }
    return clearance * least < runnerUp ? static_cast<int>(nearest) + 1 : 0;
}

std::vector<int> numbersToldBy(const ScenarioSet& files, const std::string& id, const Job& job) {
    const int steps = std::min(files.months / files.step, kMostMoves);
    Curve curve = files.start.curve();
    // Equity does not depend on the curve, which files of equity alone lack.
    if (!tenorOf(id))
        curve.yields.fill(kPlaceholderMeanReversionPoint);
    const WorkbookModel model(prescribedValues(kPlaceholderMeanReversionPoint, kSoftBoundForms[0]), curve,
                              steps * files.step);
    std::vector<Moves> known(kWorkbookScenarios);
    parallelFor(kWorkbookScenarios, job, [&](int index) {
        const ExactPath path = model.run({id}, index + 1).at(id);
        known[static_cast<size_t>(index)] = movesOf(steps, [&](int step) {
            return path[static_cast<size_t>(step) * static_cast<size_t>(files.step)];
        });
    });

    const PathsPtr paths = files.paths(id, job);
    const float cap = 0.04F * 0.04F * static_cast<float>(files.step);
    const auto numberOf = [&](int scenario) {
        const Moves moves = movesOf(steps, [&](int step) { return paths->row(step * files.step)[scenario]; });
        const int guess = std::clamp(files.scenarioNumber(scenario), 1, kWorkbookScenarios) - 1;
        return numberStandingOut(moves, known, static_cast<size_t>(guess), cap);
    };
    const int sample = std::min(files.scenarios, 20);
    int told = 0;
    for (int i = 0; i < sample; ++i)
        told += numberOf(i * files.scenarios / sample) > 0 ? 1 : 0;
    if (2 * told < sample)
        return {};
    std::vector<int> numbers(static_cast<size_t>(files.scenarios));
    parallelFor(files.scenarios, job,
                [&](int scenario) { numbers[static_cast<size_t>(scenario)] = numberOf(scenario); });
    return numbers;
}

/// "the 200" or "only the first of the 200", if the workbook's picker chooses so from the model's scenarios.
std::string partOfAPick(std::vector<int> numbers, const WorkbookModel& model, int months, const Job& job) {
    ScenarioSet whole{.scenarios = kWorkbookScenarios, .months = months};
    whole.exact = ExactSeries{model.series(), [&](const std::vector<std::string>& ids, int scenario) {
                                  return model.run(ids, scenario + 1);
                              }};
    const std::vector<double> significance = significances(whole, Picker::Workbook, job);
    std::ranges::sort(numbers);
    const auto count = static_cast<int>(numbers.size());
    for (const int size : {count, 50, 200, 500, 1000}) {
        if (size < count)
            continue;
        std::vector<int> picked = pickScenarios(significance, size, Picker::Workbook);
        picked.resize(numbers.size());
        if (std::ranges::equal(picked, numbers, {}, [](int place) { return place + 1; }))
            return (size == count ? "the " : "only the first of the ") + formatCount(size);
    }
    return {};
}

} // namespace

std::vector<int> identifyWorkbookScenarios(const ScenarioSet& files, const std::vector<std::string>& ids,
                                           const Job& job) {
    std::vector<std::vector<int>> opinions;
    for (const std::string& id : ids)
        // Two that agree throughout are a majority already.
        if (opinions.size() < 2 || opinions[0] != opinions[1])
            if (std::vector<int> told = numbersToldBy(files, id, job); !told.empty())
                opinions.push_back(std::move(told));
    std::vector<int> numbers(opinions.empty() ? 0 : opinions.front().size());
    for (size_t at = 0; at < numbers.size(); ++at) {
        const auto votesFor = [&](const std::vector<int>& opinion) {
            return std::ranges::count_if(opinions, [&](const std::vector<int>& other) {
                return other[at] > 0 && other[at] == opinion[at];
            });
        };
        numbers[at] = (*std::ranges::max_element(opinions, {}, votesFor))[at];
    }
    return numbers;
}

std::string describeSelection(const std::vector<int>& numbers, const std::optional<WorkbookModel>& model,
                              int months, const Job& job) {
    const auto count = static_cast<int>(numbers.size());
    if (count == kWorkbookScenarios)
        return "They are the whole set.";
    const auto skips = [](int number, int next) { return next != number + 1; };
    if (std::ranges::adjacent_find(numbers, skips) == numbers.end())
        return "They are a run of numbers, and no picker's subset.";
    // The workbook also ships with lists that were picked once, whatever curve it is then given.
    constexpr int shippedMonths = 360;
    const Curve shippedCurve = dailyStart(std::chrono::year(2014) / 3 / 31).value().curve();
    const WorkbookModel shipped(prescribedValues(0.04, kSoftBoundForms[1]), shippedCurve, shippedMonths);
    if (const std::string part = model ? partOfAPick(numbers, *model, months, job) : ""; !part.empty())
        return fmt::format("They are {} that the workbook's picker chooses.", part);
    if (const std::string part = partOfAPick(numbers, shipped, shippedMonths, job); !part.empty())
        return fmt::format("They are {} that the workbook of 2014 lists.", part);
    return fmt::format("They are not the {} that the workbook of 2014 lists{}. A later workbook may list "
                       "others: ask how they were chosen.",
                       formatCount(count), model ? ", or that its picker chooses from this curve" : "");
}

double fitMeanReversionPoint(const ScenarioSet& files, const std::vector<size_t>& sample,
                             const WorkbookRunner& workbook, const std::string& bounds, const Job& job) {
    const std::string id = tenorSeries(kLong);
    const PathsPtr paths = files.paths(id, job);

    // Points are counted in tenths of a basis point, so that each is the decimal that a user would type.
    const auto pointOf = [](int tenths) { return tenths / 1e5; };
    // By the median scenario, so that one that was altered does not pull the fit.
    const auto misfitAt = [&](int tenths) {
        job.throwIfCanceled();
        const WorkbookModel model(prescribedValues(pointOf(tenths), bounds), files.start.curve(),
                                  files.months);
        std::vector<double> misfits;
        for (const size_t scenario : sample) {
            const ExactPath path = workbook(model, scenario).at(id);
            double sum = 0;
            for (int month = 0; month <= files.months; month += files.step)
                sum += std::abs(roundToWorkbookUnits(path[static_cast<size_t>(month)]) -
                                roundToWorkbookUnits(paths->row(month)[scenario]));
            misfits.push_back(sum);
        }
        std::ranges::sort(misfits);
        return misfits[(misfits.size() - 1) / 2];
    };
    constexpr int lowest = 100;
    constexpr int highest = 20'000;
    int best = highest / 2;
    double least = kInfinity;
    for (const auto& [stride, reach] : {std::pair(250, highest / 2), {10, 250}, {1, 10}}) {
        const int centre = best;
        double toBeat = 0.8 * least;
        for (int tenths = centre - reach; tenths <= std::min(centre + reach, highest) && least > 0;
             tenths += stride) {
            const double misfit = tenths < lowest ? kInfinity : misfitAt(tenths);
            if (misfit < toBeat) {
                best = tenths;
                least = misfit;
                toBeat = misfit;
            }
        }
    }
    return pointOf(best);
}

} // namespace plumb
