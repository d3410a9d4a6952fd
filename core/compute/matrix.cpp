#include "core/compute/matrix.h"
#include "core/compute/eigen_matrix.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>

namespace plumb {
namespace {

std::vector<double> toVector(const Eigen::VectorXd& vector) {
    return {vector.data(), vector.data() + vector.size()};
}

} // namespace

Eigenpair smallestEigenpair(const Matrix& symmetric) {
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(toEigen(symmetric));
    return {solver.eigenvalues()(0), toVector(solver.eigenvectors().col(0))};
}

Matrix withEigenvaluesAtLeast(const Matrix& symmetric, double least) {
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(toEigen(symmetric));
    const Eigen::MatrixXd scaled = solver.eigenvectors() * solver.eigenvalues().cwiseMax(least).asDiagonal();
    return fromEigen(scaled.lazyProduct(solver.eigenvectors().transpose()).transpose());
}

std::vector<double> solveLinear(const Matrix& square, const std::vector<double>& target) {
    return toVector(
        toEigen(square).partialPivLu().solve(Eigen::VectorXd::Map(target.data(), std::ssize(target))));
}

// The answer is the plain fit on some subset of the columns, and there are few enough to try them all.
std::vector<double> nonNegativeLeastSquares(const Matrix& design, const std::vector<double>& target) {
    const Eigen::MatrixXd whole = toEigen(design);
    const Eigen::VectorXd wanted = Eigen::VectorXd::Map(target.data(), std::ssize(target));
    Eigen::VectorXd best = Eigen::VectorXd::Zero(whole.cols());
    double leastError = wanted.squaredNorm();
    for (int subset = 1; subset < 1 << whole.cols(); ++subset) {
        Eigen::MatrixXd part = whole;
        for (Eigen::Index column = 0; column < whole.cols(); ++column)
            part.col(column) *= (subset >> column) & 1;
        const Eigen::MatrixXd normal = part.transpose().lazyProduct(part);
        const Eigen::VectorXd fit = normal.ldlt().solve(part.transpose() * wanted);
        if (const double error = (whole * fit - wanted).squaredNorm();
            fit.minCoeff() >= 0 && error < leastError) {
            best = fit;
            leastError = error;
        }
    }
    return toVector(best);
}

} // namespace plumb
