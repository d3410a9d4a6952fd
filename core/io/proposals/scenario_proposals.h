// Proposes how a table of scenarios is to be read.
#pragma once

#include "core/compute/paths.h"
#include "core/io/layouts/mapping.h"

namespace plumb {

/// Maps a table of scenarios by a known layout, or else proposes a mapping for the user to confirm. In a
/// table of one series, `fileName` identifies it; failing that, it is taken to be a fund if it looks like an
/// index, and otherwise the 20Y yield.
Mapping proposeMapping(const TableHead& head, const std::string& fileName);

/// The position of a grid's values and labels, and the direction of its time axis.
struct GridFrame {
    /// The first column of values, and the column after the last.
    size_t first = 0;
    size_t end = 0;
    size_t width = 0;
    bool labeled = false;
    size_t labels = 0;
    bool timeDown = false;
    /// True if all the values of the first row are equal, as they are at time zero.
    bool startsAlike = false;
};

/// Infers the direction of time too, unless `mapping` says that scenarios are columns.
/// Throws InputError if the mapping's time column is missing.
GridFrame proposeGridFrame(const TableHead& head, const Mapping& mapping, const std::string& place,
                           Notices& notices);

enum class FactorKind { Periodic, Cumulative };

/// With fewer steps than this over all its scenarios, a cumulative fund can look periodic by chance.
inline constexpr int kMinStepsToInferFactors = 120;

/// Returns nothing with under four steps, or if the fund could be either kind, as a money market fund can.
/// `paths` starts from 1, and has one row for each step of `step` months.
std::optional<FactorKind> inferFactorKind(const Paths& paths, int step);

} // namespace plumb
