// Writes and parses the JSON manifest that accompanies exported scenarios.
#pragma once

#include "core/files/byte_source.h"
#include "core/io/layouts/excess_returns.h"
#include "core/io/layouts/scenario_layouts.h"
#include "core/run/request.h"

#include <filesystem>

namespace plumb {

/// The hash of each file of an export, as TextHasher gives it, by the file's name.
using FileHashes = std::map<std::string, std::string>;

/// The facts about an export that its scenario files cannot hold.
struct Manifest {
    /// The path of the manifest, for messages.
    std::string place;
    /// The time at which it was written, in the format of `timestampNow`.
    std::string writtenAt;
    Layout layout = Layout::Academy;
    std::optional<Date> date;
    /// The starting par yields, which are NaN if the scenarios hold none.
    std::array<double, kTenorCount> curve{};
    /// The months between consecutive values.
    int step = 1;
    int scenarios = 0;
    int months = 0;
    std::vector<int> numbers;
    TreasuryYears treasuryYears;
    /// The name of the file that the scenarios were replayed from, if they were.
    std::string replayOf;
    /// Empty in a manifest of release 0.2, which wrote no hashes.
    FileHashes hashes;

    bool containsHash(const std::string& hash) const;
};

/// The manifest's name within a folder or a zip.
inline constexpr const char* kManifestName = "manifest.json";
/// Returns the manifest's path for a single exported file: "set.manifest.json" for "set.csv".
std::filesystem::path manifestPathFor(std::filesystem::path file);

/// Returns the path of the list of scenario numbers beside a subset: "set.numbers.csv" for "set.csv".
std::filesystem::path numberListPathFor(std::filesystem::path file);
bool isNumberListName(const std::string& fileName);

/// What an export wrote.
struct ExportRecord {
    /// Describes the scenarios in a sentence.
    std::string contents;
    Layout layout = Layout::Academy;
    bool followsTemplate = false;
    /// True if the lines were copied from the file that the scenarios were imported from.
    bool isCopied = false;
    int months = 0;
    int step = 1;
    /// True if the files number the scenarios from 1, in place of their own numbers.
    bool isRenumbered = false;
    std::vector<std::string> series;
    FileHashes hashes;
};

std::string manifestJson(const RunRequest& request, const ScenarioSet& set, const ExportRecord& record);
/// Returns nothing if the file is not a Plumbline manifest. Throws InputError if it is one but is damaged.
std::optional<Manifest> readManifest(const ByteSource& source);

} // namespace plumb
