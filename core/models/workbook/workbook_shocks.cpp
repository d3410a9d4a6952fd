#include "core/models/workbook/workbook_shocks.h"

#include "core/models/workbook/workbook_random.h"

#include <algorithm>

namespace plumb {
namespace {

constexpr const char* kRandomNumbersKey = "rates.random_numbers";

std::vector<PathsPtr> drawFirstShocks(const WorkbookStream& stream, size_t count, const RecipeContext& work) {
    const RecipeOutputs shocks(work, std::vector(count, true));
    for (size_t shock = 0; shock < count; ++shock)
        shocks.start(shock, 0);
    const auto months = static_cast<size_t>(work.months);
    forEachBlock(work.scenarios, work.job, [&](Block block) {
        std::vector<std::array<ExactPath, kLanes>> lanes(count);
        for (size_t first = block.first; first < block.first + block.count; first += kLanes) {
            for (size_t lane = 0; lane < kLanes; ++lane) {
                std::vector<ExactPath> normals =
                    workbookNormals(stream, count, work.scenarioNumber(first + lane), months);
                for (size_t shock = 0; shock < count; ++shock)
                    lanes[shock][lane] = std::move(normals[shock]);
            }
            for (size_t shock = 0; shock < count; ++shock)
                shocks.store(shock, first, lanes[shock], 1);
        }
    });
    return shocks.finish();
}

} // namespace

bool selectsWorkbookRandomNumbers(const Values& values) {
    const auto chosen = values.find(kRandomNumbersKey);
    return chosen != values.end() && chosen->second == Value("workbook");
}

void selectPhiloxRandomNumbers(Values& values) {
    if (selectsWorkbookRandomNumbers(values))
        values[kRandomNumbersKey] = "own";
}

std::map<std::string, PathsPtr> drawWorkbookShocks(const std::string& name, const RecipeContext& work) {
    std::map<std::string, PathsPtr> drawn;
    for (const WorkbookStream* stream : {&workbookRateStream(), &workbookFundStream()}) {
        const std::vector<std::string>& names = stream->shocks;
        const auto place = static_cast<size_t>(std::ranges::find(names, name) - names.begin());
        if (place == names.size())
            continue;
        // The three rate shocks are usually needed together.
        const size_t count = stream == &workbookRateStream() ? names.size() : place + 1;
        const std::vector<PathsPtr> shocks = drawFirstShocks(*stream, count, work);
        for (size_t shock = 0; shock < count; ++shock)
            drawn[names[shock]] = shocks[shock];
    }
    return drawn;
}

} // namespace plumb
