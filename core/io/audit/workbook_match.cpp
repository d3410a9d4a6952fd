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

constexpr int kMaxLogChanges = 24;
/// The first log changes of a series, padded with zeros.
using LogChanges = std::array<float, kMaxLogChanges>;

LogChanges logChanges(int steps, const std::function<double(int step)>& valueAt) {
    const auto logAt = [&](int step) { return std::log(std::max(valueAt(step), 1e-9)); };
    LogChanges changes{};
    for (int step = 0; step < steps; ++step)
        changes.at(static_cast<size_t>(step)) = static_cast<float>(logAt(step + 1) - logAt(step));
    return changes;
}

/// Returns the squared distance, or stops early with a value above `limit`. Each term is limited to `cap`, so
/// that one altered value does not hide the scenario.
float distanceBetween(const LogChanges& first, const LogChanges& second, float cap, float limit) {
    float sum = 0;
    for (size_t i = 0; i < first.size() && sum <= limit; ++i)
        sum += std::min((first[i] - second[i]) * (first[i] - second[i]), cap);
    return sum;
}

/// Returns the nearest scenario's number if it is under half as far as any other, or else 0. The index
/// `guess` only speeds up the search.
int findClearMatch(const LogChanges& changes, const std::vector<LogChanges>& known, size_t guess, float cap) {
    constexpr float kClearance = 4;
    size_t nearest = guess;
    float least = distanceBetween(changes, known[guess], cap, std::numeric_limits<float>::max());
    float runnerUp = std::numeric_limits<float>::max();
    for (size_t other = 0; other < known.size(); ++other) {
        const float distance = distanceBetween(changes, known[other], cap, kClearance * least);
        if (other == guess)
            continue;
        runnerUp = std::min(runnerUp, std::max(distance, least));
        nearest = distance < least ? other : nearest;
        least = std::min(least, distance);
    }
    return kClearance * least < runnerUp ? static_cast<int>(nearest) + 1 : 0;
}

std::vector<int> matchScenariosBySeries(const ScenarioSet& files, const std::string& id, const Job& job) {
    const int steps = std::min(files.months / files.step, kMaxLogChanges);
    Curve curve = files.start.curve();
    // Equity does not depend on the curve, which files of equity alone lack.
    if (!tenorOf(id))
        curve.yields.fill(kPlaceholderMeanReversionPoint);
    const WorkbookModel model(prescribedValues(kPlaceholderMeanReversionPoint, kSoftBoundForms[0]), curve,
                              steps * files.step);
    std::vector<LogChanges> known(kWorkbookScenarios);
    parallelFor(kWorkbookScenarios, job, [&](int index) {
        const ExactPath path = model.run({id}, index + 1).at(id);
        known[static_cast<size_t>(index)] = logChanges(steps, [&](int step) {
            return path[static_cast<size_t>(step) * static_cast<size_t>(files.step)];
        });
    });

    const PathsPtr paths = files.paths(id, job);
    const float cap = 0.04F * 0.04F * static_cast<float>(files.step);
    const auto numberOf = [&](int scenario) {
        const LogChanges changes =
            logChanges(steps, [&](int step) { return paths->row(step * files.step)[scenario]; });
        const int guess = std::clamp(files.scenarioNumber(scenario), 1, kWorkbookScenarios) - 1;
        return findClearMatch(changes, known, static_cast<size_t>(guess), cap);
    };
    const int sample = std::min(files.scenarios, 20);
    int matched = 0;
    for (int i = 0; i < sample; ++i)
        matched += numberOf(i * files.scenarios / sample) > 0 ? 1 : 0;
    if (2 * matched < sample)
        return {};
    std::vector<int> numbers(static_cast<size_t>(files.scenarios));
    parallelFor(files.scenarios, job,
                [&](int scenario) { numbers[static_cast<size_t>(scenario)] = numberOf(scenario); });
    return numbers;
}

/// Returns "the 200" or "only the first of the 200" if the workbook's picker selects the numbers, or else "".
std::string describePickedPart(std::vector<int> numbers, const WorkbookModel& model, int months,
                               const Job& job) {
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
    std::vector<std::vector<int>> ballots;
    for (const std::string& id : ids)
        // Two series that agree throughout are already a majority.
        if (ballots.size() < 2 || ballots[0] != ballots[1])
            if (std::vector<int> matches = matchScenariosBySeries(files, id, job); !matches.empty())
                ballots.push_back(std::move(matches));
    std::vector<int> numbers(ballots.empty() ? 0 : ballots.front().size());
    for (size_t at = 0; at < numbers.size(); ++at) {
        const auto votesFor = [&](const std::vector<int>& ballot) {
            const auto agrees = [&](const auto& other) { return other[at] > 0 && other[at] == ballot[at]; };
            return std::ranges::count_if(ballots, agrees);
        };
        numbers[at] = (*std::ranges::max_element(ballots, {}, votesFor))[at];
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
    constexpr int kShippedMonths = 360;
    const Curve shippedCurve = dailyStart(std::chrono::year(2014) / 3 / 31).value().curve();
    const WorkbookModel shipped(prescribedValues(0.04, kSoftBoundForms[1]), shippedCurve, kShippedMonths);
    if (const std::string part = model ? describePickedPart(numbers, *model, months, job) : ""; !part.empty())
        return fmt::format("They are {} that the workbook's picker chooses.", part);
    if (const std::string part = describePickedPart(numbers, shipped, kShippedMonths, job); !part.empty())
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
    // The misfit is that of the median scenario, so that one altered scenario does not bias the fit.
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
    constexpr int kMinTenths = 100;
    constexpr int kMaxTenths = 20'000;
    int best = kMaxTenths / 2;
    double least = kInfinity;
    for (const auto& [stride, reach] : {std::pair(250, kMaxTenths / 2), {10, 250}, {1, 10}}) {
        const int center = best;
        double toBeat = 0.8 * least;
        for (int tenths = center - reach; tenths <= std::min(center + reach, kMaxTenths) && least > 0;
             tenths += stride) {
            const double misfit = tenths < kMinTenths ? kInfinity : misfitAt(tenths);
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
