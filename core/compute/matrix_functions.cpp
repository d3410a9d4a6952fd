#include "core/compute/matrix_functions.h"

#include "core/compute/eigen_matrix.h"

#include <Eigen/Eigenvalues>
#include <unsupported/Eigen/MatrixFunctions>

namespace plumb {

Matrix exponentialOf(const Matrix& matrix, double time) {
    return fromEigen((time * toEigen(matrix)).exp());
}

std::optional<Matrix> logarithmOf(const Matrix& matrix) {
    const Eigen::MatrixXcd complex = toEigen(matrix);
    const Eigen::ComplexEigenSolver<Eigen::MatrixXcd> solver(complex, false);
    for (const std::complex<double> value : solver.eigenvalues())
        if (value.real() < 1e-9 && std::abs(value.imag()) < 1e-9)
            return std::nullopt;
    const Eigen::MatrixXcd logarithm = complex.log();
    return fromEigen(logarithm.real());
}

std::vector<EigenMode> modesOf(const Matrix& matrix) {
    const Eigen::ComplexEigenSolver<Eigen::MatrixXcd> solver(Eigen::MatrixXcd(toEigen(matrix)));
    const Eigen::MatrixXcd& vectors = solver.eigenvectors();
    const Eigen::VectorXcd shares = vectors.partialPivLu().solve(Eigen::VectorXcd::Ones(vectors.rows()));
    // Huge shares cancel one another, and take the digits with them.
    if (!shares.allFinite() || shares.norm() > 1e7)
        return {};
    std::vector<EigenMode> modes;
    for (Eigen::Index mode = 0; mode < vectors.cols(); ++mode) {
        const Eigen::VectorXcd weights = vectors.col(mode) * shares(mode);
        modes.push_back({solver.eigenvalues()(mode), {weights.begin(), weights.end()}});
    }
    return modes;
}

} // namespace plumb
