// Writes one month of a corporate bond fund's series, for the vector kernels of both credit models.
#if defined(PLUMB_CREDIT_FUND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PLUMB_CREDIT_FUND_INL_H
#undef PLUMB_CREDIT_FUND_INL_H
#else
#define PLUMB_CREDIT_FUND_INL_H
#endif

#include "core/compute/prefetch.h"
#include "core/models/credit/credit_fund.h"
#include "core/models/par_bond-inl.h"

HWY_BEFORE_NAMESPACE();
namespace plumb::HWY_NAMESPACE {

/// The rows of a fund's wanted series in one month, for one block of scenarios.
class CreditFundRows {
public:
    CreditFundRows(const RecipeOutputs& outputs, const RolledBond& treasury, int month, Block block)
        : m_treasury(treasury, month, block.first) {
        for (const Paths* yields : {treasury.sold.shorter, treasury.sold.longer})
            prefetchAhead(*yields, month, block);
        for (size_t output = 0; output < m_before.size(); ++output) {
            m_before[output] = outputs.row(output, month - 1, block.first);
            m_after[output] = outputs.row(output, month, block.first);
        }
    }

    /// Updates the vector of scenarios at offset i from the month's ending spread, spread return and cost.
    HWY_INLINE void record(size_t i, Floats spread, Floats earned, Floats cost) const {
        storeIfWanted(spread, m_after[kSpread], i);
        if (m_after[kTotal] != nullptr)
            store(applyReturn(load(m_before[kTotal] + i), m_treasury.at(i) + (earned - cost)),
                  m_after[kTotal] + i);
        if (m_after[kExcess] != nullptr)
            store(load(m_before[kExcess] + i) * exp(hn::Min(earned - cost, all(80))), m_after[kExcess] + i);
        if (m_after[kEarned] != nullptr)
            store(load(m_before[kEarned] + i) + earned, m_after[kEarned] + i);
        if (m_after[kCost] != nullptr)
            store(load(m_before[kCost] + i) + cost, m_after[kCost] + i);
    }

private:
    BondReturnRow m_treasury;
    std::array<const float*, 5> m_before{};
    std::array<float*, 5> m_after{};
};

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
