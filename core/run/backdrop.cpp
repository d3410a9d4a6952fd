#include "core/run/backdrop.h"

#include <algorithm>
#include <numeric>

namespace plumb {
namespace {

constexpr int kSamplePaths = 8;

std::vector<double> pathOf(const Paths& paths, int scenario) {
    std::vector<double> path;
    for (int month = 0; month <= paths.months(); ++month)
        path.push_back(paths.row(month)[scenario]);
    return path;
}

void addSamplePaths(Backdrop& backdrop, Simulation simulation) {
    simulation.scenarios = std::min(simulation.scenarios, kSamplePaths);
    Notices notices;
    SeriesCache cache;
    const ScenarioSet set = Generator(std::move(simulation), bundledHistory(), notices).scenarios(cache);
    const std::vector<PathsPtr> paths = set.fetch(set.series, {});
    for (size_t i = 0; i < paths.size(); ++i)
        for (int scenario = 0; scenario < set.scenarios; ++scenario)
            backdrop.samplePaths[set.series[i]].push_back(pathOf(*paths[i], scenario));
}

} // namespace

Backdrop backdropFor(const RunRequest& request) {
    const History& history = bundledHistory();
    const ScenarioSet past = historySet(history, history.first, history.last());
    std::vector<int> months(history.curves.size());
    std::iota(months.begin(), months.end(), 0);

    Backdrop backdrop{.historyFirst = history.first,
                      .historyLast = history.last(),
                      .historyShapes = averageShares(shapeShares(past, months, request.tolerances, {})),
                      .historyCorrelations = correlate(past, past.series, {1, past.months}, {})};
    const auto monthsBefore =
        static_cast<double>((monthOf(request.simulation.start.date) - history.first).count());
    for (const std::string& id : past.series) {
        Exhibit::Trace& trace = backdrop.history[id];
        trace.y = pathOf(*past.paths(id), 0);
        for (const int month : months)
            trace.x.push_back((month - monthsBefore) / 12);
    }
    addSamplePaths(backdrop, request.simulation);
    return backdrop;
}

} // namespace plumb
