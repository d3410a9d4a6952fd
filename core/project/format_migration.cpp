#include "core/project/format_migration.h"

#include "core/compute/hash.h"
#include "core/project/legacy_defaults.h"
#include "core/project/schema.h"
#include "core/project/seal.h"

#include <fmt/format.h>

#include <array>
#include <set>

namespace plumb {
namespace {

StoredTable& tableIn(StoredTables& tables, const std::string& name) {
    const auto table = tables.find(name);
    if (table == tables.end())
        throw std::runtime_error("the table " + name + " is missing");
    return table->second;
}

// Format 1 kept one name for scenarios that were imported under two, and the other only in each request's
// words.
void separateImportNames(StoredTables& tables) {
    StoredTable& imports = tableIn(tables, "imports");
    StoredTable& requests = tableIn(tables, "requests");
    imports.addColumn("scenarios_key", {});
    const size_t sets = imports.rows();
    for (size_t set = 0; set < sets; ++set) {
        const StoredValue key = imports.at(set, "key");
        imports.at(set, "scenarios_key") = key;
        std::map<std::string, std::vector<size_t>> requestsByWords;
        for (size_t request = 0; request < requests.rows(); ++request)
            if (requests.at(request, "import_key") == key)
                requestsByWords[storedText(requests.at(request, "calibration_source"))].push_back(request);
        constexpr std::string_view opening = "Scenarios from ", middle = ", whose hash is ";
        if (requestsByWords.erase(fmt::format("{}{}{}{}.", opening, storedText(imports.at(set, "source")),
                                              middle, storedText(imports.at(set, "source_hash")))) == 0)
            continue;
        for (const auto& [words, users] : requestsByWords) {
            const size_t split = words.rfind(middle);
            if (!words.starts_with(opening) || split == std::string::npos || split < opening.size())
                continue;
            const std::vector<StoredValue> copy(imports.row(set).begin(), imports.row(set).end());
            const size_t added = imports.rows();
            imports.cells.insert(imports.cells.end(), copy.begin(), copy.end());
            imports.at(added, "key") = fmt::format("{}-{}", storedText(key), added);
            imports.at(added, "source") = words.substr(opening.size(), split - opening.size());
            const std::string rest = words.substr(split + middle.size());
            imports.at(added, "source_hash") = rest.substr(0, rest.find('.'));
            for (const size_t request : users)
                requests.at(request, "import_key") = imports.at(added, "key");
        }
    }
}

/// Format 1 has no seals, but some of its tables can be seen not to be as release 0.1 wrote them.
std::set<std::string> alterationsInFormat1(StoredTables& tables) {
    std::set<std::string> altered;
    for (const char* name : {"runs", "past_runs"})
        for (size_t row = 0; row < tableIn(tables, name).rows(); ++row)
            if (storedText(tables[name].at(row, "version")) != "0.1.0")
                altered.insert(name);
    const StoredTable& packs = tableIn(tables, "pack_texts");
    for (size_t row = 0; row < packs.rows(); ++row)
        if (storedText(packs.at(row, "hash")) != hashOf(storedText(packs.at(row, "toml"))))
            altered.insert("pack_texts");
    return altered;
}

void fromFormat1(StoredTables& tables) {
    tableIn(tables, "requests").addColumn("complete", std::int64_t{0});
    tableIn(tables, "requests").addColumn("last_bundled_month", "2022-09");
    tableIn(tables, "requests").addColumn("picker", "academy");
    tableIn(tables, "requests").addColumn("listed", "");
    tableIn(tables, "requests").addColumn("exclusion_key", {});
    for (const char* column :
         {"conditions_years", "conditions_start", "conditions_settings", "conditions_words"})
        tableIn(tables, "criteria").addColumn(column, {});
    tableIn(tables, "decisions").addColumn("figures", {});
    separateImportNames(tables);
    tableIn(tables, "imports").addColumn("version", "0.1.0");
    tableIn(tables, "imports").addColumn("audit", "");
    tableIn(tables, "imports").addColumn("audit_exact", std::int64_t{0});
    tableIn(tables, "imports").addColumn("audit_point", {});
    tableIn(tables, "imports").addColumn("audit_bounds", "");
    tableIn(tables, "imports").addColumn("audit_numbers", "");
    std::vector<StoredValue>& facts = tableIn(tables, "project").cells;
    facts.insert(facts.end(), {"predates_seals", std::int64_t{1}});
    for (const char* name : {"realism", "run_data", "alterations", "seals"})
        tables[name] = emptyTables().at(name);
    for (const std::string& name : alterationsInFormat1(tables))
        tables["alterations"].cells.emplace_back(name);
}

/// Records the broken seals, because the new seals would vouch for whatever the old ones do not.
void recordAlterations(StoredTables& tables) {
    tableIn(tables, "seals");
    for (const std::string& name : brokenSeals(tables))
        tableIn(tables, "alterations").cells.emplace_back(name);
}

void addEmptyTables(StoredTables& tables, std::initializer_list<const char*> names) {
    for (const char* name : names)
        if (!tables.try_emplace(name, emptyTables().at(name)).second)
            throw std::runtime_error(fmt::format("the table {} is of a later format than the file", name));
}

void fromFormat2(StoredTables& tables) {
    addEmptyTables(tables, {"contracts", "contract_texts", "blocks", "block_figures", "c1_inputs",
                            "c1_method", "c1_holdings", "reserves", "reserve_measures", "reserve_percentiles",
                            "exclusion_reserves", "c1_factors", "c1_capital", "memo", "memo_texts",
                            "earlier_runs", "earlier_facts"});
}

void fromFormat3(StoredTables& tables) {
    for (const char* name : {"runs", "past_runs"}) {
        StoredTable& runs = tableIn(tables, name);
        runs.addColumn("engine_revision", {});
        for (size_t row = 0; row < runs.rows(); ++row)
            runs.at(row, "engine_revision") =
                std::int64_t{storedText(runs.at(row, "version")).starts_with("0.1.") ? 1 : 2};
    }
    // Later runs repeat an import's audit, and whether it is of the prescribed generator depends on its date.
    StoredTable& imports = tableIn(tables, "imports");
    constexpr std::string_view kDropped = "prescribed ";
    for (size_t row = 0; row < imports.rows(); ++row) {
        std::string audit = storedText(imports.at(row, "audit"));
        if (const size_t place = audit.find("prescribed scenarios of the Academy");
            place != std::string::npos)
            imports.at(row, "audit") = audit.erase(place, kDropped.size());
    }
    addEmptyTables(tables, {"unused_packs", "unused_contracts", "unused_blocks"});
    tableIn(tables, "parameters");
    tableIn(tables, "run_parameters");
    addMissingParameters(tables);
}

/// From each format to the next.
constexpr std::array kMigrations{fromFormat1, fromFormat2, fromFormat3};
static_assert(1 + kMigrations.size() == kFormatVersion);

} // namespace

void migrateTables(StoredTables& tables, int format) {
    const bool isOlder = format < kFormatVersion;
    if (isOlder && format > 1)
        recordAlterations(tables);
    for (const auto step : std::span(kMigrations).subspan(static_cast<size_t>(format) - 1))
        step(tables);
    for (const auto& [name, table] : emptyTables())
        if (tableIn(tables, name).columns != table.columns)
            throw std::runtime_error("the table " + name + " has other columns than it should");
    if (format <= 3)
        replaceScenarioKeys(tables);
    if (isOlder)
        sealTables(tables);
}

} // namespace plumb
