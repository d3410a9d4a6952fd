// The model's parameters and its plan. Its equations and their source open migration_kernel.cpp.

#include "core/models/credit/migration.h"

#include "core/models/credit/credit_fund.h"
#include "core/models/credit/credit_shock.h"
#include "core/models/credit/migration_kernel.h"
#include "core/models/par_bond.h"
#include "core/models/transitions.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>

namespace plumb {
namespace {

constexpr const char* kInitialKey = "credit.initial_modulator";

const Declarations<Modulator>& modulatorDeclarations() {
    using P = Modulator;
    const std::string group = "Modulator";
    // clang-format off
    static const Declarations<P> declared{"credit", {
        {&P::kappa, {.key = "modulator.kappa", .label = "Reversion speed", .symbol = "κ", .group = group,
         .initial = 0.35, .valid = Range{0.01, 5}, .slider = {0.2, 1},
         .help = "The yearly speed at which stress fades. The modulator averages 1."}},
        {&P::sigma, {.key = "modulator.sigma", .label = "Volatility", .symbol = "σ", .group = group,
         .initial = 0.44505, .valid = Range{0, 3}, .slider = {0.1, 0.8},
         .help = "The yearly deviation of the modulator when it is at 1, without jumps."}},
        {&P::jumpRate, {.key = "modulator.jump_rate", .label = "Jumps a year", .symbol = "λ", .group = group,
         .initial = 0.08, .valid = Range{0, 3}, .slider = {0.02, 0.2},
         .help = "How often a credit crisis strikes."}},
        {&P::jumpSize, {.key = "modulator.jump_size", .label = "Mean jump", .symbol = "m", .group = group,
         .initial = 0.5, .valid = Range{0, 5}, .slider = {0.2, 0.9},
         .help = "What a crisis adds to the modulator, on average."}},
        {&P::pricingTheta, {.key = "modulator.pricing_theta", .label = "Pricing drift", .symbol = "θ*",
         .group = group, .initial = 0.11074, .valid = Range{0, 5}, .slider = {0.005, 0.4},
         .help = "The constant in the modulator's drift for pricing. It steepens spread curves."}},
        {&P::pricingKappa, {.key = "modulator.pricing_kappa", .label = "Pricing reversion", .symbol = "κ*",
         .group = group, .initial = 0.089552, .valid = Range{0, 5}, .slider = {0, 0.4},
         .help = "The reversion that prices assume. Near 0, long spreads move as much as short ones."}},
        {&P::pricingMigration, {.key = "modulator.pricing_migration", .label = "Migration priced in",
         .symbol = "π", .group = group, .initial = 0.20488, .valid = Range{0.01, 5}, .slider = {0.1, 1.5},
         .help = "Prices assume this multiple of the real moves between classes. Defaults are priced in full."}},
        {&P::saleCost, {.key = "sale_cost", .label = "Cost of a forced sale", .group = "Funds",
         .unit = Unit::Percent, .initial = 0.0042916, .valid = Range{0, 0.5}, .slider = {0, 0.05},
         .help = "The share of its price that a bond loses when it leaves a fund's ratings and is sold."}},
    }};
    // clang-format on
    return declared;
}

Declarations<RatingClass> classDeclarations(size_t rating) {
    using P = RatingClass;
    const std::string group = fmt::format("Class {}", kRatings.at(rating).label);
    const double premium = std::array{0.00435, 0.0054871, 0.0077069, 0.01141, 0.020534}.at(rating);
    // clang-format off
    std::vector<Declarations<P>::Entry> entries{
        {&P::premium, {.key = "premium", .label = "Premium", .group = group, .unit = Unit::BasisPoints,
         .initial = premium, .valid = Range{0, 0.2}, .slider = {0, rating == kHighYield ? 0.06 : 0.02},
         .help = "The spread beyond expected default losses, when the modulator is at 1."}},
        {&P::recovery, {.key = "recovery", .label = "Recovery", .group = group, .unit = Unit::Percent,
         .initial = 0.4, .valid = Range{0, 1}, .slider = {0.1, 0.7},
         .help = "The share of its market value that a bond keeps at default."}}};
    if (rating != kHighYield)
        entries.push_back({&P::weight, {.key = "weight", .label = "Weight in IG funds", .group = group,
         .initial = std::array{2.0, 10.0, 43.0, 45.0}.at(rating), .valid = Range{0, 100}, .slider = {0, 100},
         .help = "The investment-grade funds hold the four classes in proportion to these weights."}});
    // clang-format on
    return {fmt::format("credit.{}", kRatings.at(rating).id), entries};
}

Declarations<FundBand> bandDeclarations(size_t fund) {
    using P = FundBand;
    const std::string group = kCreditFunds.at(fund).label;
    // clang-format off
    return {fmt::format("credit.{}", kCreditFunds.at(fund).id), {
        {&P::shortest, {.key = "shortest", .label = "Shortest maturity", .group = group,
         .initial = std::array{1.0, 5.0, 16.0, 4.0}.at(fund), .valid = Range{0.5, 30}, .slider = {1, 30},
         .help = "In years. The fund holds every half-year maturity from this to the longest."}},
        {&P::longest, {.key = "longest", .label = "Longest maturity", .group = group,
         .initial = std::array{5.0, 10.0, 30.0, 10.0}.at(fund), .valid = Range{0.5, 30}, .slider = {1, 30},
         .help = "In years. Excess return is over the Treasury halfway between the two."}},
        {&P::initialSpread, startingSpreadParameter(fund)},
    }};
    // clang-format on
}

/// Returns the modulator that best fits the starting spreads in relative terms, by Gauss-Newton steps.
double fittedModulator(const std::vector<MigrationFund>& funds) {
    constexpr double nudge = 1e-4;
    double level = 1;
    for (int round = 0; round < 12; ++round) {
        double pull = 0, stiffness = 1e-12;
        for (const MigrationFund& fund : funds) {
            const double wanted = fund.band.initialSpread,
                         slope = (fund.spread(level + nudge) - fund.spread(level)) / nudge / wanted;
            pull += slope * (1 - fund.spread(level) / wanted);
            stiffness += slope * slope;
        }
        level = std::clamp(level + pull / stiffness, 0.0, kMaxModulator);
    }
    return std::round(level * 1e4) / 1e4;
}

std::vector<MigrationFund> buildMigrationFunds(const Values& values, const MigrationParameters& migration,
                                               const RatingPrices& prices) {
    std::vector<MigrationFund> funds;
    for (size_t i = 0; i < kCreditFunds.size(); ++i) {
        const FundBand band = bandDeclarations(i).read(values);
        if (std::ceil(2 * band.shortest) > 2 * band.longest)
            throw InputError(ErrorCode::InvalidRange,
                             fmt::format("credit.{}.shortest", kCreditFunds.at(i).id),
                             "no half-year maturity lies from this to the longest. Widen the band.");
        funds.emplace_back(migration, prices, band, i + 1 == kCreditFunds.size());
    }
    return funds;
}

class PricedMigration : public RatingMigration {
public:
    PricedMigration(MigrationParameters parameters, std::shared_ptr<const RatingPrices> prices)
        : m_parameters(std::move(parameters)), m_prices(std::move(prices)) {}

