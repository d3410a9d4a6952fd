#include "core/io/imports/scenario_import.h"

#include "core/files/disk.h"
#include "core/files/text_file.h"
#include "core/io/audit/workbook_audit.h"
#include "core/io/imports/scenario_checks.h"
#include "core/io/imports/scenario_reading.h"
#include "core/market/curve_match.h"
#include "core/market/daily_yields.h"
#include "core/market/plausibility.h"
#include "core/models/series.h"
#include "core/run/result.h"
#include "core/stats/distribution.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace plumb {
namespace {

using Kind = Mapping::Kind;
using Factors = ImportOptions::Factors;

/// Cumulative factors move little from step to step beside their distance from 1, and end far from it. Empty
/// for a series that could be either, such as a money market fund's.
std::optional<Factors> factorsOf(const Paths& paths, int step) {
    double moves = 0, levels = 0, ends = 0;
    const int scenarios = std::min(paths.scenarios(), 200);
    for (int time = 1; time <= paths.months(); ++time)
        for (int i = 0; i < scenarios; ++i) {
            const double level = std::log(std::max(paths.row(time)[i], 1e-30F));
            moves += std::pow(level - std::log(std::max(paths.row(time - 1)[i], 1e-30F)), 2);
            levels += level * level;
            ends += time == paths.months() ? level * level / scenarios : 0;
        }
    if (paths.months() >= 4 && moves > 0.8 * levels)
        return Factors::Periodic;
    if (paths.months() >= 4 && moves < 0.55 * levels && std::sqrt(ends) > 0.02 * step)
        return Factors::Cumulative;
    return std::nullopt;
}

/// A fund that starts at another figure than 1 is an index, so it is cumulative.
void noteBase(WrittenSeries& series, std::optional<Factors> stated, Notices& notices) {
    const std::span<const float> first = series.paths.at(0);
    const float base = first.front();
    if (!(base > 0) ||
        std::ranges::any_of(first, [base](float each) { return std::abs(each / base - 1) > 1e-6; }))
        throw InputError(series.place + ", column 1", "a fund's first column is time zero, and must be the "
                                                      "same in every scenario, such as 1. Add that column.");
    if (base == 1)
        return;
    if (stated == Factors::Periodic)
        throw InputError(series.place, fmt::format("the fund starts at {}, as an index does, and was said to "
                                                   "hold each period's growth. Read it as cumulative.",
                                                   base));
    series.factorsUntold = false;
    notices.push_back(
        fmt::format("{} starts at {}, and was read as an index on that base.", series.place, base));
}

void tellFactors(WrittenScenarios& written, std::optional<Factors> stated, Notices& notices) {
    for (WrittenSeries& series : written.series)
        if (series.factorsUntold)
            noteBase(series, stated, notices);
    std::set<Factors> seen;
    for (const WrittenSeries& series : written.series)
        if (const auto own = series.factorsUntold ? factorsOf(series.paths, written.step) : std::nullopt)
            seen.insert(*own);
    std::map<Factors, std::vector<std::string>> told;
    for (WrittenSeries& series : written.series) {
        if (!series.factorsUntold)
            continue;
        std::optional<Factors> factors = stated ? stated : factorsOf(series.paths, written.step);
        if (!factors && seen.size() != 1)
            throw InputError(
                series.place,
                "these could be each period's growth factors or cumulative ones. Say which, in the "
                "import's options.",
                UserOption::Factors);
        factors = factors.value_or(seen.empty() ? Factors::Cumulative : *seen.begin());
        series.values = factors == Factors::Periodic ? Kind::Factor : Kind::Wealth;
        told[*factors].push_back(academyFileStem(series.id));
    }
    for (const auto& [factors, names] : told)
        notices.push_back(fmt::format("{} were read as {} factors.",
                                      told.size() == 1 ? "The funds" : listed(names, "and"),
                                      factors == Factors::Periodic ? "each period's growth" : "cumulative"));
}

/// For a fund that a mapping or a layout gives as cumulative. A few short scenarios can wander so by chance.
void checkCumulative(const WrittenSeries& series, int step, Notices& notices) {
    if (series.paths.months() < 12 || factorsOf(series.paths, step) != Factors::Periodic)
        return;
    const std::string doubt =
        "these look like each period's growth factors, and were to be read as cumulative "
        "wealth. If so, give them as factors in a mapping: values = \"factor\".";
    if (series.paths.scenarios() * series.paths.months() >= 120)
        throw InputError(series.place, doubt);
    notices.push_back(series.place + ": " + doubt);
}

void settleStep(WrittenScenarios& written, const ImportOptions& options,
                const std::optional<Manifest>& manifest, Notices& notices) {
    const int columns = written.steps() + 1;
    if (options.step && written.step > 0 && written.step != *options.step) {
        if (written.stepIsStated || written.step > 1)
            throw InputError(written.place,
                             fmt::format("its times are {} month{} apart, and the step was given as {}. "
                                         "Correct the step, or the unit of the times.",
                                         written.step, written.step == 1 ? "" : "s", *options.step));
        notices.push_back(fmt::format("The times were read as steps of {} months.", *options.step));
        written.step = 0;
    }
    if (written.step == 0)
        written.step = options.step.value_or(manifest                          ? manifest->step
                                             : columns == 361 || columns > 401 ? 1
                                                                               : 0);
    if (written.step == 0)
        throw InputError(written.place,
                         fmt::format("{} columns could be months, quarters or years. Say which, in "
                                     "the import's options.",
                                     columns),
                         UserOption::Step);
    if (written.steps() * written.step > kMostMonths)
        throw InputError(written.place,
                         fmt::format("{} steps of {} months are over the limit of 100 years. Check the step.",
                                     written.steps(), written.step));
}

void noteIdleOptions(const WrittenScenarios& written, const ImportOptions& options, Notices& notices) {
    const auto any = [&](auto test) { return std::ranges::any_of(written.series, test); };
    if (options.factors && !any([](const WrittenSeries& series) { return series.factorsUntold; }))
        notices.emplace_back("What the funds hold was given, and had no effect: it is for funds of the "
                             "Academy layout, and there are none.");
    const auto takesUnits = [&](const WrittenSeries& series) {
        return tenorOf(series.id) && (series.values == Kind::Decimal ||
                                      (series.values == Kind::Percent && options.units == Unit::Percent));
    };
    if (options.units && !any(takesUnits))
        notices.emplace_back("The units were given, and had no effect: there is no yield here, or the "
                             "mapping has it otherwise.");
    if (options.dateOrder && !written.date)
        notices.emplace_back("The order of dates was given, and had no effect: the times are not dates.");
    if (options.date && written.date && options.date != written.date)
        notices.push_back(fmt::format("The start is {} as given, and not the files' own {}.",
                                      formatDate(*options.date), formatDate(*written.date)));
}

/// Refuses yields that look like percentages, unless the user has said what they are.
void applyUnits(WrittenScenarios& written, const ImportOptions& options) {
    for (WrittenSeries& series : written.series) {
        if (series.values != Kind::Decimal || !tenorOf(series.id))
            continue;
        const double typical = percentilesOf(series.paths.at(series.paths.months()), std::array{0.5}).front();
        if (options.units == Unit::Percent)
            series.values = Kind::Percent;
        else if (!options.units && typical >= 0.25)
            throw InputError(series.place,
                             fmt::format("a typical yield is {:.4g}, which looks like percent, "
                                         "and was to be read as a decimal. Say "
                                         "which, in the mapping or the import's options.",
                                         typical),
                             UserOption::Units);
    }
}

/// An excess return's series is exp(Σ returns), since it is their plain mean that criteria judge.
bool isAddedUp(const WrittenSeries& series) {
    return series.values > Kind::Wealth &&
           std::ranges::count(seriesOf("excess", kCreditFunds), series.id) > 0;
}

/// Compounds returns, and gives every month a row.
Paths settled(const WrittenSeries& series, const WrittenScenarios& written) {
    const Paths& given = series.paths;
    const double scale = series.values == Kind::BasisPoints                                       ? 1e4
                         : series.values == Kind::Percent || series.values == Kind::PercentReturn ? 100
                                                                                                  : 1;
    Paths paths(given.scenarios(), given.months() * written.step);
    const auto growthBy = [&series, addedUp = isAddedUp(series)](double figure) {
        const double factor = series.values == Kind::Factor ? figure : 1 + figure;
        return addedUp ? std::exp(factor - 1) : factor;
    };
    std::vector<double> wealth(written.numbers.size(), 1);
    for (int month = 0; month <= paths.months(); ++month) {
        paths.fill(month, month % written.step == 0 ? 1 : kUndefined);
        for (size_t i = 0; month % written.step == 0 && i < wealth.size(); ++i) {
            const float figure = given.row(month / written.step)[i];
            double value = scale == 1 ? figure : widen(figure) / scale;
            if (series.values == Kind::Wealth)
                value /= given.row(0)[i];
            else if (series.values > Kind::Wealth) {
                wealth[i] *= month == 0 ? 1 : growthBy(value);
                value = wealth[i];
            }
            if (series.values >= Kind::Wealth ? !(value > 1e-36 && value < 1e36) : std::abs(value) > 1e6)
                throw InputError(series.place,
                                 fmt::format("in month {} of scenario {}, {} gives a {} of {:.3g}. Check "
                                             "that figure, and the units.",
                                             month, written.numbers[i], figure,
                                             series.values >= Kind::Wealth ? "wealth factor" : "rate",
                                             value));
            paths.row(month)[i] = static_cast<float>(value);
        }
    }
    return paths;
}

/// Brings a fund's remainders to the base of 1 that its settled figures have.
Paths remaindersBeside(const Paths& settled, const Paths& given, const Paths& remainders, int step) {
    Paths rebased(given.scenarios(), given.months());
    for (int time = 0; time <= given.months(); ++time)
        for (int i = 0; i < given.scenarios(); ++i) {
            const double base = double{given.row(0)[i]} + remainders.row(0)[i];
            const double figure = double{given.row(time)[i]} + remainders.row(time)[i];
            rebased.row(time)[i] = static_cast<float>(figure / base - settled.row(time * step)[i]);
        }
    return rebased;
}

/// Two yields can tell a preset date, but it takes most of a curve to tell one day from 9,000.
std::optional<Date> dayOf(const Curve& curve) {
    for (const Start& preset : presetStarts())
        if (roundsTo(curve, preset.quoted))
            return preset.date;
    return curve.filled.count() < kTenorCount / 2 ? dayOfCurve(curve) : std::nullopt;
}

Start startOf(ImportedSet& imported, std::optional<Date> date) {
    Quotes quotes;
    bool varies = false;
    for (const ImportedSet::Series& series : imported.series)
        if (const auto tenor = tenorOf(series.id); tenor && series.id.starts_with(kPar)) {
            const std::vector<double> spread =
                percentilesOf(series.paths()->at(0), std::array{0.0, 0.5, 1.0});
            quotes[kTenorYears.at(*tenor)] = spread[1];
            varies = varies || spread[0] != spread[2];
        }
    if (varies)
        imported.notices.emplace_back(
            "The scenarios do not all start from one curve. The starting curve is their median.");
    Start start{.date = date.value_or(defaultStart().date),
                .source = date ? StartSource::Scenarios : StartSource::Undated};
    start.quoted.filled.set();
    if (date && formatDate(*date) > timestampNow())
        imported.notices.push_back(
            fmt::format("The start, {}, is after today. Is the year mistyped?", formatDate(*date)));
    if (quotes.empty())
        return start;
    start.quoted = curveThrough(quotes);
    if (const auto doubt = doubtAbout(quotes))
        imported.notices.push_back("At month 0, " + doubt->why);
    if (const auto day = date || quotes.size() < 2 ? std::nullopt : dayOf(start.quoted)) {
        start.date = *day;
        start.source = StartSource::Scenarios;
        imported.notices.push_back(
            fmt::format("The files have no date. Month 0 is the Treasury curve of {}, so that was taken.",
                        formatDate(*day)));
    } else if (const auto published = date ? dailyStart(*date) : std::nullopt;
               published && !roundsTo(start.quoted, published->quoted)) {
        imported.notices.push_back(fmt::format(
            "Month 0 of the files is not the Treasury curve of {}. Their own curve is the one used.",
            formatDate(*date)));
    }
    return start;
}

} // namespace

