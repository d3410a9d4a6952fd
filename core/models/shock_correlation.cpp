#include "core/models/shock_correlation.h"

#include "core/text/input_error.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr double kRounding = 1e-12;

using Cell = std::pair<size_t, size_t>;

/// Returns the pairs that have parameters, sorted by how much they lower the smallest eigenvalue.
std::vector<Cell> cellsByBlame(const CorrelationBlock& block, const Matrix& matrix) {
    const std::vector<double> direction = smallestEigenpair(matrix).vector;
    std::vector<Cell> cells = transformed(block.keys, [](const auto& entry) { return entry.first; });
    std::ranges::stable_sort(cells, {}, [&](const Cell& cell) {
        return direction[cell.first] * direction[cell.second] * matrix[cell.first][cell.second];
    });
    return cells;
}

/// Returns the nearest matrix with no eigenvalue below the minimum, by Higham's alternating projections with
/// Dykstra's correction. The diagonal and the pairs without parameters stay as they are.
Matrix nearestCorrelationMatrix(const CorrelationBlock& block, const Matrix& given, double minEigenvalue) {
    const size_t size = given.size();
    Matrix valid = given;
    Matrix corrected = given;
    for (int round = 0; round < 2000; ++round) {
        const Matrix raised = withEigenvaluesAtLeast(corrected, minEigenvalue);
        double gap = 0;
        for (size_t row = 0; row < size; ++row)
            for (size_t column = 0; column < size; ++column) {
                const bool stated = block.keys.contains({std::max(row, column), std::min(row, column)});
                valid[row][column] = stated ? raised[row][column] : given[row][column];
                corrected[row][column] += valid[row][column] - raised[row][column];
                gap = std::max(gap, std::abs(valid[row][column] - raised[row][column]));
            }
        if (gap < 1e-9)
            break;
    }
    return valid;
}

} // namespace

Matrix CorrelationBlock::matrix(const Values& values) const {
    Matrix result(shocks.size(), std::vector<double>(shocks.size()));
    for (size_t i = 0; i < shocks.size(); ++i)
        result[i][i] = 1;
    for (const auto& [cell, key] : keys) {
        const double correlation = std::get<double>(values.at(key));
        result[cell.first][cell.second] = correlation;
        result[cell.second][cell.first] = correlation;
    }
    return result;
}

Parameter correlationParameter(std::string key, const std::string& first, const std::string& second,
                               double initial) {
    Parameter parameter{.key = std::move(key), .label = first + ", " + second, .group = "Shock correlations"};
    parameter.initial = initial;
    parameter.slider = {-1, 1};
    parameter.valid = parameter.slider;
    parameter.role = Parameter::Role::Correlation;
    parameter.help = fmt::format("The correlation of two shocks: {} and {}.", first, second);
    return parameter;
}

std::string whyInvalid(const CorrelationBlock& block, const Values& values) {
    const Matrix matrix = block.matrix(values);
    const double smallest = smallestEigenpair(matrix).value;
    if (smallest >= -kRounding)
        return {};
    std::vector<std::string> culprits;
    for (const auto& [row, column] : cellsByBlame(block, matrix))
        if (culprits.size() < 3 && matrix[row][column] != 0)
            culprits.push_back(fmt::format("{} with {} ({})", block.shocks[column].label,
                                           block.shocks[row].label, matrix[row][column]));
    return fmt::format(
        "no shocks can have these correlations: the smallest eigenvalue of the {0}×{0} matrix is "
        "{1:.2g}, and none may be negative. Most to blame are {2}.",
        matrix.size(), smallest, joinList(culprits, "and"));
}

Values nearestValidEntries(const CorrelationBlock& block, const Values& values) {
    // Rounding can lower the smallest eigenvalue, so its margin is doubled until the rounded matrix is valid.
    for (int doubling = 0;; ++doubling) {
        const Matrix valid =
            nearestCorrelationMatrix(block, block.matrix(values), std::ldexp(0.00025, doubling));
        Values changes;
        Values changed = values;
        for (const auto& [cell, key] : block.keys)
            if (const double rounded = std::round(1000 * valid[cell.first][cell.second]) / 1000 + 0.0;
                values.at(key) != Value(rounded)) {
                changes[key] = rounded;
                changed[key] = rounded;
            }
        if (whyInvalid(block, changed).empty())
            return changes;
    }
}

void checkCorrelations(const std::vector<CorrelationBlock>& blocks, const Values& values) {
    for (const CorrelationBlock& block : blocks) {
        const std::string why = whyInvalid(block, values);
        if (why.empty())
            continue;
        const Values nearest = nearestValidEntries(block, values);
        std::vector<std::string> settings;
        constexpr size_t kMaxListed = 6;
        for (const Cell& cell : cellsByBlame(block, block.matrix(values)))
            if (const auto change = nearest.find(block.keys.at(cell));
                change != nearest.end() && settings.size() < kMaxListed)
                settings.push_back(fmt::format("{}={}", change->first, std::get<double>(change->second)));
        if (nearest.size() > kMaxListed)
            settings.push_back(fmt::format("{} more changes", nearest.size() - kMaxListed));
        throw InputError(ErrorCode::InvalidCorrelation, block.title,
                         fmt::format("{} The nearest valid matrix has {}. Take those, or enter other "
                                     "correlations.",
                                     why, joinList(settings, "and")),
                         UserOption::NearestCorrelations);
    }
}

// Eigen's LLT refuses a singular matrix, and its LDLT reorders the shocks.
Matrix lowerCholesky(const Matrix& correlation) {
    const size_t size = correlation.size();
    Matrix lower(size, std::vector<double>(size));
    for (size_t row = 0; row < size; ++row)
        for (size_t column = 0; column <= row; ++column) {
            double rest = correlation[row][column];
            for (size_t k = 0; k < column; ++k)
                rest -= lower[row][k] * lower[column][k];
            if (column == row)
                lower[row][column] = rest > kRounding ? std::sqrt(rest) : 0;
            else if (lower[column][column] > 0)
                lower[row][column] = rest / lower[column][column];
        }
    return lower;
}

} // namespace plumb
