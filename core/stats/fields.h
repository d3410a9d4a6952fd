// The member lists (see core/text/fields.h) of the records in core/stats.
#pragma once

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
    field(notStored("above"), &Band::above);
    field(notStored("below"), &Band::below);
}

constexpr void listFields(Described<MonthRange>, auto field) {
    field(notStored("first"), &MonthRange::first);
    field(notStored("last"), &MonthRange::last);
}

constexpr void listFields(Described<Observation>, auto field) {
    field(notStored("series"), &Observation::series);
    field(notStored("transform"), &Observation::transform);
    field(notStored("months"), &Observation::months);
    field(notStored("sojourn"), &Observation::sojourn);
    field(notStored("where"), &Observation::where);
    field(notStored("derivation"), &Observation::derivation);
    field(notStored("period"), &Observation::period);
}

constexpr void listFields(Described<Filter>, auto field) {
    field(notStored("by"), &Filter::by);
    field(notStored("above"), &Filter::above);
    field(notStored("up_to"), &Filter::upTo);
    field(notStored("quartile"), &Filter::quartile);
}

} // namespace plumb
