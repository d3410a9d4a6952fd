#pragma once

#include "core/compute/matrix.h"

#include <Eigen/Core>

namespace plumb {

inline Eigen::MatrixXd toEigen(const Matrix& matrix) {
    Eigen::MatrixXd result(std::ssize(matrix), std::ssize(matrix.front()));
    for (Eigen::Index row = 0; row < result.rows(); ++row)
        result.row(row) = Eigen::RowVectorXd::Map(matrix[static_cast<size_t>(row)].data(), result.cols());
    return result;
}

inline Matrix fromEigen(const Eigen::MatrixXd& matrix) {
    Matrix result;
    for (const auto& row : matrix.rowwise())
        result.emplace_back(row.begin(), row.end());
    return result;
}

} // namespace plumb
