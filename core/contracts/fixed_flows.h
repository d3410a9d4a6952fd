#pragma once

#include "core/contracts/bond_ladder.h"
#include "core/models/parameter.h"

#include <vector>

namespace plumb {

/// What a block pays and receives at a year end, in every scenario alike.
struct YearFlows {
    double premiums = 0;
    double benefits = 0;
};

struct AssetTerms : LadderTerms {
    /// As a share of the worth of the net outflows at the longest bond's starting coupon.
    double startingAssets = 0;
};

Parameter startingAssetsParameter();

/// Such flows, backed by a bond ladder.
class FixedFlows : public Projector {
public:
    FixedFlows(const AssetTerms& terms, std::vector<YearFlows> flows)
        : m_terms(terms), m_flows(std::move(flows)) {}

    Outcome project(const Market& market, Ledger* ledger) const override;
    double startingAssets(const Market& market) const override;
    double figureWithAssets(const Market& market, double assets) const override {
        return scenarioReserve(market, assets, nullptr);
    }
    DeterministicReserve deterministicReserve(const Market& market) const override;

private:
    int years() const { return static_cast<int>(m_flows.size()); }
    double scenarioReserve(const Market& market, double start, Ledger* ledger) const;

    AssetTerms m_terms;
    std::vector<YearFlows> m_flows;
};

inline constexpr const char* kScenarioReserve =
    "VM-20's scenario reserve: the starting assets plus the greatest present value of negative assets";

} // namespace plumb
