#include "core/compute/matrix.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <Eigen/QR>
#include <unsupported/Eigen/MatrixFunctions>

namespace plumb {
namespace {

Eigen::MatrixXd toEigen(const Matrix& matrix) {
    Eigen::MatrixXd result(std::ssize(matrix), std::ssize(matrix.front()));
    for (Eigen::Index row = 0; row < result.rows(); ++row)
        result.row(row) = Eigen::RowVectorXd::Map(matrix[static_cast<size_t>(row)].data(), result.cols());
    return result;
}

Matrix fromEigen(const Eigen::MatrixXd& matrix) {
    Matrix result;
    for (const auto& row : matrix.rowwise())
        result.emplace_back(row.begin(), row.end());
    return result;
}

std::vector<double> toVector(const Eigen::VectorXd& vector) {
    return {vector.data(), vector.data() + vector.size()};
}

} // namespace

Eigenpair smallestEigenpair(const Matrix& symmetric) {
    return eigenpairs(symmetric).back();
}

std::vector<Eigenpair> eigenpairs(const Matrix& symmetric) {
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(toEigen(symmetric));
    std::vector<Eigenpair> pairs;
    for (Eigen::Index i = solver.eigenvalues().size(); i-- > 0;)
        pairs.push_back({solver.eigenvalues()(i), toVector(solver.eigenvectors().col(i))});
    return pairs;
}

Matrix pseudoInverse(const Matrix& design) {
    const Eigen::Index rows = std::ssize(design);
    return fromEigen(toEigen(design).colPivHouseholderQr().solve(Eigen::MatrixXd::Identity(rows, rows)));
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

std::vector<double> linearLeastSquares(const Matrix& design, const std::vector<double>& target) {
    return toVector(
        toEigen(design).colPivHouseholderQr().solve(Eigen::VectorXd::Map(target.data(), std::ssize(target))));
}

// The solution is the unconstrained fit on some subset of the columns, and there are few enough to try all.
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

Matrix matrixExp(const Matrix& matrix, double time) {
    return fromEigen((time * toEigen(matrix)).exp());
}

std::optional<Matrix> matrixLog(const Matrix& matrix) {
    const Eigen::MatrixXcd complex = toEigen(matrix);
    const Eigen::ComplexEigenSolver<Eigen::MatrixXcd> solver(complex, false);
    for (const std::complex<double> value : solver.eigenvalues())
        if (value.real() < 1e-9 && std::abs(value.imag()) < 1e-9)
            return std::nullopt;
    const Eigen::MatrixXcd logarithm = complex.log();
    return fromEigen(logarithm.real());
}

std::vector<EigenMode> eigenmodes(const Matrix& matrix) {
    const Eigen::ComplexEigenSolver<Eigen::MatrixXcd> solver(Eigen::MatrixXcd(toEigen(matrix)));
    const Eigen::MatrixXcd& vectors = solver.eigenvectors();
    const Eigen::VectorXcd shares = vectors.partialPivLu().solve(Eigen::VectorXcd::Ones(vectors.rows()));
    // Huge coefficients cancel one another and leave no significant digits.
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
