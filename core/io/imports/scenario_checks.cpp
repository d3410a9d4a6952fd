#include "core/io/imports/scenario_checks.h"

#include "core/stats/distribution.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <unordered_map>

namespace plumb {

double medianAt(const Paths& paths, int time) {
    return percentilesOf(paths.at(time), std::array{0.5}).front();
}

std::optional<size_t> findOutside(std::span<const float> values, float lowest, float highest) {
    // Counting is vectorized, and nearly always finds nothing.
    unsigned above = 0, below = 0;
    for (const float value : values) {
        above += value > lowest ? 1 : 0;
        below += value < highest ? 1 : 0;
    }
    if (above == values.size() && below == values.size())
        return std::nullopt;
    return static_cast<size_t>(
        std::ranges::find_if_not(values, [=](float value) { return value > lowest && value < highest; }) -
        values.begin());
}

void checkYields(const Paths& paths, double years, bool isPlumblineExport, const std::string& place,
                 ImportedSet& imported) {
    // No generator's tail comes near these limits.
    constexpr float kMinYield = -0.5F, kMaxYield = 1.5F;
    constexpr size_t kMaxZerosListed = 1000;
    const int step = imported.step;
    std::vector<std::string> zeros;
    int outliers = 0;
    for (int month = 0; month <= paths.months(); month += step) {
        if (!findOutside(paths.at(month), kMinYield, kMaxYield) &&
            std::ranges::count(paths.at(month), 0.0F) == 0)
            continue;
        for (size_t i = 0; i < imported.numbers.size(); ++i) {
            const float yield = paths.row(month)[i];
            const bool isOutlier = yield < kMinYield || yield > kMaxYield;
            if (isOutlier && isPlumblineExport)
                ++outliers;
            else if (isOutlier)
                throw InputError(ErrorCode::ImplausibleValue, place,
                                 "in month {} of scenario {} the yield is {}. That looks like {}.", month,
                                 imported.numbers[i], formatValue(widen(yield), Unit::Percent),
                                 yield < -0.9F ? "a code for a missing figure: correct it"
                                               : "percent read as decimals: correct it, or the units");
            const auto isOverOnePercent = [&](int at) {
                return at < 0 || at > paths.months() || paths.row(at)[i] > 0.01F;
            };
            if (yield == 0 && zeros.size() < kMaxZerosListed && isOverOnePercent(month - step) &&
                isOverOnePercent(month + step))
                zeros.push_back(fmt::format("month {} of scenario {}", month, imported.numbers[i]));
        }
    }
    if (outliers > 0)
        addNotice(imported.notices,
                  "{}: yields are outside -50% to 150% in {} of its cells. Check the model that made them.",
                  place, formatCount(outliers));
    if (!zeros.empty())
        addNotice(imported.notices,
                  "{}: a yield of zero among yields over 1% looks like a missing figure, in {}.", place,
                  joinFirstFew(zeros, 2));
    if (const double median = std::max(medianAt(paths, 0), medianAt(paths, paths.months()));
        years >= 10 && median < 0.002)
        addNotice(imported.notices,
                  "{}: a typical yield is {}. That looks like missing figures, or decimals read as percent.",
                  place, formatFixed(median, Unit::Percent, 3));
}

void checkWealthFactors(const Paths& paths, const std::string& place, const ImportedSet& imported) {
    const int step = imported.step;
    if (const double median = medianAt(paths, step); median < 0.15)
        throw InputError(
            ErrorCode::WrongUnits, place,
            "a typical scenario loses {} in the first step. That looks like returns: say so in a mapping.",
            formatFixed(1 - median, Unit::Percent, 0));
    constexpr float kMaxGrowth = 300;
    for (int month = step; month <= paths.months(); month += step)
        for (size_t i = 0; i < imported.numbers.size(); ++i)
            if (const float growth = paths.row(month)[i] / paths.row(month - step)[i];
                growth > kMaxGrowth || growth < 1 / kMaxGrowth)
                throw InputError(
                    ErrorCode::AmbiguousNumber, place,
                    "in month {} of scenario {} the fund is multiplied by {:.3g}. That looks like a comma "
                    "between thousands, read as a decimal one. Save the figures without it.",
                    month, imported.numbers[i], growth);
}

void checkGrowth(const Paths& paths, const std::string& place, ImportedSet& imported) {
    const int months = std::min(paths.months(), 120);
    const double yearly = std::pow(medianAt(paths, months), 12.0 / months);
    if (months < 6 || yearly < 1.5)
        return;
    const std::string warning =
        fmt::format("a typical scenario multiplies the fund by {:.3g} a year. That looks like percent or "
                    "growth factors read as plain returns: say which in the mapping.",
                    yearly);
    if (months >= 12 && yearly > 3)
        throw InputError(ErrorCode::WrongUnits, place, warning);
    imported.notices.push_back(place + ": " + warning);
}

void noteGapsInNumbers(ImportedSet& imported) {
    std::vector<std::string> gaps;
    for (size_t i = 1; i < imported.numbers.size(); ++i)
        if (const int from = imported.numbers[i - 1] + 1, to = imported.numbers[i] - 1; from <= to)
            gaps.push_back(from == to ? std::to_string(from) : fmt::format("{} to {}", from, to));
    if (!gaps.empty())
        imported.notices.push_back("The scenarios' numbers skip " + joinFirstFew(gaps) +
                                   ". Unless this is a subset, some are missing.");
}

// Each scenario is hashed with FNV-1a. Two of 100,000 would collide once in billions of sets.
std::vector<std::uint64_t> hashScenarios(const Paths& paths, int step) {
    std::vector<std::uint64_t> hashes(static_cast<size_t>(paths.scenarios()), 0xCBF29CE484222325);
    for (int month = 0; month <= paths.months(); month += step)
        std::ranges::transform(hashes, paths.at(month), hashes.begin(), [](std::uint64_t hash, float value) {
            return (hash ^ std::bit_cast<std::uint32_t>(value)) * 0x100000001B3;
        });
    return hashes;
}

void noteRepeatedScenarios(const std::vector<std::uint64_t>& hashes, ImportedSet& imported) {
    std::unordered_map<std::uint64_t, int> firstWith;
    std::vector<std::string> repeats;
    for (size_t i = 0; i < hashes.size(); ++i)
        if (const auto [first, isNew] = firstWith.try_emplace(hashes[i], imported.numbers[i]); !isNew)
            repeats.push_back(fmt::format("{} repeats {}", imported.numbers[i], first->second));
    if (!repeats.empty())
        imported.notices.push_back("Scenario " + joinFirstFew(repeats, 3) +
                                   ", figure for figure. Was a row pasted twice?");
}

} // namespace plumb
