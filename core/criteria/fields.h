// The member lists (see core/text/fields.h) of the records in core/criteria.
#pragma once

#include "core/criteria/finding.h"
#include "core/criteria/query.h"
#include "core/stats/fields.h"

namespace plumb {

constexpr void listFields(Described<Query>, auto field) {
    field(notStored("combine"), &Query::combine);
    field(notStored("parts"), &Query::parts);
    field(notStored("skips_missing_series"), &Query::skipsMissingSeries);
    field(notStored("statistic"), &Query::statistic);
    field(notStored("observed"), &Query::observed);
    field(notStored("with"), &Query::with);
    field(notStored("or_shorter"), &Query::orShorter);
    field(notStored("p"), &Query::p);
    field(notStored("band"), &Query::band);
    field(notStored("annualised"), &Query::annualized);
    field(notStored("worst"), &Query::worst);
    field(notStored("risk_free_rate"), &Query::riskFreeRate);
    field(notStored("shape"), &Query::shape);
    field(notStored("dates"), &Query::dates);
    field(notStored("measure"), &Query::measure);
    field(notStored("component"), &Query::component);
}

constexpr void listFields(Described<RunConditions>, auto field) {
    field(column("years"), &RunConditions::years);
    field(column("start"), &RunConditions::start);
    field(column("settings"), &RunConditions::settings);
    field(column("words").omitFromJson(), &RunConditions::settingsInWords);
}

constexpr void listFields(Described<Finding>, auto field) {
    field(column("pack"), &Finding::pack);
    field(column("id"), &Finding::id);
    field(column("title"), &Finding::title);
    field(column("value"), &Finding::value);
    field(column("low"), &Finding::low);
    field(column("high"), &Finding::high);
    field(columnGroup("interval"), &Finding::interval);
    field(column("verdict"), &Finding::verdict);
    field(column("too_close"), &Finding::tooClose);
    field(column("unit"), &Finding::unit);
    field(column("reference"), &Finding::reference);
    field(column("history"), &Finding::historical);
    field(column("note"), &Finding::note);
    field(columnGroup("remedy"), &Finding::remedy);
    field(columnGroup("conditions"), &Finding::conditions);
    field(column("low_strict").omitFromJson(), &Finding::lowStrict);
    field(column("high_strict").omitFromJson(), &Finding::highStrict);
    field(column("source").omitFromJson(), &Finding::source);
    field(column("status").omitFromJson(), &Finding::status);
    field(column("evidence").omitFromJson(), &Finding::evidence);
    field(notStored("awaited").omitFromJson(), &Finding::pending);
    field(notStored("seed_range").omitFromJson(), &Finding::seedRange);
}

} // namespace plumb
