#include "core/models/shock_mix.h"

#include <cmath>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/models/shock_mix.cpp"
#include <hwy/foreach_target.h>

#include "core/compute/vector_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

void addScaledRow(const float* from, double weight, bool first, size_t count, float* to) {
    for (size_t i = 0; i < count; i += kWidth)
        store((first ? broadcast(0) : load(to + i)) + broadcast(weight) * load(from + i), to + i);
}

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plumb {

HWY_EXPORT(addScaledRow);

namespace {

void addScaled(Shock& sum, const Shock& term, double factor) {
    for (const auto& [stream, weight] : term)
        sum[stream] += factor * weight;
    std::erase_if(sum, [](const auto& entry) { return std::abs(entry.second) < 1e-12; });
}

} // namespace

void ShockMix::add(const CorrelationBlock& block, const Values& values) {
    const Matrix lower = lowerCholesky(block.matrix(values));
    // An innovation is the part of a shock that is independent of the earlier ones, scaled to variance 1.
    std::vector<Shock> innovations;
    for (size_t row = 0; row < lower.size(); ++row) {
        Shock explained;
        for (size_t column = 0; column < row; ++column)
            addScaled(explained, innovations[column], lower[row][column]);
        const std::string& name = block.shocks[row].name;
        Shock& innovation = innovations.emplace_back();
        if (!m_shocks.contains(name)) {
            innovation[name] = 1;
            m_shocks[name] = explained;
            addScaled(m_shocks[name], innovation, lower[row][row]);
        } else if (lower[row][row] > 0) {
            addScaled(innovation, m_shocks[name], 1 / lower[row][row]);
            addScaled(innovation, explained, -1 / lower[row][row]);
        }
    }
}

void ShockMix::addSum(const std::string& name, const std::vector<std::pair<std::string, double>>& terms) {
    Shock sum;
    for (const auto& [term, factor] : terms)
        addScaled(sum, (*this)[term], factor);
    m_shocks[name] = sum;
}

Shock ShockMix::operator[](const std::string& name) const {
    const auto found = m_shocks.find(name);
    return m_correlated && found != m_shocks.end() ? found->second : Shock{{name, 1}};
}

double ShockMix::correlation(const std::string& first, const std::string& second) const {
    Shock other = (*this)[second];
    double sum = 0;
    for (const auto& [stream, weight] : (*this)[first])
        sum += weight * other[stream];
    return sum;
}

MixedShocks::MixedShocks(const std::vector<Shock>& shocks,
                         const std::function<ShockStream(const std::string&)>& streamNamed) {
    std::map<std::string, size_t> positions;
    for (const Shock& shock : shocks) {
        auto& terms = m_terms.emplace_back();
        for (const auto& [name, weight] : shock) {
            if (positions.try_emplace(name, m_streams.size()).second)
                m_streams.push_back(streamNamed(name));
            terms.emplace_back(positions[name], weight);
        }
    }
}

MixedShocks::Reader::Reader(const MixedShocks& shocks, Block block)
    : m_shocks(shocks), m_count(block.count), m_rows(shocks.m_terms.size()) {
    m_streams.reserve(shocks.m_streams.size());
    for (const ShockStream& stream : shocks.m_streams)
        m_streams.emplace_back(stream, block);
}

void MixedShocks::Reader::moveTo(int month) {
    for (size_t shock = 0; shock < m_rows.size(); ++shock) {
        bool first = true;
        for (const auto& [stream, weight] : m_shocks.m_terms[shock]) {
            HWY_DYNAMIC_DISPATCH(addScaledRow)
            (m_streams[stream].at(month), weight, first, m_count, m_rows[shock].data());
            first = false;
        }
    }
}

} // namespace plumb
#endif
