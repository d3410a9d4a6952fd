#include "app/cli/option_messages.h"

#include <fmt/format.h>

namespace plumb {
namespace {

std::string flagAdvice(UserOption option) {
    switch (option) {
    case UserOption::Step:
        return " Use --step.";
    case UserOption::Factors:
        return " Use --factors.";
    case UserOption::Units:
        return " Use --units.";
    case UserOption::DateOrder:
        return " Use --date-order to say it.";
    case UserOption::StartDate:
        return " Use --start.";
    case UserOption::Mapping:
        return " --write-mapping FILE saves a guess to correct, and --mapping FILE uses it.";
    case UserOption::Sheet:
        return " Use --sheet NAME.";
    case UserOption::Column:
        return " Use --column ROLE=HEADING; --help lists the roles.";
    case UserOption::HeaderLine:
        return " Use --header-line.";
    case UserOption::DecimalMark:
        return " Use --decimal-mark point or --decimal-mark comma.";
    case UserOption::ExclusionFiles:
        return " Use --exclusion.";
    case UserOption::NearestCorrelations:
        return " --nearest-correlations takes them.";
    case UserOption::Parameter:
        return " Use --set.";
    case UserOption::ScenarioNumbers:
        return " Use --first or --numbers.";
    case UserOption::FitToFiles:
        return " Use calibrate --like.";
    case UserOption::Limits:
        return " See --help for the range.";
    case UserOption::TableNumber:
    case UserOption::TimeUnit:
    case UserOption::None:
        break;
    }
    return {};
}

} // namespace

std::string messageWithFlagAdvice(const InputError& error) {
    return error.what() + flagAdvice(error.suggestedOption());
}

void noteIneffectiveOptions(const RunOptions& options, Notices& notices) {
    const bool readsYields = options.curve || options.replay || !options.histories.empty();
    for (const auto& [option, idle] : {std::pair("--units", options.units && !readsYields),
                                       {"--date-order", options.dateOrder && !readsYields},
                                       {"--sheet", options.sheet && !readsYields && !options.shocks &&
                                                       !options.numbers && options.results.empty()}})
        if (idle)
            notices.push_back(
                fmt::format("{} has no effect: there is no curve file to read with it.", option));
    if (options.resultsTable != TableChoices() && options.results.empty())
        notices.emplace_back("The options for reading a table have no effect without --results.");
    if (options.shocks && options.seed)
        notices.emplace_back("--seed has no effect on the rates: the shock file drives them.");
}

} // namespace plumb
