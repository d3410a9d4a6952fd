// The stages of a run of 10,000 scenarios of 30 years, and whole reruns as the window makes them.
#include "core/compute/parallel.h"
#include "core/models/series.h"
#include "core/run/engine.h"
#include "tests/support/requests.h"
#include "tests/support/targets.h"

#include <benchmark/benchmark.h>

#include <fmt/format.h>
#include <numeric>
#include <ql/math/randomnumbers/rngtraits.hpp>
#include <ql/methods/montecarlo/pathgenerator.hpp>
#include <ql/processes/coxingersollrossprocess.hpp>

namespace plumb {
namespace {

void makeSeries(benchmark::State& state, const std::vector<std::string>& ids) {
    const Simulation simulation = academyRequest().simulation();
    while (state.KeepRunning())
        benchmark::DoNotOptimize(GeneratedSet(simulation).set.fetch(ids, {}));
}

void summarizeEveryMonth(benchmark::State& state) {
    const PathsPtr paths = GeneratedSet(academyRequest().simulation()).set.paths(tenorSeries(kLong));
    std::vector<int> months(361);
    std::iota(months.begin(), months.end(), 0);
    while (state.KeepRunning())
        benchmark::DoNotOptimize(summarizeMonths(*paths, months, {}));
}

void rerunAfterAnEdit(benchmark::State& state, SeriesCache::ShockPolicy shocks) {
    Engine engine(shocks);
    RunRequest request = academyRequest();
    engine.run(request);
    for (double target = 0.03; state.KeepRunning(); target += 1e-5) {
        setValue(request.simulation().parameters, "rates.tau1", target);
        benchmark::DoNotOptimize(engine.run(request));
    }
}

void valueTheFiveContracts(benchmark::State& state) {
    Engine engine;
    RunRequest request = calibrationRequest("airg", "2025-12-31");
    request.contracts = presetContracts();
    const ScenarioSet set = engine.scenarios(request);
    engine.valuer().valueAll(request, set, {});
    while (state.KeepRunning())
        benchmark::DoNotOptimize(Valuer().valueAll(request, set, {}));
}

Simulation threeFactor() {
    return calibrationRequest("three-factor-2026", "2025-12-31").simulation();
}

void factorsHere(benchmark::State& state) {
    const ThreadLimit one(1);
    const Simulation simulation = threeFactor();
    while (state.KeepRunning())
        benchmark::DoNotOptimize(
            GeneratedSet(simulation).set.fetch({"factor_1", "factor_2", "factor_3"}, {}));
}

// The same three real-world processes, by the same quadratic-exponential scheme.
void factorsInQuantLib(benchmark::State& state) {
    using Random = QuantLib::PseudoRandom;
    const Values values = threeFactor().parameters;
    while (state.KeepRunning())
        for (int factor = 1; factor <= 3; ++factor) {
            const auto number = [&](const char* key) {
                return numberIn(values, fmt::format("rates.factor{}.{}", factor, key));
            };
            const double speed = number("kappa") - number("lambda1"),
                         level = (number("theta") + number("lambda0")) / speed;
            const auto process = QuantLib::ext::make_shared<QuantLib::CoxIngersollRossProcess>(
                speed, number("sigma"), level, level);
            const QuantLib::PathGenerator<Random::rsg_type> paths(
                process, 30, 360, Random::make_sequence_generator(360, 1), false);
            for (int scenario = 0; scenario < 10'000; ++scenario)
                benchmark::DoNotOptimize(paths.next().value.back());
        }
}

void mainJobByTarget(benchmark::State& state) {
    const ScopedSimdTarget target(state.range(0));
    const ThreadLimit threads(static_cast<int>(state.range(1)));
    state.SetLabel(hwy::TargetName(state.range(0)));
    RunRequest request = academyRequest();
    request.series = {"ust_1y", "ust_20y"};
    request.packs.clear();
    while (state.KeepRunning())
        benchmark::DoNotOptimize(Engine().run(request));
}

void inWallTime(benchmark::internal::Benchmark* benchmark) {
    benchmark->Unit(benchmark::kMillisecond)->UseRealTime();
}

BENCHMARK_CAPTURE(makeSeries, shortAndLong, {tenorSeries(kLong)})->Apply(inWallTime);
BENCHMARK_CAPTURE(makeSeries, allTenors, allTenorSeries())->Apply(inWallTime);
BENCHMARK(factorsHere)->Apply(inWallTime);
BENCHMARK(factorsInQuantLib)->Apply(inWallTime);
BENCHMARK(mainJobByTarget)->ArgsProduct({runnableTargets(), {1, 2}})->Apply(inWallTime);
BENCHMARK(valueTheFiveContracts)->Apply(inWallTime);
BENCHMARK(summarizeEveryMonth)->Apply(inWallTime);
BENCHMARK_CAPTURE(rerunAfterAnEdit, keptShocks, SeriesCache::ShockPolicy::Keep)->Apply(inWallTime);
BENCHMARK_CAPTURE(rerunAfterAnEdit, redrawnShocks, SeriesCache::ShockPolicy::Redraw)->Apply(inWallTime);

} // namespace
} // namespace plumb

BENCHMARK_MAIN();
