#include "core/models/shock_correlation.h"

#include <Eigen/Eigenvalues>

#include <cmath>

namespace plumb {
namespace {

constexpr double kRounding = 1e-12;

Eigen::MatrixXd toEigen(const Matrix& matrix) {
    const auto size = static_cast<Eigen::Index>(matrix.size());
    Eigen::MatrixXd result(size, size);
    for (Eigen::Index row = 0; row < size; ++row)
        result.row(row) = Eigen::RowVectorXd::Map(matrix[static_cast<size_t>(row)].data(), size);
    return result;
}

} // namespace

double smallestEigenvalue(const Matrix& symmetric) {
    return Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(toEigen(symmetric)).eigenvalues()(0);
}

bool isValidCorrelation(const Matrix& correlation) {
    return smallestEigenvalue(correlation) >= -kRounding;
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
