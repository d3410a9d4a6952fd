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
        if (m_after[kTotalReturn] != nullptr)
            store(applyReturn(load(m_before[kTotalReturn] + i), m_treasury.at(i) + (earned - cost)),
                  m_after[kTotalReturn] + i);
        if (m_after[kExcessReturn] != nullptr)
            store(load(m_before[kExcessReturn] + i) * exp(hn::Min(earned - cost, broadcast(80))),
                  m_after[kExcessReturn] + i);
        if (m_after[kSpreadReturn] != nullptr)
            store(load(m_before[kSpreadReturn] + i) + earned, m_after[kSpreadReturn] + i);
        if (m_after[kFrictionalCost] != nullptr)
            store(load(m_before[kFrictionalCost] + i) + cost, m_after[kFrictionalCost] + i);
    }

private:
    BondReturnRow m_treasury;
    std::array<const float*, 5> m_before{};
    std::array<float*, 5> m_after{};
};

} // namespace plumb::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
