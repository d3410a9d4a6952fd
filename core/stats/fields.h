#pragma once

// The member lists (see core/text/fields.h) of the records in core/stats.

#include "core/stats/observation.h"
#include "core/stats/shapes.h"
#include "core/text/fields.h"

namespace plumb {

constexpr void listFields(Described<Interval>, auto field) {
    field(column("low"), &Interval::low);
    field(column("high"), &Interval::high);
}

constexpr void listFields(Described<ShapeTolerances>, auto field) {
    field(column("flat_tolerance"), &ShapeTolerances::flat);
    field(column("hump_tolerance"), &ShapeTolerances::hump);
}

// A project stores a pack as text, so the records below are listed only for cache keys.

constexpr void listFields(Described<Band>, auto field) {
    field(notKept("above"), &Band::above);
    field(notKept("below"), &Band::below);
}

constexpr void listFields(Described<MonthRange>, auto field) {
    field(notKept("first"), &MonthRange::first);
    field(notKept("last"), &MonthRange::last);
}

constexpr void listFields(Described<Observation>, auto field) {
    field(notKept("series"), &Observation::series);
    field(notKept("transform"), &Observation::transform);
    field(notKept("months"), &Observation::months);
    field(notKept("sojourn"), &Observation::sojourn);
    field(notKept("where"), &Observation::where);
    field(notKept("derivation"), &Observation::derivation);
}

constexpr void listFields(Described<Filter>, auto field) {
    field(notKept("by"), &Filter::by);
    field(notKept("above"), &Filter::above);
    field(notKept("up_to"), &Filter::upTo);
    field(notKept("quartile"), &Filter::quartile);
}

} // namespace plumb
