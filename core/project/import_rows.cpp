#include "core/project/import_rows.h"

#include "core/compute/parallel.h"
#include "core/project/rows.h"
#include "core/scenarios/generator.h"

#include <zstd.h>

#include <algorithm>
#include <bit>
#include <mutex>
#include <utility>

namespace plumb {
namespace {

constexpr size_t kPlanes = sizeof(float);

// Each float is taken as its bits' difference from the step before, and the bytes of like weight are kept
// together. The high ones are then nearly all zero.
std::string pack(const Paths& paths, int step) {
    const auto scenarios = static_cast<size_t>(paths.scenarios());
    const size_t count = scenarios * static_cast<size_t>(paths.months() / step + 1);
    std::string planes(kPlanes * count, '\0');
    std::vector<std::uint32_t> before(scenarios);
    for (size_t at = 0; at < count; ++at) {
        const auto bits =
            std::bit_cast<std::uint32_t>(paths.row(static_cast<int>(at / scenarios) * step)[at % scenarios]);
        const std::uint32_t change = bits ^ std::exchange(before[at % scenarios], bits);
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
        throw InputError("", "the imported scenarios in this project are damaged. Import them again, or "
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

struct PackedSeries {
    std::mutex unpacking;
    std::string bytes;
    PathsPtr paths;
};

} // namespace

void insertImport(SQLite::Database& database, const ImportedSet& imported) {
    if (Select(database, "imports", "key", imported.key).next())
        return;
    Insert(database, "imports")(imported.key, imported.source, imported.sourceHash, imported.layout,
                                imported.months, imported.step, linesOf(imported.numbers),
                                linesOf(imported.notices));
    Insert rows(database, "import_series");
    constexpr size_t atOnce = 4;
    for (size_t first = 0; first < imported.series.size(); first += atOnce) {
        std::vector<std::string> packed(std::min(atOnce, imported.series.size() - first));
        parallelFor(static_cast<int>(packed.size()), {}, [&](int i) {
            packed[static_cast<size_t>(i)] =
                pack(*imported.series[first + static_cast<size_t>(i)].paths(), imported.step);
        });
        for (size_t i = 0; i < packed.size(); ++i)
            rows(imported.key, imported.series[first + i].id, Blob{packed[i]});
    }
}

Shared<ImportedSet> readImport(SQLite::Database& database, const std::string& key, StoredImports& imports) {
    if (imports.contains(key))
        return imports[key];
    Select head(database, "imports", "key", key);
    head.expectRow();
    ImportedSet imported{.key = key};
    imported.source = head.text();
    imported.sourceHash = head.text();
    imported.layout = head.text();
    imported.months = head.smallInteger();
    imported.step = head.smallInteger();
    imported.numbers = head.integerLines();
    imported.notices = head.lines();
    for (Select row(database, "import_series", "import_key", key); row.next();) {
        const std::string id = row.text();
        const auto held = std::make_shared<PackedSeries>();
        held->bytes = row.text();
        imported.series.push_back(
            {id, [held, scenarios = imported.numbers.size(), months = imported.months, step = imported.step] {
                 const std::scoped_lock lock(held->unpacking);
                 if (!held->paths) {
                     held->paths = share(unpack(held->bytes, scenarios, months, step));
                     std::string().swap(held->bytes);
                 }
                 return held->paths;
             }});
    }
    if (imported.series.empty() || imported.numbers.empty() || imported.numbers.size() > kMostScenarios ||
        imported.step < 1 || imported.months < 1 || imported.months > 12 * kMostYears ||
        imported.months % imported.step != 0)
        throw std::runtime_error("its imported scenarios are not whole");
    return imports[key] = Shared(std::move(imported));
}

} // namespace plumb
