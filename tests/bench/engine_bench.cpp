// The stages of a run of 10,000 scenarios of 30 years, and whole reruns as the window makes them.
#include "core/models/series.h"
#include "core/run/engine.h"
#include "tests/support/requests.h"

#include <benchmark/benchmark.h>

#include <numeric>

namespace plumb {
namespace {

void makeSeries(benchmark::State& state, const std::vector<std::string>& ids) {
    const Simulation simulation = academyRequest().simulation;
    while (state.KeepRunning())
        benchmark::DoNotOptimize(Generated(simulation).set.fetch(ids, {}));
}

void summarizeEveryMonth(benchmark::State& state) {
    const PathsPtr paths = Generated(academyRequest().simulation).set.paths(tenorSeries(kLong));
    std::vector<int> months(361);
    std::iota(months.begin(), months.end(), 0);
    while (state.KeepRunning())
        benchmark::DoNotOptimize(summarizeMonths(*paths, months, {}));
}

void rerunAfterAnEdit(benchmark::State& state, SeriesCache::Shocks shocks) {
    Engine engine(shocks);
    RunRequest request = academyRequest();
    engine.run(request);
    for (double target = 0.03; state.KeepRunning(); target += 1e-5) {
        setValue(request.simulation.parameters, "rates.tau1", target);
        benchmark::DoNotOptimize(engine.run(request));
    }
}

void inWallTime(benchmark::internal::Benchmark* benchmark) {
    benchmark->Unit(benchmark::kMillisecond)->UseRealTime();
}

BENCHMARK_CAPTURE(makeSeries, shortAndLong, {tenorSeries(kLong)})->Apply(inWallTime);
BENCHMARK_CAPTURE(makeSeries, allTenors, allTenorSeries())->Apply(inWallTime);
BENCHMARK(summarizeEveryMonth)->Apply(inWallTime);
BENCHMARK_CAPTURE(rerunAfterAnEdit, keptShocks, SeriesCache::Shocks::Keep)->Apply(inWallTime);
BENCHMARK_CAPTURE(rerunAfterAnEdit, redrawnShocks, SeriesCache::Shocks::Redraw)->Apply(inWallTime);

} // namespace
} // namespace plumb

BENCHMARK_MAIN();
