#include "core/contracts/contract_toml.h"
#include "core/criteria/reserve_criteria.h"
#include "core/criteria/statistics.h"
#include "core/files/toml_table.h"
#include "core/models/series.h"
#include "core/scenarios/generator.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr int kLastMonth = 12 * kMaxYears;
constexpr size_t kMaxSeriesPerQuery = 16;
constexpr const char* kStartsFromMonthOne =
    "compares each month with the one before, so the months start from 1.";

std::optional<MonthRange> readMonths(TomlTable& table) {
    if (table.has("month")) {
        const auto month = static_cast<int>(table.integer("month", 0, kLastMonth));
        return MonthRange{month, month};
    }
    if (!table.has("months"))
        return std::nullopt;
    const std::vector<double> ends = table.numbers("months");
    const auto isMonth = [](double month) {
        return month >= 0 && month <= kLastMonth && month == std::floor(month);
    };
    if (ends.size() != 2 || !std::ranges::all_of(ends, isMonth) || ends[0] > ends[1])
        table.fail(ErrorCode::OutOfRange, "months",
                   fmt::format("must be a first and a last month from 0 to {}, as in [1, 360].", kLastMonth));
    return MonthRange{static_cast<int>(ends[0]), static_cast<int>(ends[1])};
}

DerivationPtr findDeclared(const std::string& id, const DeclaredSeries& declared) {
    const auto found = declared.find(id);
    return found != declared.end() ? found->second : nullptr;
}

void setSeries(Observation& observation, const std::string& id, const DeclaredSeries& declared) {
    observation.series = id;
    observation.derivation = findDeclared(id, declared);
}

/// Returns the derivation of the first series that has one value per scenario, or null.
DerivationPtr findPerScenarioSeries(const std::vector<std::string>& series, const DeclaredSeries& declared) {
    for (const std::string& id : series)
        if (DerivationPtr derivation = findDeclared(id, declared); derivation && derivation->horizon)
            return derivation;
    return nullptr;
}

Observation readPerScenarioSeries(TomlTable& table, const std::vector<std::string>& series,
                                  const DerivationPtr& derived) {
    const std::string why = inQuotes(derived->info.id) + " has one figure for each scenario.";
    if (series.size() > 1)
        table.fail(ErrorCode::UnsuitableSeries, "series", "must be one series here: " + why);
    for (const char* key : {"of", "month", "months", "or_shorter"})
        if (table.has(key))
            table.fail(ErrorCode::NotApplicable, key, "does not apply: " + why + " Remove it.");
    return observationOf(derived);
}

/// Rejects a misspelling of a declared series, which would pass for an imported fund and never be judged.
void rejectMisspelling(const TomlTable& table, const std::string& name, const DeclaredSeries& declared) {
    const std::string hint = suggestName(name, transformed(declared, &DeclaredSeries::value_type::first));
    if (!declared.contains(name) && hint.starts_with("Did you mean"))
        table.fail(ErrorCode::UnknownName, "series", "cannot be " + inQuotes(name) + ". " + hint);
}

std::vector<std::string> readSeries(TomlTable& table, const DeclaredSeries& declared) {
    const std::vector<std::string> known = knownSeriesIds();
    std::vector<std::string> ids;
    for (const std::string& name : table.texts("series")) {
        const size_t before = ids.size();
        std::ranges::copy_if(known, std::back_inserter(ids), [&](const std::string& id) {
            return name.ends_with('*')
                       ? id.starts_with(name.substr(0, name.size() - 1)) && !seriesInfo(id).isDetail
                       : id == name;
        });
        if (ids.size() > before)
            continue;
        rejectMisspelling(table, name, declared);
        if (!declared.contains(name) && !isPlausibleFundName(name))
            table.fail(ErrorCode::UnknownName, "series",
                       "cannot be " + inQuotes(name) + ". " + suggestName(name, known));
        ids.push_back(name);
    }
    if (ids.empty() || ids.size() > kMaxSeriesPerQuery)
        table.fail(ErrorCode::OutOfRange, "series",
                   fmt::format("must name from 1 to {} series.", kMaxSeriesPerQuery));
    return ids;
}

