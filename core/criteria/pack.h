// Criteria and their limits, and the TOML files (packs) that define them.
#pragma once

#include "core/criteria/finding.h"
#include "core/criteria/query.h"
#include "core/scenarios/generator.h"

#include <variant>

namespace plumb {

/// A limit at the reference run's value, relaxed by the larger of `margin` and `share` × that value.
struct RelativeLimit {
    double margin = 0;
    double share = 0;
};

/// Maps starting 20Y yields to limits. The limit is linear between entries and does not apply outside them.
using LimitsByStartingYield = std::map<double, double>;

struct Limit {
    std::variant<double, RelativeLimit, LimitsByStartingYield> rule;
    /// True if a value exactly on the limit fails.
    bool strict = false;
};

struct Criterion {
    std::string id;
    std::string title;
    std::string source;
    std::string status;
    /// Explains how unclear wording in the source was interpreted.
    std::string note;
    Query query;
    /// True if the criterion names no months and so covers months 1 to kDefaultMonths.
    bool usesDefaultMonths = false;
    /// A criterion with neither limit is left to the user to review.
    std::optional<Limit> low;
    std::optional<Limit> high;
    /// If set, overrides the statistic's display unit.
    std::optional<Unit> unit;
    /// The historical value to show: a published number, or NaN to measure it on the Treasury history.
    std::optional<double> historical;
    /// For a review criterion, another generator's value or a stated target to compare with.
    std::optional<double> benchmark;
    /// True if history is measured only on the bundled month ends, without the earlier monthly averages.
    bool usesMonthEnds = false;
    /// True if the benchmark is the statistic's value in history, to which relative limits then refer too.
    bool benchmarkIsHistory = false;
    /// Additional values to mark on the evidence chart.
    std::vector<double> guides;
    std::string guideName;

    /// If set, the criterion applies only to runs from this date's preset curve.
    std::optional<Date> start;
    /// If set, the criterion applies only if the series starts at this value, to within 1% of the value.
    std::optional<std::pair<std::string, double>> startsAt;
    /// The start or the settings to suggest when the series starts at an unsuitable level.
    RunConditions offer;

    bool isReview() const { return !low && !high; }
    /// Returns true if a limit depends on the starting 20Y yield, which is what the level sweep tests.
    bool dependsOnStartingLevel() const;
};

struct Pack {
    std::string id;
    std::string title;
    std::vector<Criterion> criteria;
    DeclaredSeries series;
    /// The run that relative limits refer to. It takes its start and horizon from the set being judged.
    std::optional<Simulation> reference;
    /// The name of the preset calibration that the reference run uses.
    std::string referencePreset;
    /// True if the reference run also takes its mean reversion point from the set being judged.
    bool sharesReversionPoint = false;
    /// The TOML source of the pack, which is what a project stores.
    std::string text;
    /// If not empty, the reason that this version cannot read a project's pack, which then has no criteria.
    std::string refusal;

    bool operator==(const Pack& other) const { return text == other.text; }
};

std::vector<std::string> presetPackNames();

/// Loads the preset pack with this name, or else the TOML file at this path. Throws InputError.
Pack loadPack(const std::string& nameOrFile);
/// Parses a pack's TOML. Throws InputError, whose message names the source as `place`.
/// A pack that `isStored` in a project is not checked for missing percent signs, so that the project always
/// opens.
Pack parsePack(std::string text, const std::string& place, bool isStored = false);

} // namespace plumb
