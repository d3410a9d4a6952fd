#include "core/scenarios/stored_set.h"

#include "core/market/daily_yields.h"
#include "core/scenarios/derivation.h"
#include <algorithm>

namespace plumb {
namespace {

class HeldSeries : public SeriesSource {
public:
    explicit HeldSeries(std::map<std::string, PathsPtr> held) : m_held(std::move(held)) {}

    std::vector<PathsPtr> fetch(const std::vector<std::string>& ids, const Job&) const override {
        std::vector<PathsPtr> found(ids.size());
        std::ranges::transform(ids, found.begin(), [this](const std::string& id) { return m_held.at(id); });
        return found;
    }
    std::string identity(const std::string&) const override { return {}; }

private:
    std::map<std::string, PathsPtr> m_held;
};

} // namespace

ScenarioSet makeStoredSet(const Start& start, std::vector<std::pair<std::string, PathsPtr>> series) {
    const Paths& any = *series.at(0).second;
    ScenarioSet set{.start = start, .scenarios = any.scenarios(), .months = any.months()};
    std::map<std::string, PathsPtr> held;
    for (auto& [id, paths] : series) {
        set.series.push_back(id);
        held[id] = std::move(paths);
    }
    set.source = std::make_shared<const HeldSeries>(std::move(held));
    return withSlope(std::move(set));
}

ScenarioSet makeHistorySet(const History& history, Month first, Month last) {
    const Start start = historyStart(first, history);
    const auto curves = history.through(last).subspan(history.through(first).size() - 1);
    std::vector<std::pair<std::string, PathsPtr>> series;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        Paths paths(1, static_cast<int>(curves.size()) - 1);
        for (size_t month = 0; month < curves.size(); ++month)
            paths.fill(static_cast<int>(month), curves[month][tenor]);
        series.emplace_back(tenorSeries(tenor), share(std::move(paths)));
    }
    return makeStoredSet(start, std::move(series));
}

ScenarioSet makeHistorySet(const History& history, HistoryForm form) {
    if (form == HistoryForm::MonthEnds)
        return makeHistorySet(atMonthEnds(history), monthOf(firstBundledDay()), history.lastBundled);
    return makeHistorySet(form == HistoryForm::Averages ? history : atMonthEnds(history), history.first,
                          history.last());
}

} // namespace plumb
