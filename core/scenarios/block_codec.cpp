// Each value becomes a 32-bit word that is small if the value is near that of the step before. The words'
// bytes of equal significance are stored together, so that Zstandard finds the high ones nearly all zero.
#include "core/scenarios/block_codec.h"

#include "core/compute/float_pool.h"
#include "core/text/input_error.h"

#define ZSTD_STATIC_LINKING_ONLY
#include <zstd.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace plumb {
namespace {

using Word = std::uint32_t;
using Byte = unsigned char;

constexpr size_t kPlanes = sizeof(Word);
constexpr std::array kPowersOfTen{1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};

/// Uninitialized memory from the pool, which is much cheaper than new pages for every block.
struct ScratchBytes {
    explicit ScratchBytes(size_t count)
        : memory(allocatePooledFloats(count / sizeof(float) + 1)),
          bytes(reinterpret_cast<Byte*>(memory.get()), count) {}

    std::shared_ptr<float> memory;
    std::span<Byte> bytes;
};

float fromFixedPoint(Word word, double unit) {
    return static_cast<float>(static_cast<std::int32_t>(word) * unit);
}

/// Converts values to whole multiples of 1 / `scale`. Returns false unless each
/// converts back to the same bits.
bool toFixedPoint(const float* values, double scale, std::vector<Word>& words) {
    // Adding this leaves the nearest integer in the low bits of a double.
    constexpr double kRounder = 0x1.8p52;
    Word differences = 0;
    Word* const out = words.data();
    const double unit = 1 / scale;
    for (size_t i = 0, count = words.size(); i < count; ++i) {
        out[i] = static_cast<Word>(std::bit_cast<std::uint64_t>(values[i] * scale + kRounder));
        differences |= std::bit_cast<Word>(fromFixedPoint(out[i], unit)) ^ std::bit_cast<Word>(values[i]);
    }
    return differences == 0;
}

void writePlanes(const Word* __restrict words, size_t count, Byte* __restrict planes, size_t planeSize) {
    for (size_t i = 0; i < count; ++i)
        for (size_t plane = 0; plane < kPlanes; ++plane)
            planes[plane * planeSize + i] = static_cast<Byte>(words[i] >> (8 * plane));
}

void readPlanes(const Byte* __restrict planes, size_t planeSize, Word* __restrict words, size_t count) {
    for (size_t i = 0; i < count; ++i)
        words[i] = planes[i] | Word{planes[planeSize + i]} << 8U | Word{planes[2 * planeSize + i]} << 16U |
                   Word{planes[3 * planeSize + i]} << 24U;
}

/// Fills the planes with the changes in fixed point, in zigzag form, or with the XOR of the floats if `scale`
/// is 0. Returns false if fixed point would alter a value.
bool encode(const Paths& paths, int step, int first, size_t count, double scale, Byte* planes) {
    const size_t planeSize = count * static_cast<size_t>(paths.months() / step + 1);
    std::vector<Word> before(count), words(count);
    for (int month = 0; month <= paths.months(); month += step, planes += count) {
        const float* const values = paths.row(month) + first;
        if (scale == 0) {
            std::transform(values, values + count, words.begin(),
                           [](float value) { return std::bit_cast<Word>(value); });
            std::ranges::transform(words, before, before.begin(), std::bit_xor());
        } else if (toFixedPoint(values, scale, words)) {
            std::ranges::transform(words, before, before.begin(), [](Word now, Word earlier) {
                return (now - earlier) << 1U ^ (0 - ((now - earlier) >> 31U));
            });
        } else {
            return false;
        }
        writePlanes(before.data(), count, planes, planeSize);
        before.swap(words);
    }
    return true;
}

} // namespace

std::string packBlock(const Paths& paths, int step, int first, int count) {
    const auto width = static_cast<size_t>(count);
    const size_t capacity = kPlanes * width * static_cast<size_t>(paths.months() / step + 1) + 1;
    const ScratchBytes scratch(capacity + ZSTD_compressBound(capacity));
    std::span<Byte> planes = scratch.bytes.first(capacity);
    // Values that were written with a few decimals take half the room in fixed point. A
    // last byte says how many.
    Byte decimals = 0;
    while (decimals < kPowersOfTen.size() &&
           !encode(paths, step, first, width, kPowersOfTen.at(decimals), planes.data()))
        ++decimals;
    planes.back() = decimals;
    if (decimals == kPowersOfTen.size()) {
        planes = planes.first(capacity - 1);
        encode(paths, step, first, width, 0, planes.data());
    }
    const std::span<Byte> packed = scratch.bytes.subspan(capacity);
    const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
    if (!context)
        throw std::bad_alloc();
    // The planes repeat little but zeros, so the search for matches is cut short, and
    // Huffman coding does the work.
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, -50);
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_literalCompressionMode, ZSTD_ps_enable);
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
    const size_t size =
        ZSTD_compress2(context.get(), packed.data(), packed.size(), planes.data(), planes.size());
    if (ZSTD_isError(size) != 0)
        throw std::bad_alloc();
    return {reinterpret_cast<const char*>(packed.data()), size};
}

void unpackBlock(const std::string& packed, int step, int first, int count, Paths& paths) {
    const auto width = static_cast<size_t>(count);
    const size_t planeSize = width * static_cast<size_t>(paths.months() / step + 1);
    const ScratchBytes scratch(kPlanes * planeSize + 1);
    const std::span<Byte> planes = scratch.bytes;
    const size_t size = ZSTD_decompress(planes.data(), planes.size(), packed.data(), packed.size());
    const bool isFixedPoint = size == planes.size() && planes.back() < kPowersOfTen.size();
    if (!isFixedPoint && size != planes.size() - 1)
        throw InputError(ErrorCode::CorruptFile, "",
                         "the imported scenarios in this project are damaged. Import them again, or "
                         "restore the project from a copy.");
    const int from = std::max(0, first), to = std::min(paths.scenarios(), first + count);
    const double unit = 1 / kPowersOfTen.at(isFixedPoint ? planes.back() : 0);
    std::vector<Word> words(static_cast<size_t>(to - from)), changes(words.size());
    const Byte* row = planes.data() + (from - first);
    for (int month = 0; month <= paths.months(); month += step, row += width) {
        readPlanes(row, planeSize, changes.data(), changes.size());
        float* __restrict const values = paths.row(month) + from;
        Word* __restrict const sums = words.data();
        const Word* __restrict const steps = changes.data();
        for (size_t i = 0, end = isFixedPoint ? words.size() : 0; i < end; ++i) {
            sums[i] += steps[i] >> 1U ^ (0 - (steps[i] & 1U));
            values[i] = fromFixedPoint(sums[i], unit);
        }
        for (size_t i = 0, end = isFixedPoint ? 0 : words.size(); i < end; ++i) {
            sums[i] ^= steps[i];
            values[i] = std::bit_cast<float>(sums[i]);
        }
    }
}

} // namespace plumb
