// Reproduces the random numbers of the Academy's workbook.
#pragma once

#include <string>
#include <vector>

namespace plumb {

/// The workbook has seeds for scenarios 1 through this number.
inline constexpr int kWorkbookScenarios = 10'000;

/// A sequence of random numbers. Each scenario has one for its rates and another for its funds.
struct WorkbookStream {
    /// The seed is the scenario's number plus this offset.
    int seedOffset;
    /// The names of the shocks, in the order in which each month draws them.
    std::vector<std::string> shocks;
};

const WorkbookStream& workbookRateStream();
const WorkbookStream& workbookFundStream();

/// Returns the first `count` draws of the workbook's generator, which shuffles three congruential generators.
std::vector<double> workbookUniforms(int seed, size_t count);
/// Applies Acklam's inverse normal CDF to each draw, without refinement, as the workbook does.
std::vector<double> acklamNormals(const std::vector<double>& uniforms);
/// Returns a scenario's independent normals for the stream's first `count` shocks, as [shock][month − 1].
std::vector<std::vector<double>> workbookNormals(const WorkbookStream& stream, size_t count, int number,
                                                 size_t months);

} // namespace plumb
