// Prints the pickers' errors on contracts that the balanced one has not seen, and its time for 1,000 of
// 10,000.

#include "tests/support/picker_trial.h"

#include <fmt/format.h>

#include <chrono>
#include <numeric>

using namespace plumb;

namespace {

std::vector<std::string> rowsOf(const PickerError& error) {
    if (error.isRare)
        return {"Rare costs"};
    return {error.contract, "Ordinary, " + titleOf(error.measure), "Ordinary"};
}

} // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): An unexpected exception should end this program.
int main() {
    Engine engine;
    // By size and row, and then by picker.
    std::map<std::pair<int, std::string>, std::map<Picker, std::vector<double>>> errors;
    for (const char* preset : {"airg", "three-factor-2026"})
        for (int seed = 141; seed <= 160; ++seed) {
            RunRequest request = calibrationRequest(preset, "2025-12-31");
            request.simulation().seed = seed;
            for (const int size : {200, 1000})
                for (const Picker picker : {Picker::Academy, Picker::Balanced})
                    for (const PickerError& each : measurePickerErrors(request, size, picker, engine))
                        for (const std::string& row : rowsOf(each))
                            errors[{size, row}][picker].push_back(each.error);
        }
    fmt::print("{:36}{:>28}{:>28}\n", "Count; RMS, mean, median size", "Academy", "Balanced");
    for (const auto& [row, byPicker] : errors) {
        fmt::print("{:5} {:24}{:6}", row.first, row.second, byPicker.begin()->second.size());
        for (const auto& [picker, all] : byPicker) {
            std::vector<double> sizes(all.size());
            std::ranges::transform(all, sizes.begin(), [](double error) { return std::abs(error); });
            const auto count = static_cast<double>(all.size());
            fmt::print("{:9.2f}%{:+8.2f}%{:8.2f}%",
                       100 * std::sqrt(std::inner_product(all.begin(), all.end(), all.begin(), 0.0) / count),
                       100 * std::accumulate(all.begin(), all.end(), 0.0) / count,
                       100 * RankedValues(sizes).percentile(0.5));
        }
        fmt::print("\n");
    }

    const ScenarioSet set = engine.scenarios(calibrationRequest("three-factor-2026", "2025-12-31"));
    set.fetch(seriesReadByPicker(set, Picker::Balanced), {});
    const auto started = std::chrono::steady_clock::now();
    pickScenarios(set, 1000, Picker::Balanced, {});
    fmt::print("1,000 of 10,000: {:.2f} s\n",
               std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count());
}
