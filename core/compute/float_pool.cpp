#include "core/compute/float_pool.h"

#include "core/compute/system.h"

#include <algorithm>
#include <deque>
#include <mutex>

namespace plumb {

namespace {

constexpr size_t kMinPooledBytes = size_t{1} << 20U;
constexpr size_t kMaxSpareBytes = size_t{256} << 20U;
/// Blocks start at different offsets in a page, or the same row of many series would share one cache set.
constexpr size_t kOffsetCount = 16;
constexpr size_t kOffsetFloats = 80;

class Pool {
public:
    std::shared_ptr<float> take(size_t bytes) {
        const std::scoped_lock lock(m_mutex);
        const auto latest = std::find_if(m_spare.rbegin(), m_spare.rend(),
                                         [&](const Spare& spare) { return spare.bytes == bytes; });
        if (latest != m_spare.rend()) {
            std::shared_ptr<float> floats = std::move(latest->floats);
            m_spare.erase(std::next(latest).base());
            m_bytes -= bytes;
            return floats;
        }
        releaseDownTo(m_bytes - std::min(m_bytes, bytes));
        std::shared_ptr<float> block = allocateFloats(bytes / sizeof(float));
        ++m_allocations;
        return {block, block.get() + m_allocations % kOffsetCount * kOffsetFloats};
    }

    void giveBack(std::shared_ptr<float> floats, size_t bytes) {
        const std::scoped_lock lock(m_mutex);
        m_spare.push_back({std::move(floats), bytes});
        m_bytes += bytes;
        releaseDownTo(kMaxSpareBytes);
    }

    void release() {
        const std::scoped_lock lock(m_mutex);
        releaseDownTo(0);
    }

private:
    struct Spare {
        std::shared_ptr<float> floats;
        size_t bytes;
    };

    void releaseDownTo(size_t bytes) {
        while (m_bytes > bytes) {
            m_bytes -= m_spare.front().bytes;
            m_spare.pop_front();
        }
    }

    std::mutex m_mutex;
    /// The oldest block comes first.
    std::deque<Spare> m_spare;
    size_t m_bytes = 0;
    size_t m_allocations = 0;
};

const std::shared_ptr<Pool>& sharedPool() {
    static const auto pool = std::make_shared<Pool>();
    return pool;
}

} // namespace

void releaseSpareFloats() {
    sharedPool()->release();
}

size_t pooledBytes(size_t count) {
    if (count * sizeof(float) < kMinPooledBytes)
        return count * sizeof(float);
    // Huge pages are much cheaper to fault in, so round up to one unless most of it would be wasted.
    const size_t bytes = (count + kOffsetCount * kOffsetFloats) * sizeof(float);
    const size_t unit = bytes % kHugePageBytes > kHugePageBytes / 2 ? kHugePageBytes : kHugePageBytes / 32;
    return (bytes + unit - 1) / unit * unit;
}

std::shared_ptr<float> allocatePooledFloats(size_t count) {
    const size_t bytes = pooledBytes(count);
    if (bytes < kMinPooledBytes)
        return allocateFloats(count);
    std::shared_ptr<float> floats = sharedPool()->take(bytes);
    float* const start = floats.get();
    return {start, [owner = sharedPool(), block = std::move(floats), bytes](float*) mutable {
                owner->giveBack(std::move(block), bytes);
            }};
}

} // namespace plumb
