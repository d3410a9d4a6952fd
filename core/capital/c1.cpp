#include "core/capital/c1.h"

#include "core/capital/default_loss_model.h"
#include "core/capital/designations.h"
#include "core/text/input_error.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

size_t designationIndex(const Holding& holding) {
    return findDesignation(holding.designation).value();
}

/// Returns the capital with `issuersOf(holding)` issuers each. Unsimulated holdings add the published charge.
double portfolioCapital(const std::vector<Holding>& holdings, const DefaultLossModel& model,
                        const auto& issuersOf) {
    std::vector<Lot> lots;
    double unsimulated = 0;
    for (const Holding& holding : holdings)
        if (const size_t index = designationIndex(holding); index < kSimulatedDesignations)
            lots.push_back({index, std::max(1, issuersOf(holding)), holding.amount});
        else
            unsimulated += holding.amount * kDesignations.at(index).factor;
    return model.capitalFor(lots) + unsimulated;
}

/// Returns the capital when `issuers` are allocated to the holdings in proportion to their amounts.
double capitalWithIssuers(int issuers, const std::vector<Holding>& holdings, const DefaultLossModel& model) {
    double total = 0;
    for (const Holding& holding : holdings)
        total += designationIndex(holding) != kExemptIndex ? holding.amount : 0;
    return portfolioCapital(holdings, model, [&](const Holding& holding) {
        return total > 0 ? static_cast<int>(std::round(issuers * holding.amount / total)) : 1;
    });
}

} // namespace

const std::vector<Parameter>& c1Parameters() {
    static const std::vector<Parameter> parameters = [] {
        std::vector<Parameter> all;
        defaultLossDeclarations().appendTo(all);
        return all;
    }();
    return parameters;
}

C1Inputs defaultC1Inputs() {
    C1Inputs inputs;
    for (const Parameter& parameter : c1Parameters())
        inputs.method[parameter.key] = parameter.initial;
    return inputs;
}

void validate(const C1Inputs& inputs) {
    for (const Parameter& parameter : c1Parameters())
        checkValue(parameter, inputs.method.at(parameter.key));
    const auto isCount = [](int issuers) { return issuers >= 0 && issuers <= kMaxIssuers; };
    if (!isCount(inputs.issuers) || !std::ranges::all_of(inputs.holdings, isCount, &Holding::issuers))
        throw InputError(
            ErrorCode::LimitExceeded, inputs.source,
            fmt::format("the holdings have more than the limit of {} issuers.", formatCount(kMaxIssuers)));
    for (const Holding& holding : inputs.holdings)
        if (!findDesignation(holding.designation) || !std::isfinite(holding.amount) || holding.amount < 0)
            throw InputError(
                ErrorCode::MissingValue, inputs.source,
                fmt::format("the holding {} has no designation or no amount. Load the holdings again.",
                            inQuotes(holding.designation)));
}

std::vector<Holding> holdingsOrExample(const C1Inputs& inputs) {
    return inputs.holdings.empty() ? std::vector{Holding{"2.B", 100}} : inputs.holdings;
}

C1Result simulateC1(const C1Inputs& inputs, const Job& job) {
    const DefaultLossParameters method = defaultLossDeclarations().read(inputs.method);
    const DefaultLossModel model(method, job);
    C1Result result;
    for (size_t notch = 0; notch < kSimulatedDesignations; ++notch)
        result.factors.push_back(model.capitalFor({{notch, static_cast<int>(method.issuers), 1}}));
    const std::vector<Holding> mix = holdingsOrExample(inputs);
    for (const int issuers : {50, 100, 200, 400, 800, 1600})
        result.byIssuers[issuers] = capitalWithIssuers(issuers, mix, model);
    if (inputs.issuers > 0)
        result.joint = portfolioCapital(mix, model, [](const Holding& holding) { return holding.issuers; });
    return result;
}

double totalAmount(std::span<const Holding> holdings) {
    double total = 0;
    for (const Holding& holding : holdings)
        total += holding.amount;
    return total;
}

C1Charge sumC1Charges(std::span<const Holding> holdings, const C1Result& result) {
    C1Charge charge;
    for (const Holding& holding : holdings) {
        const size_t index = designationIndex(holding);
        const double published = kDesignations.at(index).factor;
        charge.amount += holding.amount;
        charge.published += holding.amount * published;
        charge.simulated +=
            holding.amount * (index < kSimulatedDesignations ? result.factors.at(index) : published);
    }
    return charge;
}

} // namespace plumb
