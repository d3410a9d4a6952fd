#include "core/models/equity/fund_correlations.h"

#include "core/models/series.h"

#include <fmt/format.h>

namespace plumb {
namespace {

constexpr std::array<IdAndLabel, kFundShockCount> kShocks{{{"us_volatility", "US volatility"},
                                                           {"us_return", "US return"},
                                                           {"intl_volatility", "Intl volatility"},
                                                           {"intl_return", "Intl return"},
                                                           {"small_volatility", "Small volatility"},
                                                           {"small_return", "Small return"},
                                                           {"aggr_volatility", "Aggr volatility"},
                                                           {"aggr_return", "Aggr return"},
                                                           {"money", "Money"},
                                                           {"govt_intermediate", "Government"},
                                                           {"corp_long", "Corporate"}}};

// clang-format off
constexpr std::array kLowerTriangle{
    -0.249,
     0.318, -0.046,
    -0.082,  0.630, -0.157,
     0.625, -0.123,  0.259, -0.063,
    -0.169,  0.829, -0.050,  0.515, -0.276,
     0.309, -0.136,  0.236, -0.098,  0.377, -0.142,
    -0.183,  0.665, -0.074,  0.558, -0.180,  0.649, -0.284,
     0.023, -0.120, -0.066, -0.105,  0.034, -0.106,  0.026,  0.034,
     0.075,  0.192,  0.034,  0.130,  0.028,  0.067,  0.006, -0.091,  0.047,
     0.080,  0.393,  0.044,  0.234,  0.054,  0.267,  0.045, -0.002, -0.028, 0.697};
// clang-format on

const char* sectionOf(size_t shock) {
    return shock < kEquityShockCount ? "equity" : "funds";
}

std::string fundCorrelationKey(size_t later, size_t earlier) {
    return fmt::format("{}.correlation.{}.{}", sectionOf(later), kShocks.at(later).id,
                       kShocks.at(earlier).id);
}

} // namespace

CorrelationBlock::Member fundShock(size_t shock) {
    return {fmt::format("{}.{}", sectionOf(shock), kShocks.at(shock).id), kShocks.at(shock).label};
}

Parameter fundCorrelationParameter(size_t later, size_t earlier) {
    return correlationParameter(fundCorrelationKey(later, earlier), kShocks.at(earlier).label,
                                kShocks.at(later).label,
                                kLowerTriangle.at(later * (later - 1) / 2 + earlier));
}

CorrelationBlock fundCorrelationBlock(const std::string& title, const std::vector<size_t>& shocks) {
    CorrelationBlock block{.title = title};
    for (size_t row = 0; row < shocks.size(); ++row) {
        block.shocks.push_back(fundShock(shocks[row]));
        for (size_t column = 0; column < row; ++column)
            block.keys[{row, column}] = fundCorrelationKey(shocks[row], shocks[column]);
    }
    return block;
}

std::vector<size_t> equityShocksOf(const Values& values) {
    const Value& model = values.at("equity.model");
    if (model == Value("slv"))
        return {0, 1, 2, 3, 4, 5, 6, 7};
    return model == Value("jump") ? std::vector<size_t>{1, 3, 5, 7} : std::vector<size_t>();
}

} // namespace plumb
