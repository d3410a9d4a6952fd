#include "core/run/sweep.h"

#include <algorithm>
#include <cmath>

namespace plumb {

Start startAtLevel(double twentyYear) {
    using namespace std::chrono;
    Start start = *std::ranges::find(presetStarts(), 2020y / December / 31d, &Start::date);
    const double from = start.quoted[kLong];
    constexpr double lowestShortRate = 0.0005;
    const double scale = std::min(1.0, (twentyYear - lowestShortRate) / (from - start.quoted[k3M]));
    const auto moved = [&](double yield) {
        return std::round((twentyYear + scale * (yield - from)) * 1e10) / 1e10;
    };
    std::ranges::transform(start.quoted.yields, start.quoted.yields.begin(), moved);
    start.quotedOneMonth = moved(start.quotedOneMonth.value());
    start.source = StartSource::Typed;
    return start;
}

std::vector<Start> sweepStarts(Sweep kind) {
    if (kind == Sweep::Dates)
        return presetStarts();
    std::vector<Start> starts;
    for (int percent = 1; percent <= 10; ++percent)
        starts.push_back(startAtLevel(percent / 100.0));
    return starts;
}

std::vector<SweepRun> runSweep(Engine& engine, RunRequest request, Sweep kind, ResultDetail detail,
                               const Job& job) {
    const std::vector<Start> starts = sweepStarts(kind);
    std::vector<SweepRun> runs;
    for (const Start& start : starts) {
        const auto share = [&](size_t done) {
            return static_cast<double>(done) / static_cast<double>(starts.size());
        };
        request.start() = start;
        RunResult result = engine.run(request, detail, job.part(share(runs.size()), share(runs.size() + 1)));
        runs.push_back({kind == Sweep::Dates ? formatDate(start.date)
                                             : "20Y at " + formatValue(start.quoted[kLong], Unit::Percent),
                        std::move(result)});
    }
    return runs;
}

bool addLevelCriteria(RunRequest& request) {
    if (std::ranges::any_of(request.packs, [](const Pack& pack) {
            return pack.id == "naic-2023" ||
                   std::ranges::any_of(pack.criteria, &Criterion::dependsOnStartingLevel);
        }))
        return false;
    request.packs.push_back(loadPack("naic-2023"));
    return true;
}

} // namespace plumb
