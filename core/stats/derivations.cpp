#include "core/stats/derivations.h"
#include "core/text/words.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace plumb {
namespace {

SeriesInfo fundInfo(const std::string& id, const std::string& title) {
    return {id, title, title, "Wealth factor", Unit::Number, SeriesFamily::Funds, true};
}

/// Fills `wealth` with exp Σ logGrowth(month, scenario), clamped to the range of a float.
void compound(const auto& logGrowth, int step, Paths& wealth, const Job& job) {
    constexpr double kMaxLogWealth = 80;
    for (int month = 0; month <= wealth.months(); ++month)
        wealth.fill(month, month % step == 0 ? 1 : kUndefined);
    forEachBlock(wealth.scenarios(), job, [&](Block block) {
        std::vector<double> sums(
            std::min(block.count, static_cast<size_t>(wealth.scenarios()) - block.first));
        for (int month = step; month <= wealth.months(); month += step)
            for (size_t i = 0; i < sums.size(); ++i) {
                sums[i] += logGrowth(month, block.first + i);
                wealth.row(month)[block.first + i] =
                    static_cast<float>(std::exp(std::clamp(sums[i], -kMaxLogWealth, kMaxLogWealth)));
            }
    });
}

std::vector<double> discountedSums(const std::vector<double>& payments, const Paths& yield, int step,
                                   Block block) {
    std::vector<double> sums(block.count);
    std::vector<double> discounts(block.count, 1);
    for (int year = 0; year < std::ssize(payments); ++year) {
        // Multiply the half-year growth factors of all the steps, so that one pow() per year is enough.
        std::vector<double> products(block.count, 1);
        for (int month = 12 * year; month < 12 * (year + 1); month += step)
            for (size_t i = 0; i < block.count; ++i)
                products[i] *= std::max(1 + yield.row(month)[block.first + i] / 2.0, 0.0);
        for (size_t i = 0; i < block.count; ++i) {
            discounts[i] *= std::pow(products[i], -step / 6.0);
            sums[i] += payments[static_cast<size_t>(year)] * discounts[i];
        }
    }
    return sums;
}

} // namespace

StepReturns stepReturnsOf(PathsPtr wealth, int step) {
    return [wealth = std::move(wealth), step](int month, size_t scenario) {
        return double{wealth->row(month)[scenario]} / wealth->row(month - step)[scenario] - 1;
    };
}

void accumulateExcess(const StepReturns& fund, const StepReturns& benchmark, int step, Paths& excess,
                      const Job& job) {
    const auto logGrowth = [&](int month, size_t scenario) {
        return fund(month, scenario) - benchmark(month, scenario);
    };
    compound(logGrowth, step, excess, job);
}

Derivation makeBlend(const std::string& id, const std::string& title,
                     const std::map<std::string, double>& shares) {
    Derivation blend{.info = fundInfo(id, title)};
    std::vector<double> weights;
    std::vector<std::string> parts;
    for (const auto& [fund, share] : shares) {
        blend.reads.push_back(fund);
        weights.push_back(share);
        parts.push_back(fmt::format("{} {}", formatValue(share, Unit::Percent), seriesInfo(fund).label));
    }
    blend.definition = fmt::format("{} is a blend of {}, rebalanced at every step.", inQuotes(title),
                                   joinList(parts, "and"));
    blend.key = fmt::format("blend {}", fmt::join(weights, " "));
    blend.make = [weights](const std::vector<PathsPtr>& funds, const ScenarioSet& set, const Job& job) {
        const auto logGrowth = [&](int month, size_t scenario) {
            double growth = 0;
            for (size_t i = 0; i < funds.size(); ++i)
                growth +=
                    weights[i] * funds[i]->row(month)[scenario] / funds[i]->row(month - set.step)[scenario];
            return std::log(growth);
        };
        Paths wealth(set.scenarios, set.months);
        compound(logGrowth, set.step, wealth, job);
        return wealth;
    };
    return blend;
}

Derivation makeExcessReturn(const std::string& id, const std::string& title, const std::string& fund,
                            const std::string& benchmark) {
    Derivation excess{.info = fundInfo(id, title), .key = "excess"};
    excess.definition = fmt::format("{} is exp Σ (the return of {} less that of {}), over the steps.",
                                    inQuotes(title), seriesInfo(fund).label, seriesInfo(benchmark).label);
    excess.reads = {fund, benchmark};
    excess.make = [](const std::vector<PathsPtr>& funds, const ScenarioSet& set, const Job& job) {
        Paths wealth(set.scenarios, set.months);
        accumulateExcess(stepReturnsOf(funds[0], set.step), stepReturnsOf(funds[1], set.step), set.step,
                         wealth, job);
        return wealth;
    };
    return excess;
}

Derivation makePresentValue(const std::string& id, const std::string& title,
                            const std::vector<double>& payments, const std::string& yield) {
    Derivation value{.key = fmt::format("present value {}", fmt::join(payments, " "))};
    value.info = {id, title, title, "Present value", Unit::Number};
    value.definition = fmt::format(
        "{} is the present value, along each scenario's {}, of these payments at successive year ends: {}.",
        inQuotes(title), seriesInfo(yield).label, fmt::join(payments, ", "));
    value.reads = {yield};
    value.horizon = 12 * static_cast<int>(payments.size());
    value.make = [payments](const std::vector<PathsPtr>& yields, const ScenarioSet& set, const Job& job) {
        Paths values(set.scenarios, 0);
        values.fill(0, kUndefined);
        if (set.months < 12 * std::ssize(payments) || 12 % set.step != 0)
            return values;
        forEachBlock(set.scenarios, job, [&](Block block) {
            const std::vector<double> sums = discountedSums(payments, *yields[0], set.step, block);
            std::ranges::transform(sums, values.row(0) + block.first,
                                   [](double sum) { return static_cast<float>(sum); });
        });
        return values;
    };
    return value;
}

} // namespace plumb