RunRequest importScenarios(const std::filesystem::path& path, const ImportOptions& options, const Job& job) {
    const ScenarioFileList sources(path, options.sheet);
    ImportedSet imported{.source = pathToUtf8(normalPath(path).filename()),
                         .layout = "airg",
                         .version = std::string(programVersion())};
    WrittenScenarios written = readSources(sources, options, imported, job);
    const std::optional<Manifest>& manifest = sources.manifest;
    noteIdleOptions(written, options, imported.notices);
    settleStep(written, options, manifest, imported.notices);
    tellFactors(written, options.factors || !manifest ? options.factors : Factors::Cumulative,
                imported.notices);
    applyUnits(written, options);
    if (manifest && imported.layout == "airg" && manifest->numbers.size() == written.numbers.size())
        written.numbers = manifest->numbers;
    imported.numbers = written.numbers;
    imported.step = written.step;
    imported.months = written.steps() * written.step;
    if (manifest &&
        (manifest->scenarios != std::ssize(imported.numbers) || manifest->months != imported.months))
        throw InputError(pathToUtf8(path), fmt::format("there are {} scenarios of {} months, and the "
                                                       "manifest says {} of {}. Is a file cut off? If the "
                                                       "change was meant, remove the manifest.",
                                                       imported.numbers.size(), imported.months,
                                                       manifest->scenarios, manifest->months));
    RoundingRemainders remainders;
    for (WrittenSeries& series : written.series) {
        job.report(0.9, "Compounding");
        // Each is let go as soon as it is done with.
        const WrittenSeries taken = std::move(series);
        Paths paths = settled(taken, written);
        // A manifest vouches for the figures of our own export, however wild its model.
        if (const auto tenor = tenorOf(taken.id); tenor && !taken.id.starts_with(kUnfloored))
            checkYields(paths, kTenorYears.at(*tenor), manifest.has_value(), taken.place, imported);
        if (taken.values == Kind::Wealth && !manifest)
            checkWealth(paths, taken.place, imported);
        if (taken.values == Kind::Wealth && !taken.factorsUntold && !manifest)
            checkCumulative(taken, written.step, imported.notices);
        if (taken.values > Kind::Wealth && !manifest)
            checkGrowth(paths, taken.place, imported);
        if (taken.values == Kind::Wealth && taken.remainders)
            remainders.emplace(taken.id,
                               remaindersBeside(paths, taken.paths, *taken.remainders, written.step));
        imported.add(taken.id, std::move(paths));
        if (isAddedUp(taken))
            imported.notices.push_back(taken.place +
                                       " holds excess returns, which were added up, not compounded.");
    }
    // Our own subsets have gaps, and our fixed scenarios may repeat in what a layout holds.
    if (!manifest) {
        noteGapsInNumbers(imported);
        noteRepeatedScenarios(imported);
    }
    addExcessReturns(imported, manifest ? manifest->treasuryYears : TreasuryYears());
    const Start start = startOf(imported, options.date ? options.date
                                          : manifest   ? manifest->date
                                                       : written.date);
    imported.key = hashOf(imported);
    if (options.audit && imported.layout == "airg") {
        job.report(0.95, "Comparing with the prescribed scenarios");
        imported.audit = auditScenarios(imported, start, remainders, job);
    }
    const std::vector<std::string> usual =
        manifest && !manifest->packs.empty() ? manifest->packs : std::vector<std::string>{"naic-2023"};
    return requestFor(std::move(imported), start, options.packs.empty() ? usual : options.packs);
}

} // namespace plumb
