#pragma once

#include "core/criteria/finding.h"
#include "core/criteria/query.h"
#include "core/scenarios/generator.h"

#include <variant>

namespace plumb {

/// The reference's own figure, eased by the larger of `margin` and `share` of that figure.
struct FromReference {
    double margin = 0;
    double share = 0;
};

/// Limits by the starting 20Y yield: linear between these, and none outside.
using ByStart = std::map<double, double>;

struct Limit {
    std::variant<double, FromReference, ByStart> rule;
    /// Whether a figure exactly on the limit fails.
    bool strict = false;
};

struct Criterion {
    std::string id;
    std::string title;
    std::string source;
    std::string status;
    /// How unclear wording was read.
    std::string note;
    Query query;
    /// Whether it names no months, and so has the usual ones.
    bool usualMonths = false;
    /// With neither, the criterion is one for review.
    std::optional<Limit> low;
    std::optional<Limit> high;
    /// In place of the statistic's own.
    std::optional<Unit> unit;
    /// A published figure to show as history's; undefined to measure it on Plumbline's history.
    std::optional<double> historical;
    /// For one to review, another generator's figure or a stated target, to set ours beside.
    std::optional<double> benchmark;
    /// Other figures to draw on the evidence.
    std::vector<double> guides;
    std::string guideName;

    /// The only preset curve that it applies from.
    std::optional<Date> start;
    /// A series, and the only value at month 0, within 1%, that it applies from.
    std::optional<std::pair<std::string, double>> startsAt;
    /// The start or the settings to offer when its series starts in the wrong place.
    RunConditions offer;

    bool isReview() const { return !low && !high; }
    /// Whether the level sweep is meant for it.
    bool dependsOnStartingLevel() const;
};

struct Pack {
    std::string id;
    std::string title;
    std::vector<Criterion> criteria;
    DeclaredSeries series;
    /// The run that relative limits refer to. It takes its start and horizon from the set being judged.
    std::optional<Simulation> reference;
    /// The preset that it is a run of.
    std::string referencePreset;
    /// Whether it takes its mean reversion point from the set being judged too.
    bool referenceFollowsPoint = false;
    /// The TOML that it was read from, which a project keeps.
    std::string text;
    /// Why this version cannot read a pack that a project holds. It then has no criteria.
    std::string refusal;

    bool operator==(const Pack& other) const { return text == other.text; }
};

std::vector<std::string> presetPackNames();

/// A preset by its name, or else a TOML file.
Pack loadPack(const std::string& nameOrFile);
Pack parsePack(std::string text, const std::string& place);

} // namespace plumb
