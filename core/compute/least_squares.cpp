#include "core/compute/least_squares.h"

#include <numeric>
#include <unsupported/Eigen/LevenbergMarquardt>

namespace plumb {
namespace {

class ResidualFunctor : public Eigen::DenseFunctor<double> {
public:
    ResidualFunctor(const ResidualFunction& residuals, const std::vector<double>& start, double step)
        : DenseFunctor(static_cast<int>(start.size()), static_cast<int>(residuals(start).size())),
          m_residuals(residuals), m_step(step) {}

    int operator()(const Eigen::VectorXd& point, Eigen::VectorXd& residuals) const {
        residuals = at(point);
        return 0;
    }

    int df(const Eigen::VectorXd& point, Eigen::MatrixXd& jacobian) const {
        for (Eigen::Index axis = 0; axis < point.size(); ++axis) {
            const Eigen::VectorXd offset = m_step * Eigen::VectorXd::Unit(point.size(), axis);
            jacobian.col(axis) = (at(point + offset) - at(point - offset)) / (2 * m_step);
        }
        return 0;
    }

    Eigen::VectorXd at(const Eigen::VectorXd& point) const {
        constexpr double kRejected = 1e50;
        const std::vector<double> values = m_residuals({point.begin(), point.end()});
        const auto residuals = Eigen::VectorXd::Map(values.data(), std::ssize(values)).array();
        return residuals.isFinite().select(residuals, kRejected);
    }

private:
    const ResidualFunction& m_residuals;
    double m_step;
};

} // namespace

double sumOfSquares(const std::vector<double>& residuals) {
    return std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0);
}

LeastSquaresFit minimizeSquares(const ResidualFunction& residuals, const std::vector<double>& start,
                                double step) {
    constexpr int kMaxEvaluations = 200;
    ResidualFunctor functor(residuals, start, step);
    Eigen::VectorXd point = Eigen::VectorXd::Map(start.data(), std::ssize(start));
    Eigen::LevenbergMarquardt solver(functor);
    solver.setMaxfev(kMaxEvaluations);
    solver.minimize(point);

    Eigen::MatrixXd jacobian(functor.values(), functor.inputs());
    functor.df(point, jacobian);
    const Eigen::MatrixXd upper = jacobian.householderQr().matrixQR().topRows(point.size());
    const Eigen::VectorXd errors = upper.triangularView<Eigen::Upper>()
                                       .solve(Eigen::MatrixXd::Identity(point.size(), point.size()))
                                       .rowwise()
                                       .norm();
    return {{point.begin(), point.end()}, {errors.begin(), errors.end()}};
}

} // namespace plumb
