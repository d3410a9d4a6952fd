#pragma once

#include "core/io/layouts/excess_returns.h"
#include "core/io/layouts/scenario_layouts.h"
#include "core/run/request.h"

#include <filesystem>

namespace plumb {

/// The hash of each file of an export, as TextHasher gives it, by the file's name.
using FileHashes = std::map<std::string, std::string>;

/// What an export says of itself that its layout cannot.
struct Manifest {
    /// The manifest's own file, for messages.
    std::string place;
    /// When it was written, as timestampNow() gives that.
    std::string made;
    Layout layout = Layout::Academy;
    std::optional<Date> date;
    /// The starting par yields, which are NaN if the scenarios hold none.
    std::array<double, kTenorCount> curve{};
    int step = 1;
    int scenarios = 0;
    int months = 0;
    std::vector<int> numbers;
    TreasuryYears treasuryYears;
    /// Release 0.2 wrote none.
    FileHashes hashes;

    bool lists(const std::string& hash) const;
};

/// The manifest's name within a folder or a zip.
inline constexpr const char* kManifestName = "manifest.json";
/// The manifest of a single file: "set.manifest.json" for "set.csv".
std::filesystem::path manifestBeside(std::filesystem::path file);

/// `contents` says in words what the scenarios are.
std::string manifestJson(const RunRequest& request, const ScenarioSet& set, const std::string& contents,
                         Layout layout, int step, const std::vector<std::string>& series,
                         const FileHashes& hashes);
/// Empty if some other program wrote it. Throws InputError if it is ours and broken.
std::optional<Manifest> parseManifest(std::string_view text, const std::string& place);

} // namespace plumb
