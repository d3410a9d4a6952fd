#pragma once

#include "core/compute/lru_cache.h"
#include "core/contracts/reserve.h"
#include "core/run/request.h"

#include <memory>
#include <vector>

namespace plumb {

/// A contract or a block on one set of scenarios.
struct Valuation {
    /// As yet without its exclusion test.
    Reserve reserve;
    /// Null if it could not be valued.
    std::shared_ptr<const RankedFigures> figures;
};

/// Values contracts, and remembers the last few, so that an edit to equity does not project a bond ladder
/// again.
class Valuer {
public:
    Valuation value(const Contract& contract, const ScenarioSet& set, const Job& job);
    /// The request's contracts, and then its blocks. `set` is its own.
    std::vector<Valuation> valueAll(const RunRequest& request, const ScenarioSet& set, const Job& job);
    C1Figures c1(const C1Inputs& inputs, const Job& job);
    void forget();

private:
    LruCache<Valuation> m_valuations{40};
    LruCache<C1Figures> m_c1{4};
};

class Engine;

/// Gives each of the request's reserves that has one its exclusion test, or a note of why there can be none.
void addExclusionTests(std::vector<Reserve>& reserves, const RunRequest& request, Engine& engine,
                       const Job& job);

} // namespace plumb
