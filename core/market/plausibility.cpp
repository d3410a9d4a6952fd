#include "core/market/plausibility.h"

#include "core/text/number.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

using Quote = std::pair<double, double>;

std::string describeQuote(const Quote& quote) {
    const auto& [years, yield] = quote;
    return fmt::format("{:.3g}{} yield is {}", years < 1 ? 12 * years : years, years < 1 ? 'M' : 'Y',
                       formatValue(yield, Unit::Percent));
}

/// Returns the gap between two yields as a multiple of a gap that no curve since 1953 has reached.
double distance(const Quote& quote, const Quote& other) {
    return std::abs(quote.second - other.second) /
           (0.0125 + 0.025 * std::abs(std::log(quote.first / other.first)));
}

} // namespace

std::optional<ImplausibleQuote> findImplausibleQuote(const Quotes& quotes) {
    for (const Quote quote : quotes)
        if (quote.second < kMinYield || quote.second > kMaxYield)
            return ImplausibleQuote{fmt::format("the {}. That looks like {}.", describeQuote(quote),
                                                quote.second < -0.9
                                                    ? "a code for a missing figure: leave the cell empty"
                                                    : "a slip of the units: correct it, or state them"),
                                    true};
    std::optional<ImplausibleQuote> suspect;
    double farthest = 1;
    for (auto quote = quotes.begin(); quotes.size() > 1 && quote != quotes.end(); ++quote) {
        const Quote shorter = quote == quotes.begin() ? *std::next(quote) : *std::prev(quote);
        const Quote longer = std::next(quote) == quotes.end() ? shorter : Quote(*std::next(quote));
        // Bills have yielded nothing while the next tenor was still under 1%.
        if (quote->second == 0 && std::min(shorter.second, longer.second) >= 0.01)
            return ImplausibleQuote{
                fmt::format("the {}, and the {}. That looks like a missing figure: leave the cell empty.",
                            describeQuote(*quote), describeQuote(shorter)),
                true};
        // A typo makes a neighbor at the curve's end look odd too, so an interior quote takes priority.
        const bool interior = shorter != longer;
        if (const double apart = std::min(distance(*quote, shorter), distance(*quote, longer));
            apart > 1 && (interior ? 10 : 1) * apart > farthest) {
            farthest = (interior ? 10 : 1) * apart;
            suspect = ImplausibleQuote{fmt::format("the {}, and the {}. That looks mistyped.",
                                                   describeQuote(*quote), describeQuote(shorter))};
        }
    }
    return suspect;
}

} // namespace plumb