Observation readObservation(TomlTable& table, const std::vector<std::string>& series,
                            const DeclaredSeries& declared) {
    if (const DerivationPtr derived = findPerScenarioSeries(series, declared))
        return readPerScenarioSeries(table, series, derived);
    Observation observation{.months = readMonths(table)};
    setSeries(observation, series.front(), declared);
    if (table.has("of"))
        observation.transform = static_cast<Transform>(table.choice("of", kTransformNames));
    const Transform transform = observation.transform;
    const bool needsWealth = transform == Transform::Return || transform == Transform::AnnualLogReturn ||
                             transform == Transform::DiscountedGain;
    if ((isDifference(transform) || needsWealth) && observation.months && observation.months->first == 0)
        table.fail(ErrorCode::OutOfRange, "of", kStartsFromMonthOne);
    for (const std::string& id : series)
        if (!declared.contains(id) && !seriesInfo(id).wealth &&
            (needsWealth ||
             (transform == Transform::ExcessReturn && (!tenorOf(id) || id.starts_with(kSpot)))))
            table.fail(ErrorCode::UnsuitableSeries, "of",
                       fmt::format("needs a fund, and {} is not one.", id));
    if (transform == Transform::LongestSojourn)
        observation.sojourn = readBand(table, "while_above", "while_below",
                                       {.series = observation.series, .derivation = observation.derivation});
    return observation;
}

/// Gives the observation changes that span `period` months, or throws InputError if it cannot have them.
void setPeriod(const TomlTable& table, Observation& observation, int period) {
    if (!isDifference(observation.transform) || observation.transform == Transform::ExcessReturn)
        table.fail(ErrorCode::NotApplicable, "period",
                   R"(applies only to changes and returns. Add of = "change", or remove it.)");
    if (observation.months && observation.months->first < period)
        table.fail(
            ErrorCode::OutOfRange, "period",
            fmt::format(
                "is {0} months, so the first change ends at month {0}. Start the months there, or later.",
                period));
    observation.period = period;
}

std::shared_ptr<const Filter> readFilter(TomlTable table, const Observation& owner,
                                         const DeclaredSeries& declared) {
    const std::vector<std::string> series = readSeries(table, declared);
    if (series.size() > 1)
        table.fail(ErrorCode::UnsuitableSeries, "series", "must be one series here.");
    Filter filter;
    filter.by = readObservation(table, series, declared);
    table.checkBareNumbers({"above", "up_to"}, largestBareValue(filter.by));
    filter.above = table.number("above", -kInfinity);
    filter.upTo = table.number("up_to", kInfinity);
    filter.quartile = table.has("quartile") ? static_cast<int>(table.integer("quartile", 1, 4)) : 0;
    table.rejectUnknownKeys();
    if ((filter.quartile > 0) == (std::isfinite(filter.above) || std::isfinite(filter.upTo)) ||
        filter.above >= filter.upTo)
        table.fail(ErrorCode::MissingValue, "series",
                   "needs either a quartile, or a bucket from \"above\" to a higher \"up_to\".");
    const bool oneValue =
        isPerScenario(filter.by.transform) || (filter.by.months && filter.by.months->count() == 1);
    if (!oneValue && (isPerScenario(owner.transform) || filter.by.months))
        table.fail(
            ErrorCode::UnsuitableSeries, "series",
            "must give one figure for each scenario here. Add a month, or of = \"geometric_average\".");
    if (!oneValue && isDifference(filter.by.transform) && owner.months && owner.months->first == 0)
        table.fail(ErrorCode::OutOfRange, "of", kStartsFromMonthOne);
    if (isPerScenario(filter.by.transform) && !filter.by.months)
        table.fail(ErrorCode::MissingValue, "months",
                   "is missing. Say which months the figure is taken over.");
    return std::make_shared<const Filter>(std::move(filter));
}

/// Returns a query for each pair of a series with one under "with" or, without that key, with another series.
std::vector<Query> readPairs(TomlTable& table, Query query, const std::vector<std::string>& series,
                             const DeclaredSeries& declared) {
    std::vector<std::string> others = series;
    const bool among = !table.has("with");
    query.with = query.observed;
    if (!among) {
        TomlTable with = table.table("with");
        others = readSeries(with, declared);
        query.with = readObservation(with, others, declared);
        with.rejectUnknownKeys();
        if (!query.with->months)
            query.with->months = query.observed.months;
        if (query.observed.period > 1)
            setPeriod(table, *query.with, query.observed.period);
        const auto rows = [](const Observation& o) {
            return isPerScenario(o.transform) ? 1 : o.months ? o.months->count() : -1;
        };
        if (rows(*query.with) != rows(query.observed) ||
            (query.with->transform != Transform::Level && query.with->months &&
             query.with->months->first == 0))
            table.fail(ErrorCode::InconsistentData, "with",
                       "must give as many figures for each scenario as the first series. Check "
                       "\"of\" and the months.");
    } else if (series.size() < 2) {
        table.fail(ErrorCode::MissingValue, "with",
                   "is missing. Name the other series, as in with = { series = \"ust_1y\" }.");
    }
    std::vector<Query> pairs;
    for (size_t first = 0; first < series.size(); ++first)
        for (size_t second = among ? first + 1 : 0; second < others.size(); ++second) {
            pairs.push_back(query);
            setSeries(pairs.back().observed, series[first], declared);
            setSeries(*pairs.back().with, others[second], declared);
        }
    return pairs;
}

