#pragma once

// The member lists of requests and results, from which their project columns follow.

#include "core/criteria/fields.h"
#include "core/run/result.h"

namespace plumb {

constexpr void listFields(Described<Calibration>, auto field) {
    field(column("calibration"), &Calibration::name);
    field(column("calibration_title").unprinted(), &Calibration::title);
    field(column("calibration_source"), &Calibration::source);
    field(keptApart("criteria").unprinted(), &Calibration::criteria);
    field(keptApart("values"), &Calibration::values);
}

constexpr void listFields(Described<Start>, auto field) {
    field(column("start_date"), &Start::date);
    field(column("start_source"), &Start::source);
    field(keptApart("quoted"), &Start::quoted);
    field(keptApart("quoted_one_month").unprinted(), &Start::quotedOneMonth);
    field(column("shift"), &Start::shift);
}

constexpr void listFields(Described<Simulation>, auto field) {
    field(keptApart("parameters"), &Simulation::parameters);
    field(inlineColumns("start"), &Simulation::start);
    field(column("scenarios"), &Simulation::scenarios);
    field(column("months"), &Simulation::months);
    field(column("seed"), &Simulation::seed);
    field(column("first_scenario"), &Simulation::first);
    field(keptApart("shocks").unprinted(), &Simulation::shocks);
    field(keptApart("own_history").unprinted(), &Simulation::ownHistory);
}

constexpr void listFields(Described<Audit>, auto field) {
    field(column("audit"), &Audit::verdict);
    field(column("audit_exact"), &Audit::exact);
    field(column("audit_point"), &Audit::point);
    field(column("audit_bounds"), &Audit::bounds);
    field(column("audit_numbers"), &Audit::numbers);
}

constexpr void listFields(Described<ImportedSet>, auto field) {
    field(column("scenarios_key"), &ImportedSet::key);
    field(column("source"), &ImportedSet::source);
    field(column("source_hash"), &ImportedSet::sourceHash);
    field(column("layout"), &ImportedSet::layout);
    field(column("version"), &ImportedSet::version);
    field(column("notices"), &ImportedSet::notices);
    field(column("months"), &ImportedSet::months);
    field(column("step"), &ImportedSet::step);
    field(column("numbers"), &ImportedSet::numbers);
    field(keptApart("series"), &ImportedSet::series);
    field(inlineColumns("audit"), &ImportedSet::audit);
}

constexpr void listFields(Described<ModelSource>, auto field) {
    field(inlineColumns("calibration"), &ModelSource::calibration);
    field(inlineColumns("simulation"), &ModelSource::simulation);
}

constexpr void listFields(Described<FileSource>, auto field) {
    field(keptApart("scenarios"), &FileSource::scenarios);
    field(keptApart("exclusion").unprinted(), &FileSource::exclusion);
    field(column("calibration"), &FileSource::name);
    field(column("calibration_source"), &FileSource::provenance);
    field(inlineColumns("start"), &FileSource::start);
    field(keptApart("own_history").unprinted(), &FileSource::ownHistory);
}

constexpr void listFields(Described<Subset>, auto field) {
    field(column("subset"), &Subset::size);
    field(column("picker"), &Subset::picker);
    field(column("listed"), &Subset::numbers);
}

constexpr void listFields(Described<RunRequest>, auto field) {
    field(keptApart("source"), &RunRequest::source);
    field(keptApart("subset"), &RunRequest::subset);
    field(keptApart("packs").unprinted(), &RunRequest::packs);
    field(inlineColumns("tolerances").unprinted(), &RunRequest::tolerances);
    field(keptApart("series").unprinted(), &RunRequest::series);
    field(column("monthly"), &RunRequest::monthly);
    field(column("complete"), &RunRequest::complete);
    field(keptApart("contracts").unprinted(), &RunRequest::contracts);
    field(keptApart("blocks").unprinted(), &RunRequest::blocks);
    field(keptApart("c1").unprinted(), &RunRequest::c1);
}

constexpr void listFields(Described<Measure>, auto field) {
    field(column("measure"), &Measure::kind);
    field(column("value"), &Measure::value);
    field(columnGroup("interval"), &Measure::interval);
}

constexpr void listFields(Described<DeterministicReserve>, auto field) {
    field(column("value"), &DeterministicReserve::reserve);
    field(column("benefits"), &DeterministicReserve::benefits);
}

constexpr void listFields(Described<Reserve>, auto field) {
    field(column("name"), &Reserve::name);
    field(column("base"), &Reserve::base);
    field(column("note"), &Reserve::note);
    field(keptApart("measures"), &Reserve::measures);
    field(keptApart("percentiles").unprinted(), &Reserve::percentiles);
    field(keptApart("exclusion"), &Reserve::exclusion);
}

constexpr void listFields(Described<ResultBlock>, auto field) {
    field(column("name"), &ResultBlock::name);
    field(column("source"), &ResultBlock::source);
    field(column("scenarios_key"), &ResultBlock::scenariosKey);
    field(keptApart("results"), &ResultBlock::results);
}

constexpr void listFields(Described<Holding>, auto field) {
    field(column("designation"), &Holding::designation);
    field(column("amount"), &Holding::amount);
    field(column("issuers"), &Holding::issuers);
}

constexpr void listFields(Described<C1Inputs>, auto field) {
    field(keptApart("method"), &C1Inputs::method);
    field(keptApart("holdings"), &C1Inputs::holdings);
    field(column("source"), &C1Inputs::source);
    field(column("issuers"), &C1Inputs::issuers);
}

constexpr void listFields(Described<RunOutput>, auto field) {
    field(keptApart("request"), &RunOutput::request);
    field(keptApart("parameters"), &RunOutput::parameters);
    field(keptApart("notices"), &RunOutput::notices);
    field(keptApart("series").unprinted(), &RunOutput::series);
    field(column("step"), &RunOutput::step);
    field(column("picked"), &RunOutput::picked);
    field(keptApart("statistics"), &RunOutput::statistics);
    field(keptApart("shapes"), &RunOutput::shapes);
    field(keptApart("correlations"), &RunOutput::correlations);
    field(keptApart("findings"), &RunOutput::findings);
    field(keptApart("realism"), &RunOutput::realism);
    field(keptApart("contracts"), &RunOutput::reserves);
    field(keptApart("c1"), &RunOutput::c1);
}

constexpr void listFields(Described<RunResult>, auto field) {
    field(column("fingerprint"), &RunResult::fingerprint);
    field(column("version"), &RunResult::version);
    field(column("engine_revision"), &RunResult::engineRevision);
    field(column("made").unprinted(), &RunResult::made);
    field(keptApart("bundled_data").unprinted(), &RunResult::bundledData);
}

} // namespace plumb
