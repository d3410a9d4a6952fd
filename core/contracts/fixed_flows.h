// Projects cash flows that are the same in every scenario, backed by a bond ladder.
#pragma once

#include "core/contracts/bond_ladder.h"

#include <vector>

namespace plumb {

/// The amounts that are received and paid at one year end.
struct YearFlows {
    double premiums = 0;
    double benefits = 0;
};

class FixedFlows : public Projector {
public:
    FixedFlows(const LadderTerms& terms, std::vector<YearFlows> flows)
        : m_terms(terms), m_flows(std::move(flows)) {}

    Outcome project(const Market& market, Ledger* ledger) const override;
    double estimateReserve(const Market& market) const override;
    void setStartingAssets(double assets) override { m_startingAssets = assets; }
    DeterministicReserve deterministicReserve(const Market& market) const override;

private:
    int years() const { return static_cast<int>(m_flows.size()); }

    LadderTerms m_terms;
    std::vector<YearFlows> m_flows;
    double m_startingAssets = 0;
};

/// The ContractKind::resultDescription of the kinds that FixedFlows projects.
inline constexpr const char* kScenarioReserve =
    "VM-20's scenario reserve: the starting assets plus the greatest present value of negative assets";

} // namespace plumb
