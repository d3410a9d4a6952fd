#pragma once

#include "core/criteria/query.h"
#include "core/scenarios/generator.h"

#include <variant>

namespace plumb {

/// The reference's own figure, eased by the larger of `margin` and `share` of that figure.
struct FromReference {
    double margin = 0;
    double share = 0;
};

struct Limit {
    std::variant<double, FromReference> rule;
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
    /// With neither, the criterion is one for review.
    std::optional<Limit> low;
    std::optional<Limit> high;
};

struct Pack {
    std::string id;
    std::string title;
    std::vector<Criterion> criteria;
    /// The run that relative limits refer to. It takes its start and horizon from the set being judged.
    std::optional<Simulation> reference;
    /// The TOML that it was read from, which a project keeps.
    std::string text;

    bool operator==(const Pack& other) const { return text == other.text; }
};

std::vector<std::string> presetPackNames();

/// A preset by its name, or else a TOML file.
Pack loadPack(const std::string& nameOrFile);
Pack parsePack(std::string text, const std::string& place);

} // namespace plumb
