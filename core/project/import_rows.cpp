#include "core/project/import_rows.h"

#include "core/compute/parallel.h"
#include "core/models/workbook/workbook_random.h"
#include "core/scenarios/generator.h"
#include "core/text/algorithms.h"

#include <zstd.h>

#include <algorithm>
#include <bit>
#include <fmt/format.h>
#include <mutex>
#include <utility>

namespace plumb {
namespace {

constexpr size_t kPlanes = sizeof(float);

/// Compresses the paths. Each float is XORed with the one of the previous step, and bytes of equal
/// significance are stored together, so that the high bytes are nearly all zero.
std::string pack(const Paths& paths, int step) {
    const auto scenarios = static_cast<size_t>(paths.scenarios());
    const size_t count = scenarios * static_cast<size_t>(paths.months() / step + 1);
    std::string planes(kPlanes * count, '\0');
    std::vector<std::uint32_t> before(scenarios);
    for (size_t at = 0; at < count; ++at) {
        const auto bits =
            std::bit_cast<std::uint32_t>(paths.row(static_cast<int>(at / scenarios) * step)[at % scenarios]);
        const std::uint32_t change = bits ^ before[at % scenarios];
        before[at % scenarios] = bits;
        for (size_t plane = 0; plane < kPlanes; ++plane)
            planes[plane * count + at] = static_cast<char>(change >> (8 * plane));
    }
    std::string packed(ZSTD_compressBound(planes.size()), '\0');
    const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, 1);
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
    const size_t size =
        ZSTD_compress2(context.get(), packed.data(), packed.size(), planes.data(), planes.size());
    if (ZSTD_isError(size) != 0)
        throw std::bad_alloc();
    packed.resize(size);
    return packed;
}

Paths unpack(const std::string& packed, size_t scenarios, int months, int step) {
    const size_t count = scenarios * static_cast<size_t>(months / step + 1);
    std::string planes(kPlanes * count, '\0');
    if (ZSTD_decompress(planes.data(), planes.size(), packed.data(), packed.size()) != planes.size())
        throw InputError(ErrorCode::CorruptFile, "",
                         "the imported scenarios in this project are damaged. Import them again, or "
                         "restore the project from a copy.");
    Paths paths(static_cast<int>(scenarios), months);
    for (int month = 0; month <= months; ++month)
        paths.fill(month, month % step == 0 ? 1 : kUndefined);
    std::vector<std::uint32_t> bits(scenarios);
    for (size_t at = 0; at < count; ++at) {
        for (size_t plane = 0; plane < kPlanes; ++plane)
            bits[at % scenarios] ^= std::uint32_t{static_cast<unsigned char>(planes[plane * count + at])}
                                    << (8 * plane);
        paths.row(static_cast<int>(at / scenarios) * step)[at % scenarios] =
            std::bit_cast<float>(bits[at % scenarios]);
    }
    return paths;
}

void checkAudit(const Audit& audit, size_t scenarios) {
    const auto isNumber = [](int number) { return number >= 0 && number <= kWorkbookScenarios; };
    const bool numbersFit = (audit.numbers.empty() || audit.numbers.size() == scenarios) &&
                            std::ranges::all_of(audit.numbers, isNumber);
    if (!numbersFit || (!audit.bounds.empty() && !contains(kSoftBoundForms, audit.bounds)))
        throw std::runtime_error("its comparison with the prescribed scenarios is not whole");
}

struct UnpackedSeries {
    std::mutex mutex;
    PathsPtr paths;
};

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

void insertScenarios(StoredTables& tables, const ImportedSet& imported) {
    std::vector<Blob> packed(imported.series.size());
    // Only a few series are packed at a time, since each then takes twice its size in memory.
    constexpr size_t kBatchSize = 4;
    for (size_t first = 0; first < packed.size(); first += kBatchSize)
        parallelFor(static_cast<int>(std::min(kBatchSize, packed.size() - first)), {}, [&](int offset) {
            const size_t i = first + static_cast<size_t>(offset);
            const ImportedSet::Series& series = imported.series[i];
            packed[i] = series.packed
                            ? series.packed
                            : std::make_shared<const std::string>(pack(*series.paths(), imported.step));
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
    for (RowCursor row(tables, "import_series", imported.key); row.next();) {
        ImportedSet::Series& series = imported.series.emplace_back(ImportedSet::Series{row.text("series")});
        series.packed = row.get<Blob>("data");
        series.paths = [cache = std::make_shared<UnpackedSeries>(), packed = series.packed,
                        scenarios = imported.numbers.size(), months = imported.months, step = imported.step] {
            const std::scoped_lock lock(cache->mutex);
            if (!cache->paths)
                cache->paths = share(unpack(*packed, scenarios, months, step));
            return cache->paths;
        };
    }
    if (imported.numbers.empty() || imported.numbers.size() > kMaxScenarios || imported.step < 1 ||
        imported.months < 1 || imported.months > 12 * kMaxYears || imported.months % imported.step != 0)
        throw std::runtime_error("its imported scenarios are not whole");
    return imports[key] = Shared(std::move(imported));
}

bool matchesImportHash(const ImportedSet& imported) {
    try {
        return hashOf(imported) == imported.key;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace plumb
