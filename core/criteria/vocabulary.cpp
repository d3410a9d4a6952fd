#include "core/criteria/query.h"

#include "core/models/series.h"
#include "core/text/toml_table.h"
#include "core/text/words.h"

#include <algorithm>

namespace plumb {
namespace {

void readSeries(TomlTable& table, Query& query) {
    const std::string id = table.text("series");
    if (const auto known = knownSeriesIds(); std::ranges::count(known, id) == 0)
        table.fail("series", "cannot be " + inQuotes(id) + ". " + suggestion(id, known));
    query.series = {id};
}

Measurement measurePercentile(const Query& query, const Subject& subject) {
    const SeriesInfo series = seriesInfo(query.series.front());
    const MonthRange months = monthsOf(query, subject.set);
    const Distribution distribution(levels(subject.set.paths(series.id, subject.job), months), subject.job);
    Measurement result{.estimate = estimatePercentile(distribution, query.p), .unit = series.unit};
    if (subject.wantsEvidence) {
        result.evidence = {
            .title = series.label + ' ' + describe(months),
            .x = {series.label, series.unit},
            .y = {months.count() > 1 ? "Share of scenario-months" : "Share of scenarios", Unit::Percent},
            .traces = {histogram(distribution)}};
        result.axis = Measurement::Axis::X;
    }
    return result;
}

} // namespace

const std::vector<Statistic>& vocabulary() {
    static const std::vector<Statistic> words{
        {"percentile", "The percentile p of the observations.",
         [](TomlTable& table, Query& query) {
             readSeries(table, query);
             query.p = table.number("p");
             if (query.p <= 0 || query.p >= 1)
                 table.fail("p", "must lie between 0 and 1, as in 0.05 or \"5%\".");
         },
         measurePercentile},
    };
    return words;
}

} // namespace plumb
