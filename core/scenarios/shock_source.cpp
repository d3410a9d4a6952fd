#include "core/scenarios/shock_source.h"

#include "core/models/workbook/workbook_model.h"
#include "core/models/workbook/workbook_shocks.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

/// Draws every stream with the Philox generator, and caches it if the cache keeps shocks.
class PhiloxShocks : public ShockSource {
public:
    explicit PhiloxShocks(std::int64_t seed) : m_seed(static_cast<std::uint64_t>(seed)) {}

    ShockStream stream(const std::string& name, ShockContext& context) const override {
        const Simulation& s = context.simulation;
        ShockStream shocks{m_seed, streamId(name), static_cast<std::uint32_t>(s.first)};
        if (!context.cache.keepsShocks(Paths::bytesFor(s.scenarios, s.months)))
            return shocks;
        const std::string cacheKey = drawsKey(s) + name;
        shocks.stored = context.cache.find(cacheKey);
        if (!shocks.stored) {
            shocks.stored = share(drawStream(shocks, s.scenarios, s.months, context.recipe.job));
            context.cache.insert(cacheKey, shocks.stored);
        }
        return shocks;
    }

private:
    std::uint64_t m_seed;
};

/// Draws the random numbers of the Academy's workbook. The streams that it lacks, such as credit's, come from
/// Philox with seed 1, because a seed that is shown nowhere must not change them.
class WorkbookShocks : public PhiloxShocks {
public:
    WorkbookShocks() : PhiloxShocks(1) {}

    ShockStream stream(const std::string& name, ShockContext& context) const override {
        const std::string cacheKey = drawsKey(context.simulation) + name;
        if (PathsPtr cached = context.cache.find(cacheKey))
            return {.stored = std::move(cached)};
        if (!context.drawn.contains(name))
            context.drawn.merge(drawWorkbookShocks(name, context.recipe));
        if (!context.drawn.contains(name))
            return PhiloxShocks::stream(name, context);
        const PathsPtr& shocks = context.drawn[name];
        if (context.cache.keepsShocks(shocks->bytes()))
            context.cache.insert(cacheKey, shocks);
        return {.stored = shocks};
    }
};

/// Feeds Simulation::shocks to the rate model. The other models' streams come from Philox.
class ShockFileShocks : public PhiloxShocks {
public:
    explicit ShockFileShocks(const Simulation& simulation) : PhiloxShocks(simulation.seed) {
        for (const std::vector<double>& row : simulation.shocks)
            m_key += fmt::format("{};", fmt::join(row, " "));
    }

    ShockStream stream(const std::string& name, ShockContext& context) const override {
        const std::vector<std::string>& names = context.rateShocks;
        const auto column = static_cast<size_t>(std::ranges::find(names, name) - names.begin());
        if (column == names.size())
            return PhiloxShocks::stream(name, context);
        Paths shocks = context.recipe.newPaths();
        for (int month = 1; month <= shocks.months(); ++month)
            shocks.fill(month, context.simulation.shocks[static_cast<size_t>(month) - 1][column]);
        return {.stored = share(std::move(shocks))};
    }

    std::string key() const override { return m_key; }

    void validate(const Simulation& simulation, size_t rateShockCount) const override {
        if (simulation.scenarios != 1)
            throw InputError(ErrorCode::ConflictingOptions, "scenarios",
                             "a shock file drives one scenario. Leave the number of scenarios at 1.");
        if (std::ssize(simulation.shocks) < simulation.months)
            throw InputError(ErrorCode::InconsistentData, "years",
                             fmt::format("the shocks cover {} months, and the run needs {}. Shorten the run, "
                                         "or add rows.",
                                         simulation.shocks.size(), simulation.months));
        if (std::ranges::any_of(simulation.shocks,
                                [&](const auto& row) { return row.size() != rateShockCount; }))
            throw InputError(ErrorCode::InconsistentData, "shocks",
                             fmt::format("the rate model takes {} shocks a month.", rateShockCount));
    }

private:
    std::string m_key;
};

/// Takes every shock from a list of scenarios, which are numbered from 1.
class GivenShocks : public ShockSource {
public:
    explicit GivenShocks(std::vector<GivenScenario> scenarios) : m_scenarios(std::move(scenarios)) {}

    ShockStream stream(const std::string& name, ShockContext& context) const override {
        Paths shocks = context.recipe.newPaths();
        for (int month = 1; month <= shocks.months(); ++month)
            shocks.fill(month, 0);
        for (int index = 0; index < shocks.scenarios(); ++index) {
            const ExactPaths& given = scenario(context.simulation.first + index).shocks;
            if (const auto path = given.find(name); path != given.end())
                for (int month = 1; month <= shocks.months(); ++month)
                    shocks.row(month)[index] =
                        static_cast<float>(path->second.at(static_cast<size_t>(month)));
        }
        return {.stored = share(std::move(shocks))};
    }

    bool isIndependent() const override { return false; }
    ExactPaths givenEquity(int number) const override { return scenario(number).equity; }
    ExactPaths runWorkbookModel(const WorkbookModel& model, const std::vector<std::string>& ids,
                                int number) const override {
        return model.run(ids, scenario(number));
    }

private:
    const GivenScenario& scenario(int number) const {
        return m_scenarios.at(static_cast<size_t>(number) - 1);
    }

    std::vector<GivenScenario> m_scenarios;
};

void checkWorkbookLimits(const Simulation& simulation) {
    if (!simulation.shocks.empty())
        throw InputError(ErrorCode::ConflictingOptions, "shocks",
                         "the workbook's random numbers leave no place for a shock file. Set "
                         "rates.random_numbers to own.");
    if (const std::int64_t last = std::int64_t{simulation.first} + simulation.scenarios - 1;
        last > kWorkbookScenarios)
        throw InputError(
            ErrorCode::OutOfRange, "scenarios",
            fmt::format("the workbook has scenarios 1 to {}, and these run from {} to {}. Run fewer, or "
                        "set rates.random_numbers to own.",
                        formatCount(kWorkbookScenarios), formatCount(simulation.first), formatCount(last)));
}

} // namespace

ExactPaths ShockSource::runWorkbookModel(const WorkbookModel& model, const std::vector<std::string>& ids,
                                         int number) const {
    return model.run(ids, number);
}

std::shared_ptr<const ShockSource> selectShockSource(Simulation& simulation,
                                                     std::vector<GivenScenario> given) {
    if (!given.empty()) {
        simulation.scenarios = static_cast<int>(given.size());
        simulation.first = 1;
        return std::make_shared<const GivenShocks>(std::move(given));
    }
    if (simulation.usesWorkbookRandomNumbers()) {
        checkWorkbookLimits(simulation);
        return std::make_shared<const WorkbookShocks>();
    }
    if (!simulation.shocks.empty())
        return std::make_shared<const ShockFileShocks>(simulation);
    return std::make_shared<const PhiloxShocks>(simulation.seed);
}

std::string drawsKey(const Simulation& simulation) {
    const std::string seed = simulation.replay                        ? simulation.replay->key
                             : simulation.usesWorkbookRandomNumbers() ? "workbook"
                                                                      : std::to_string(simulation.seed);
    return fmt::format("{} {} {} {};", simulation.scenarios, simulation.months, seed, simulation.first);
}

} // namespace plumb
