#pragma once

// The member lists (see core/text/fields.h) of the records in core/criteria.

#include "core/criteria/finding.h"
#include "core/criteria/query.h"
#include "core/stats/fields.h"

namespace plumb {

constexpr void listFields(Described<Query>, auto field) {
    field(notKept("combine"), &Query::combine);
    field(notKept("parts"), &Query::parts);
    field(notKept("skips_missing_series"), &Query::skipsMissingSeries);
    field(notKept("statistic"), &Query::statistic);
    field(notKept("observed"), &Query::observed);
    field(notKept("with"), &Query::with);
    field(notKept("or_shorter"), &Query::orShorter);
    field(notKept("p"), &Query::p);
    field(notKept("band"), &Query::band);
    field(notKept("annualised"), &Query::annualized);
    field(notKept("worst"), &Query::worst);
    field(notKept("risk_free_rate"), &Query::riskFreeRate);
    field(notKept("shape"), &Query::shape);
    field(notKept("dates"), &Query::dates);
    field(notKept("measure"), &Query::measure);
}

constexpr void listFields(Described<RunConditions>, auto field) {
    field(column("years"), &RunConditions::years);
    field(column("start"), &RunConditions::start);
    field(column("settings"), &RunConditions::settings);
    field(column("words").unprinted(), &RunConditions::settingsInWords);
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
    field(column("low_strict").unprinted(), &Finding::lowStrict);
    field(column("high_strict").unprinted(), &Finding::highStrict);
    field(column("source").unprinted(), &Finding::source);
    field(column("status").unprinted(), &Finding::status);
    field(column("evidence").unprinted(), &Finding::evidence);
    field(notKept("awaited").unprinted(), &Finding::awaited);
}

} // namespace plumb
