#include "core/project/import_rows.h"

#include "core/compute/parallel.h"
#include "core/models/workbook/workbook_random.h"
#include "core/scenarios/block_codec.h"
#include "core/scenarios/generator.h"
#include "core/text/algorithms.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace plumb {
namespace {

void checkAudit(const Audit& audit, size_t scenarios) {
    const auto isNumber = [](int number) { return number >= 0 && number <= kWorkbookScenarios; };
    const bool numbersFit = (audit.numbers.empty() || audit.numbers.size() == scenarios) &&
                            std::ranges::all_of(audit.numbers, isNumber);
    if (!numbersFit || (!audit.bounds.empty() && !contains(kSoftBoundForms, audit.bounds)))
        throw std::runtime_error("its comparison with the prescribed scenarios is not whole");
}

/// Returns the series as one compressed block. One that was in memory stays compressed from now on.
Blob packWhole(const StoredPaths& paths) {
    if (!paths.isInMemory() && !paths.isInBlocks())
        return paths.blocks().at(0).read();
    const StoredPaths::Size size = paths.size();
    const StoredBytes packed = bytesInMemory(packBlock(*paths.load(), size.step, 0, size.scenarios));
    paths.relocate(StoredPaths(size, {{size.scenarios, packed}}));
    return packed();
}

} // namespace

std::string insertImport(StoredTables& tables, const ImportedSet& imported) {
    StoredTable& imports = tables.at("imports");
    const size_t added = imports.rows();
    RowBuilder(tables, "imports").set("key", imported.key).setFields(imported).add();
    for (size_t row = 0; row < added; ++row) {
        if (std::ranges::equal(imports.row(row).subspan(1), imports.row(added).subspan(1))) {
            imports.cells.resize(added * imports.columns.size());
            return storedText(imports.at(row, "key"));
        }
        if (storedText(imports.at(row, "key")) == imported.key)
            imports.at(added, "key") = fmt::format("{}-{}", imported.key, added);
    }
    return storedText(imports.at(added, "key"));
}

bool needsCompanionFile(const ImportedSet& imported) {
    // This many values take about 40 MB when they are compressed.
    constexpr size_t kMaxValuesInProject = 16'000'000;
    const size_t steps = static_cast<size_t>(imported.months / imported.step) + 1;
    return imported.isMissing() ||
           imported.numbers.size() * steps * imported.series.size() > kMaxValuesInProject;
}

void insertScenarios(StoredTables& tables, const ImportedSet& imported) {
    std::vector<std::optional<Blob>> packed(imported.series.size());
    if (!needsCompanionFile(imported))
        parallelFor(static_cast<int>(packed.size()), {}, [&](int index) {
            packed[static_cast<size_t>(index)] = packWhole(imported.series[static_cast<size_t>(index)].paths);
        });
    for (size_t i = 0; i < packed.size(); ++i)
        RowBuilder(tables, "import_series")
            .set("import_key", imported.key)
            .set("series", imported.series[i].id)
            .set("data", packed[i])
            .add();
}

Shared<ImportedSet> readImport(const IndexedTables& tables, const std::string& key, ImportCache& imports) {
    if (imports.contains(key))
        return imports[key];
    ImportedSet imported;
    requireRow(tables, "imports", key).readFields(imported);
    checkAudit(imported.audit, imported.numbers.size());
    const StoredPaths::Size size{static_cast<int>(imported.numbers.size()), imported.months, imported.step};
    for (RowCursor row(tables, "import_series", imported.key); row.next();) {
        std::vector<PackedBlock> blocks;
        if (const auto data = row.get<std::optional<Blob>>("data"))
            blocks.push_back({size.scenarios, [bytes = *data] { return bytes; }});
        imported.series.push_back({row.text("series"), StoredPaths(size, std::move(blocks))});
    }
    for (const std::vector<double>* values : {&imported.picking.significance, &imported.picking.wealth})
        if (!values->empty() &&
            (values->size() != imported.numbers.size() ||
             !std::ranges::all_of(*values, [](double value) { return std::isfinite(value); })))
            throw std::runtime_error("the values of its picking file are not whole");
    if (imported.numbers.empty() || imported.numbers.size() > kMaxScenarios || imported.step < 1 ||
        imported.months < 1 || imported.months > 12 * kMaxYears || imported.months % imported.step != 0)
        throw std::runtime_error("its imported scenarios are not whole");
    return imports[key] = Shared(std::move(imported));
}

bool matchesImportHash(const ImportedSet& imported, const Job& job) {
    try {
        return hashOf(imported, job) == imported.key;
    } catch (const InputError&) {
        return false;
    }
}

bool repairImport(const ImportedSet& held, const ImportedSet& fresh, const Job& job) {
    if ((held.key != fresh.key && held.sourceHash != fresh.sourceHash) || held.series.empty() ||
        held.numbers != fresh.numbers || held.months != fresh.months || held.step != fresh.step ||
        matchesImportHash(held, job))
        return false;
    // An earlier release may have read fewer series from the same file.
    ImportedSet replacement = held;
    for (ImportedSet::Series& series : replacement.series)
        if (const ImportedSet::Series* same = findBy(fresh.series, series.id, &ImportedSet::Series::id))
            series.paths = same->paths;
    if (!matchesImportHash(replacement, job))
        return false;
    for (size_t i = 0; i < held.series.size(); ++i)
        held.series[i].paths.relocate(replacement.series[i].paths);
    return true;
}

} // namespace plumb