    const Matrix& generator() const override { return m_parameters.generator; }
    double spread(size_t rating, int months, double modulator) const override {
        return m_prices->spread(rating, months, modulator);
    }

private:
    MigrationParameters m_parameters;
    std::shared_ptr<const RatingPrices> m_prices;
};

Plan planMigration(Values& values, const ModelContext& context) {
    const MigrationParameters migration = readMigrationParameters(values, context.notices);
    const auto prices = std::make_shared<const RatingPrices>(migration);
    context.facts.migration = std::make_shared<const PricedMigration>(migration, prices);
    std::vector<MigrationFund> funds = buildMigrationFunds(values, migration, *prices);
    if (values.at(kInitialKey) == Value("fit"))
        values[kInitialKey] = fittedModulator(funds);
    const double initial = std::get<double>(values.at(kInitialKey));

    Plan plan;
    plan.recipes.push_back(creditShockRecipe(context.shocks));
    plan.recipes.push_back(makeRecipe(kModulator, {kCreditShock}, [=](const RecipeContext& work) {
        return simulateModulator(migration.modulator, initial, work);
    }));
    for (size_t rating = 0; rating < kDefaultState; ++rating)
        for (const int years : kRatingTenors)
            plan.recipes.push_back(
                makeRecipe(ratingSpreadSeries(rating, years), {kModulator}, [=](const RecipeContext& work) {
                    ModulatorCurve::Samples spreads = ModulatorCurve::nodes();
                    for (double& each : spreads)
                        each = prices->spread(rating, 12 * years, each);
                    return evaluateModulatorCurve(ModulatorCurve::interpolate(spreads), work);
                }));
    for (size_t i = 0; i < funds.size(); ++i) {
        const IdAndLabel& name = kCreditFunds.at(i);
        funds[i].fitStartingSpread(initial, migration.modulator.kappa);
        context.facts.drivers[seriesId("spread", name)] = kCreditShock;
        context.facts.treasuryYears[name.id] = meanMaturity(funds[i].band);
        Recipe& recipe = plan.recipes.emplace_back(Recipe{creditFundSeries(name)});
        recipe.reads = RolledBond::reads(meanMaturity(funds[i].band));
        recipe.reads.emplace_back(kModulator);
        recipe.make = [fund = funds[i]](const RecipeContext& work, const std::vector<bool>& wanted) {
            const RecipeOutputs outputs(work, wanted);
            simulateMigrationFund(fund, work, outputs);
            for (const FundOutput wealth : {kTotalReturn, kExcessReturn})
                outputs.checkWealth(wealth, "credit.modulator.sigma");
            return outputs.finish();
        };
    }
    return plan;
}

} // namespace

MigrationParameters readMigrationParameters(const Values& values, Notices& notices) {
    MigrationParameters migration{.modulator = modulatorDeclarations().read(values)};
    if (modulatorDrift(migration.modulator) < 0)
        throw InputError(ErrorCode::InvalidModel, "credit.modulator.jump_rate",
                         "jumps alone would hold the modulator above its average of 1. Make them rarer or "
                         "smaller, or revert faster.");
    for (size_t rating = 0; rating < kDefaultState; ++rating)
        migration.classes.at(rating) = classDeclarations(rating).read(values);
    if (std::ranges::all_of(migration.classes, [](const RatingClass& each) { return each.weight == 0; }))
        throw InputError(ErrorCode::InvalidModel, "credit.bbb.weight",
                         "the investment-grade funds would hold nothing. Give a class some weight.");
    migration.generator = transitionGenerator(readTransitionMatrix(values, notices), notices);
    return migration;
}

Model migrationModel() {
    Model model{.section = "credit",
                .name = "migration",
                .title = "Rating migration",
                .plan = planMigration,
                .correlations = creditCorrelationBlocks,
                .suggestedFor = {"spread_hy", kModulator},
                .dependentParameters = creditCorrelationParameters};
    modulatorDeclarations().appendTo(model.parameters);
    for (size_t rating = 0; rating < kDefaultState; ++rating)
        classDeclarations(rating).appendTo(model.parameters);
    for (size_t fund = 0; fund < kCreditFunds.size(); ++fund)
        bandDeclarations(fund).appendTo(model.parameters);
    model.parameters.push_back({.key = kInitialKey,
                                .label = "Starting level",
                                .group = "Credit modulator",
                                .initial = "fit",
                                .valid = Range{0, kMaxModulator},
                                .slider = {0, 5},
                                .choices = {{"fit", "Fit to the spreads"}},
                                .role = Parameter::Role::StartingCondition,
                                .help = "The modulator at month 0. What it leaves of each fund's starting "
                                        "spread fades at its reversion speed."});
    model.parameters.push_back(transitionSourceParameter());
    std::ranges::move(transitionParameters(), std::back_inserter(model.parameters));
    return model;
}

} // namespace plumb
