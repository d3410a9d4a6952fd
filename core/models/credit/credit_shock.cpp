#include "core/models/credit/credit_shock.h"

#include "core/models/equity/fund_correlations.h"

#include <algorithm>

namespace plumb {
namespace {

struct Tie {
    const char* section;
    const char* model;
    const char* key;
    const char* shock;
    const char* label;
    double correlation;
};

// The Academy's slide prints −0.55 for US volatility, which no shocks can have beside its other figures.
constexpr auto kTies = std::to_array<Tie>({
    {"rates", "slv", "rate_volatility", "rates.volatility", "Rate volatility", 0.20},
    {"rates", "slv", "long_rate", "rates.long", "Long rate", -0.35},
    {"rates", "three-factor", "rate_level", "rates.factor3", "Rate level", -0.25},
    {"equity", "slv", "us_volatility", "equity.us_volatility", "US volatility", 0.55},
    {"equity", "jump", "us_variance", "equity.us_volatility", "US variance", 0.60},
    {"equity", "slv", "us_return", "equity.us_return", "US return", -0.60},
    {"equity", "jump", "us_return", "equity.us_return", "US return", -0.60},
});

std::string keyOf(const Tie& tie) {
    return std::string("credit.correlation.") + tie.key;
}

} // namespace

std::vector<Parameter> creditCorrelationParameters() {
    std::vector<Parameter> parameters;
    for (const Tie& tie : kTies) {
        if (parameters.empty() || parameters.back().key != keyOf(tie))
            parameters.push_back(correlationParameter(keyOf(tie), tie.label, "Credit", tie.correlation));
        parameters.back().when.key = std::string(tie.section) + ".model";
        parameters.back().when.words.emplace_back(tie.model);
    }
    return parameters;
}

std::vector<CorrelationBlock> creditCorrelations(const Values& values) {
    const auto chosen = [&](const std::string& section, const char* model) {
        return values.at(section + ".model") == Value(model);
    };
    CorrelationBlock block{.title = "Credit correlations"};
    std::vector<std::string> keys;
    // A shock is made only of those before it, so the sections keep their order, whatever that of the rows.
    for (const std::string section : {"rates", "equity"})
        for (const Tie& tie : kTies)
            if (tie.section == section && chosen(section, tie.model)) {
                block.shocks.push_back({tie.shock, tie.label});
                keys.push_back(keyOf(tie));
            }
    const size_t credit = keys.size();
    block.shocks.push_back({kCreditShock, "Credit"});
    for (size_t column = 0; column < credit; ++column)
        block.keys[{credit, column}] = keys[column];
    if (chosen("rates", "slv"))
        block.keys[{1, 0}] = "rates.rho13";
    if (!chosen("equity", "none"))
        block.keys[{credit - 1, credit - 2}] =
            chosen("equity", "slv") ? fundCorrelation(1, 0).key : "equity.us.rho";
    return {block};
}

Recipe creditShockRecipe(const ShockMix& shocks) {
    return recipeFor(kCreditShock, {}, [shock = shocks[kCreditShock]](const RecipeContext& work) {
        const MixedShocks mixed({shock}, work.shocks);
        Paths paths = work.newPaths();
        paths.fill(0, 0);
        forEachBlock(work.scenarios, work.job, [&](Block block) {
            MixedShocks::Reader reader(mixed, block);
            for (int month = 1; month <= work.months; ++month) {
                reader.moveTo(month);
                std::copy_n(reader[0], block.count, paths.row(month) + block.first);
            }
        });
        return paths;
    });
}

} // namespace plumb
