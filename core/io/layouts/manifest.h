#pragma once

#include "core/io/layouts/excess_returns.h"
#include "core/io/layouts/scenario_layouts.h"
#include "core/run/request.h"

namespace plumb {

/// What an export says of itself that its layout cannot.
struct Manifest {
    std::optional<Date> date;
    int step = 1;
    int scenarios = 0;
    int months = 0;
    std::vector<int> numbers;
    std::vector<std::string> packs;
    TreasuryYears treasuryYears;
};

/// "manifest.json" within a folder or a zip; beside a single file, that file's name with this in place of its
/// ending.
inline constexpr const char* kManifestName = "manifest.json";

/// `contents` says in words what the scenarios are.
std::string manifestJson(const RunRequest& request, const ScenarioSet& set, const std::string& contents,
                         Layout layout, int step, const std::vector<std::string>& series);
/// Empty if some other program wrote it. Throws InputError if it is ours and broken.
std::optional<Manifest> parseManifest(std::string_view text, const std::string& place);

} // namespace plumb
