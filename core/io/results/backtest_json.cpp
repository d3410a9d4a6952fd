#include "core/io/results/backtest_json.h"

#include "core/io/results/json.h"

namespace plumb {
namespace {

OrderedJson coverageJson(const Coverage& coverage) {
    OrderedJson json{{"starts", coverage.forecasts.size()}, {"outside", coverage.shareOutside()},
                     {"below", coverage.shareBelow()},      {"above", coverage.shareAbove()},
                     {"ranks", coverage.rankHistogram()},   {"missed", OrderedJson::array()}};
    for (const Forecast& each : coverage.forecasts)
        if (each.missed())
            json["missed"].push_back({{"start", formatDate(each.start)},
                                      {"actual", each.actual},
                                      {"p1", each.low},
                                      {"p99", each.high}});
    return json;
}

OrderedJson candidateJson(const Labeled<Backtest>& backtest) {
    OrderedJson json{{"name", backtest.label}, {"scenarios", backtest.outcome.scenarios}};
    for (const auto& [series, byHorizon] : backtest.outcome.coverage)
        for (const auto& [horizon, coverage] : byHorizon)
            json["coverage"][series][std::to_string(horizon)] = coverageJson(coverage);
    return json;
}

} // namespace

std::string backtestJson(const Backtests& backtests, const Notices& notices) {
    OrderedJson json = candidateJson(backtests.front());
    json["versus"] = transformed(std::span(backtests).subspan(1), candidateJson);
    json["notices"] = notices;
    return jsonLine(json);
}

} // namespace plumb
