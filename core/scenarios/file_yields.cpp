#include "core/scenarios/file_yields.h"

#include "core/market/daily_yields.h"
#include "core/market/spot_curve.h"
#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {

std::vector<int> spotTenorsOf(const ImportedSet& files) {
    std::vector<int> tenors(kNaicTenorMonths.begin(), kNaicTenorMonths.end());
    std::erase_if(tenors, [&](int months) { return !files.has(yieldSeries(months, kSpot)); });
    return tenors;
}

std::vector<std::string> missingParTenors(const ImportedSet& files) {
    std::vector<std::string> missing;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        if (!files.has(tenorSeries(tenor)))
            missing.emplace_back(kTenorNames.at(tenor));
    return missing;
}

std::string describeMissingYields(const ImportedSet& files) {
    constexpr size_t kLeastSpotTenors = 8;
    if (files.step != 1)
        return fmt::format("A replay needs every month, and these scenarios have a step of {} months.",
                           files.step);
    if (const size_t spots = spotTenorsOf(files).size(); spots < kLeastSpotTenors)
        return fmt::format(
            "A replay needs spot rates at {} or more tenors, and these scenarios have {}. The NAIC's "
            "own files have them, and the Academy's generator writes none.",
            kLeastSpotTenors, spots == 0 ? "none" : std::to_string(spots));
    const std::vector<std::string> missing = missingParTenors(files);
    return missing.empty()
               ? ""
               : fmt::format(
                     "A replay needs the coupon yields of the ten main tenors, and these scenarios lack {}.",
                     joinList(missing, "and"));
}

Start withOneMonthYield(Start start, const ImportedSet& files, const Job& job) {
    const auto startOf = [&](const std::string& id) {
        return widen(*files.paths(id).load(0, 1, job)->row(0));
    };
    if (files.has(yieldSeries(1))) {
        start.quotedOneMonth = startOf(yieldSeries(1));
    } else if (files.has(yieldSeries(1, kSpot))) {
        const double price = std::exp(-startOf(yieldSeries(1, kSpot)) * nodeYears(0));
        start.quotedOneMonth = (1 - price) / (price / 2 - (0.5 - nodeYears(0)));
    } else if (const auto published = dailyStart(start.date);
               published && matchesWithinRounding(start.quoted, published->quoted)) {
        start.quotedOneMonth = published->quotedOneMonth;
    }
    return start;
}

bool looksLikeSubset(const ImportedSet& files) {
    const auto [lowest, highest] = std::ranges::minmax(files.numbers);
    return highest - lowest >= std::ssize(files.numbers);
}

std::optional<int> decimalsOf(const ImportedSet& files, const Job& job) {
    constexpr int kMaxDecimals = 8;
    size_t most = 0;
    for (const ImportedSet::Series& series : files.series) {
        const PathsPtr first =
            yieldMonths(series.id) || isReturnPart(series.id) ? series.paths.load(0, 1, job) : nullptr;
        for (int month = 0; first && month <= files.months; month += files.step) {
            std::string digits;
            appendFloat(digits, *first->row(month));
            most = std::max(most, digits.size() - std::min(digits.find('.'), digits.size() - 1) - 1);
        }
    }
    return most <= kMaxDecimals ? std::optional(static_cast<int>(most)) : std::nullopt;
}

} // namespace plumb
