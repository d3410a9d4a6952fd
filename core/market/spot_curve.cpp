#include "core/market/spot_curve.h"

#include "core/text/number.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {

Spots bootstrapSpots(const Start& start) {
    const Curve curve = start.curve();
    Quotes quotes;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        quotes[kTenorYears.at(tenor)] = curve[tenor];
    if (start.quotedOneMonth)
        quotes[nodeYears(0)] = *start.quotedOneMonth + start.shift;

    Spots spots{};
    double annuity = 0;
    for (size_t node = 0; node < kNodeCount; ++node) {
        const double years = nodeYears(node);
        const double yield = interpolate(quotes, years);
        // Under six months, a par bond is bought with the interest accrued since its last coupon.
        const double price =
            (years < 0.5 ? 1 + yield * (0.5 - years) : 1 - yield * annuity) / (1 + yield / 2);
        if (price <= 0)
            throw InputError(ErrorCode::InvalidModel, "start",
                             fmt::format("no bond prices give these par yields: the curve rises too "
                                         "steeply to {} at {} years. Lower the long end.",
                                         formatFixed(yield, Unit::Percent, 2), years));
        annuity += years < 0.5 ? 0 : price / 2;
        spots.at(node) = -std::log(price) / years;
    }
    return spots;
}

} // namespace plumb
