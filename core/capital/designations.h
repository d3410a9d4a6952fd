// Lists the NAIC's bond designations with their published risk-based capital factors.
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace plumb {

/// An NAIC designation category, with the ratings that map to it and its life factor of 2021, before tax.
struct Designation {
    std::string_view name;
    std::string_view moodys;
    /// The equivalent rating on the scale of S&P and Fitch.
    std::string_view others;
    double factor;
};

/// The first 19 designations are Moody's notches, in the order of its matrix. Only they are simulated.
inline constexpr size_t kSimulatedDesignations = 19;
// clang-format off
inline constexpr std::array<Designation, 21> kDesignations{{
    {"1.A", "Aaa", "AAA", 0.00158},   {"1.B", "Aa1", "AA+", 0.00271},   {"1.C", "Aa2", "AA", 0.00419},
    {"1.D", "Aa3", "AA-", 0.00523},   {"1.E", "A1", "A+", 0.00657},     {"1.F", "A2", "A", 0.00816},
    {"1.G", "A3", "A-", 0.01016},     {"2.A", "Baa1", "BBB+", 0.01261}, {"2.B", "Baa2", "BBB", 0.01523},
    {"2.C", "Baa3", "BBB-", 0.02168}, {"3.A", "Ba1", "BB+", 0.03151},   {"3.B", "Ba2", "BB", 0.04537},
    {"3.C", "Ba3", "BB-", 0.06017},   {"4.A", "B1", "B+", 0.07386},     {"4.B", "B2", "B", 0.09535},
    {"4.C", "B3", "B-", 0.12428},     {"5.A", "Caa1", "CCC+", 0.16942}, {"5.B", "Caa2", "CCC", 0.23798},
    {"5.C", "Caa3", "CCC-", 0.30},    {"6", "Ca", "CC", 0.30},          {"Exempt", "", "", 0}}};
// clang-format on
inline constexpr size_t kExemptIndex = 20;

/// Returns the kDesignations index of text such as "2.B", "NAIC 2B", "2.B FE", "Baa2" or "BBB", or nullopt.
std::optional<size_t> findDesignation(std::string_view text);

/// Returns the NAIC's size factor, which multiplies the charge of a portfolio. `issuers` must be positive.
double publishedSizeFactor(int issuers);

} // namespace plumb
