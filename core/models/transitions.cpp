#include "core/models/transitions.h"

#include "core/compute/matrix.h"
#include "core/models/moodys_tables.h"
#include "core/models/series.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace plumb {
namespace {

// The default matrix, in percent, is from Standard & Poor's CreditWeek of 15 April 1996, as reprinted in
// CreditMetrics – Technical Document. HY is BB, B and CCC as a destination, and the mean of BB and B as an
// origin. The diagonal absorbs the rounding.
constexpr std::array<std::array<double, kRatings.size()>, kRatings.size()> kPublished{{
    {90.81, 8.33, 0.68, 0.06, 0.12, 0},
    {0.70, 90.65, 7.79, 0.64, 0.22, 0},
    {0.09, 2.27, 91.05, 5.52, 1.01, 0.06},
    {0.02, 0.33, 5.95, 86.93, 6.59, 0.18},
    {0.015, 0.125, 0.455, 4.08, 92.195, 3.13},
    {0, 0, 0, 0, 0, 100},
}};

/// The largest error in the sum of a published row that rounding alone can explain.
constexpr double kRowSumRounding = 0.0005;

std::string rowName(size_t from) {
    return fmt::format("Transition matrix, row {}", kRatings.at(from).label);
}

} // namespace

std::string transitionKey(size_t from, size_t to) {
    return fmt::format("credit.transition.{}.{}", kRatings.at(from).id, kRatings.at(to).id);
}

Parameter transitionSourceParameter() {
    return {.key = kTransitionSourceKey,
            .label = "Matrix",
            .group = "Transitions",
            .initial = "entered",
            .choices = {{"entered", "As entered"},
                        {"moodys-2018", "Moody's, 1983 to 2018",
                         "The transition matrix is Moody's for 1983 to 2018, grouped into five classes. The "
                         "default premiums and modulator were fitted with Standard & Poor's matrix."}},
            .help = "The entries start as Standard & Poor's of 1996."};
}

std::vector<Parameter> transitionParameters() {
    std::vector<Parameter> parameters;
    for (size_t from = 0; from < kRatings.size(); ++from)
        for (size_t to = 0; to < kRatings.size(); ++to) {
            Parameter& parameter = parameters.emplace_back(Parameter{.key = transitionKey(from, to)});
            parameter.label = fmt::format("{} to {}", kRatings.at(from).label, kRatings.at(to).label);
            parameter.group = "Transitions";
            parameter.unit = Unit::Percent;
            parameter.initial = fromDisplay(kPublished.at(from).at(to), Unit::Percent);
            parameter.slider = {0, 1};
            parameter.valid = parameter.slider;
            parameter.when = {kTransitionSourceKey, {"entered"}};
            parameter.role = Parameter::Role::Transition;
            parameter.help = "The chance of this move within an average year.";
        }
    return parameters;
}

Matrix readTransitionMatrix(const Values& values, Notices& notices) {
    if (values.at(kTransitionSourceKey) != Value("entered"))
        return groupedTransitions();
    Matrix matrix(kRatings.size());
    for (size_t from = 0; from < kRatings.size(); ++from) {
        std::vector<double>& row = matrix[from];
        for (size_t to = 0; to < kRatings.size(); ++to)
            row.push_back(std::get<double>(values.at(transitionKey(from, to))));
        const double sum = std::accumulate(row.begin(), row.end(), 0.0);
        if (from == kDefaultState && (row[kDefaultState] != 1 || sum != 1))
            throw InputError(ErrorCode::InvalidModel, rowName(from),
                             "default must be absorbing. Put 100% under Default, and 0 elsewhere.");
        if (std::abs(sum - 1) > kRowSumRounding || row[from] + 1 - sum < 0)
            throw InputError(ErrorCode::InvalidSum, rowName(from),
                             "it sums to " + formatValue(sum, Unit::Percent) +
                                 ", not 100%. Correct an entry, or spread withdrawn ratings over the row.");
        if (std::abs(sum - 1) > 1e-9)
            notices.push_back(
                fmt::format("{} sums to {}. The difference was taken as rounding, on the diagonal.",
                            rowName(from), formatValue(sum, Unit::Percent)));
        row[from] += 1 - sum;
    }
    return matrix;
}

// The repair is the first method of Israel, Rosenthal and Wei: each negative intensity becomes zero, and the
// diagonal absorbs the change.
Matrix transitionGenerator(const Matrix& transitions, Notices& notices) {
    std::optional<Matrix> generator = matrixLog(transitions);
    if (!generator) {
        size_t weakest = 0;
        for (size_t row = 0; row < kDefaultState; ++row)
            weakest = transitions[row][row] < transitions[weakest][weakest] ? row : weakest;
        throw InputError(ErrorCode::InvalidModel, rowName(weakest),
                         "no process in continuous time has this matrix. Let more of the "
                         "class keep its rating; over half is always enough.");
    }
    int repaired = 0;
    for (size_t from = 0; from < kRatings.size(); ++from) {
        std::vector<double>& row = (*generator)[from];
        row[from] = 0;
        for (double& intensity : row) {
            repaired += intensity < -1e-12 ? 1 : 0;
            intensity = from == kDefaultState ? 0 : std::max(intensity, 0.0);
        }
        row[from] = -std::accumulate(row.begin(), row.end(), 0.0);
    }
    if (repaired == 0)
        return *generator;
    const Matrix implied = matrixExp(*generator, 1);
    double moved = 0;
    for (size_t from = 0; from < kDefaultState; ++from)
        for (size_t to = 0; to < kRatings.size(); ++to)
            moved = std::max(moved, std::abs(implied[from][to] - transitions[from][to]));
    notices.push_back(
        fmt::format("The transition matrix's logarithm is not a valid generator, so its negative intensities "
                    "({}) were set to zero. No one-year chance moves by more than {}.",
                    repaired, formatFixed(moved, Unit::Percent, 3)));
    return *generator;
}

} // namespace plumb