std::vector<Query> readItems(TomlTable& table, const DeclaredSeries& declared) {
    const std::vector<std::string_view> names = transformed(builtInStatistics(), &Statistic::name);
    const Statistic& statistic = builtInStatistics()[table.choice("statistic", names)];
    using Reads = Statistic::Reads;
    Query query{.statistic = &statistic, .orShorter = table.flag("or_shorter")};
    if (statistic.reads == Reads::Contract) {
        query.observed = observationOf(readPackContract(table, "contract"));
        statistic.read(table, query);
        return {query};
    }
    std::vector<std::string> series{tenorSeries(kLong)};
    if (statistic.reads != Reads::Curve && statistic.reads != Reads::Nothing)
        series = readSeries(table, declared);
    if (statistic.reads == Reads::Series || statistic.reads == Reads::Pair) {
        query.observed = readObservation(table, series, declared);
        if (table.has("where"))
            query.observed.where = readFilter(table.table("where"), query.observed, declared);
    } else if (const DerivationPtr derived = findPerScenarioSeries(series, declared)) {
        table.fail(ErrorCode::UnsuitableSeries, "statistic",
                   fmt::format("follows a series from month to month, and {} has one figure for "
                               "each scenario. Choose another, such as mean or cte.",
                               inQuotes(derived->info.id)));
    } else if (statistic.reads != Reads::Nothing) {
        query.observed.months = readMonths(table);
    }
    if (statistic.read != nullptr)
        statistic.read(table, query);
    if ((statistic.reads == Reads::Series || statistic.reads == Reads::Pair) && table.has("period"))
        setPeriod(table, query.observed, static_cast<int>(table.integer("period", 1, kDefaultMonths)));
    if (statistic.reads == Reads::Pair)
        return readPairs(table, query, series, declared);
    std::vector<Query> items(series.size(), query);
    for (size_t i = 0; i < series.size(); ++i)
        setSeries(items[i].observed, series[i], declared);
    return items;
}

} // namespace

double largestBareValue(const Observation& observed) {
    if (unitOf(observed) != Unit::Percent && unitOf(observed) != Unit::BasisPoints)
        return kInfinity;
    return observed.info().wealth || observed.transform == Transform::LogChange ? 1 : kLargestBareRate;
}

Band readBand(TomlTable& table, std::string_view above, std::string_view below, const Observation& observed) {
    table.checkBareNumbers({above, below}, largestBareValue(observed));
    const Band band{table.number(above, -kInfinity), table.number(below, kInfinity)};
    if (std::isinf(band.above) && std::isinf(band.below))
        table.fail(ErrorCode::MissingValue, below,
                   fmt::format("or \"{}\" is needed. Add one, or both.", above));
    if (band.above >= band.below)
        table.fail(ErrorCode::InvalidRange, above, fmt::format("must be lower than \"{}\".", below));
    return band;
}

double readLevel(TomlTable& table, std::string_view key) {
    const double level = table.number(key);
    if (level <= 0 || level >= 1)
        table.fail(ErrorCode::OutOfRange, key, "must lie between 0 and 1, as in 0.05 or \"5%\".");
    return level;
}

Query readQuery(TomlTable& table, const DeclaredSeries& declared) {
    std::vector<Query> items = readItems(table, declared);
    if (table.has("minus")) {
        TomlTable other = table.table("minus");
        const std::vector<Query> subtracted = readItems(other, declared);
        other.rejectUnknownKeys();
        if (subtracted.size() > 1)
            other.fail(ErrorCode::UnsuitableSeries, "series", "must be one series here.");
        for (Query& item : items)
            item = Query{.combine = Query::Combine::Difference, .parts = {item, subtracted.front()}};
    }
    if (items.size() == 1)
        return items.front();
    if (!table.has("pick"))
        table.fail(ErrorCode::MissingValue, "series",
                   R"(names several series. Add pick = "highest" or "lowest".)");
    const bool highest = table.choice("pick", std::array<std::string_view, 2>{"highest", "lowest"}) == 0;
    return {.combine = highest ? Query::Combine::Highest : Query::Combine::Lowest,
            .parts = std::move(items),
            .skipsMissingSeries = table.isText("series") && table.text("series").ends_with('*')};
}

} // namespace plumb
