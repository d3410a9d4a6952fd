#include "core/models/moodys_tables.h"

#include "core/files/bundled.h"
#include "core/files/delimited.h"
#include "core/models/series.h"
#include "core/text/algorithms.h"

#include <algorithm>
#include <numeric>

namespace plumb {
namespace {

/// Reads a bundled table of percentages as decimals, without its row and column headings.
Matrix readPercentages(const std::string& file) {
    const std::vector<Row> rows = readDelimited(bundledText("credit/" + file).value(), file);
    const auto parse = [](const std::string& cell) {
        return parseQuantity(cell).value().value(Unit::Percent);
    };
    return transformed(std::span(rows).subspan(1),
                       [&](const Row& row) { return transformed(std::span(row.cells).subspan(1), parse); });
}

/// Scales the row so that it sums to 1.
void normalizeRow(std::vector<double>& row) {
    const double sum = std::accumulate(row.begin(), row.end(), 0.0);
    for (double& probability : row)
        probability /= sum;
}

/// Returns 0 for Aaa, 1 for Aa, and so on up to 6 for Caa and below.
size_t letterClassOf(size_t notch) {
    return std::min<size_t>((notch + 2) / 3, 6);
}

} // namespace

const Matrix& notchTransitions() {
    static const Matrix transitions = [] {
        Matrix matrix = readPercentages("rating-migration-1983-2018.csv");
        for (std::vector<double>& row : matrix) {
            row.erase(row.begin() + kNotchCount);
            normalizeRow(row);
        }
        matrix.emplace_back(kNotchCount + 1).back() = 1;
        return matrix;
    }();
    return transitions;
}

Matrix groupedTransitions() {
    constexpr size_t kCaa1 = 16;
    const auto classOf = [](size_t notch) {
        return notch == kNotchCount ? kDefaultState : std::min(letterClassOf(notch), kHighYield);
    };
    Matrix grouped(kRatings.size(), std::vector<double>(kRatings.size()));
    for (size_t from = 0; from < kCaa1; ++from)
        for (size_t to = 0; to <= kNotchCount; ++to)
            grouped[classOf(from)][classOf(to)] += notchTransitions()[from][to];
    grouped[kDefaultState][kDefaultState] = 1;
    std::ranges::for_each(grouped, normalizeRow);
    return grouped;
}

double observedDefaultRate(size_t notch, int years) {
    static const Matrix observed = readPercentages("cumulative-defaults-1983-2018.csv");
    const std::vector<double>& row = observed.at(letterClassOf(notch));
    return years >= 1 && years <= std::ssize(row) ? row[static_cast<size_t>(years) - 1] : kUndefined;
}

} // namespace plumb
