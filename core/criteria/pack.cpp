#include "core/criteria/pack.h"

#include "core/criteria/statistics.h"
#include "core/files/bundled.h"
#include "core/files/file_system.h"
#include "core/files/text_file.h"
#include "core/files/toml_table.h"
#include "core/models/calibration.h"
#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

std::string readId(TomlTable& table) {
    std::string id = table.text("id");
    if (trimmed(id).empty())
        table.fail(ErrorCode::MissingValue, "id", "is empty. Give it a short name.");
    return id;
}

void readReference(TomlTable table, Pack& pack) {
    const std::string name = table.text("calibration");
    if (!contains(presetCalibrationNames(), name))
        table.fail(ErrorCode::UnknownName, "calibration",
                   "must name a preset. " + suggestName(name, presetCalibrationNames()));
    Notices notices;
    Simulation reference{.parameters = loadCalibration(name, notices).values,
                         .scenarios = static_cast<int>(table.integer("scenarios", 1, kMaxScenarios)),
                         .seed = table.integer("seed", 0, kMaxSeed)};
    const auto settings = table.has("set") ? table.texts("set") : std::vector<std::string>();
    try {
        applySettings(reference.parameters, settings, notices);
    } catch (const InputError& error) {
        throw InputError(error.code(), table.place("set"), error.what());
    }
    if (table.has("mean_reversion_point"))
        pack.sharesReversionPoint =
            table.choice("mean_reversion_point", std::array<std::string_view, 2>{"own", "candidate"}) == 1;
    if (pack.sharesReversionPoint && !reference.parameters.contains(kMeanReversionKey))
        table.fail(ErrorCode::NotApplicable, "mean_reversion_point",
                   fmt::format("needs a preset that has one, and {} has none.", name));
    table.rejectUnknownKeys();
    pack.reference = std::move(reference);
    pack.referencePreset = name;
}

/// Returns the largest limit on the query that is believable without a percent sign.
double largestBareLimit(const Query& query) {
    const Query& leaf = *leavesOf(query).front();
    if (contains(std::array{"skew", "kurtosis", "sharpe_ratio", "correlation", "halfway_month", "reserve"},
                 leaf.statistic->name))
        return kInfinity;
    return leaf.statistic->name.ends_with("share") ? 1
           : leaf.observed.series.empty()          ? kLargestBareRate
                                                   : largestBareValue(leaf.observed);
}

Limit readLimit(TomlTable& criterion, std::string_view key, const Pack& pack, double largestBare) {
    criterion.checkBareNumbers({key}, largestBare);
    if (!criterion.isTable(key))
        return {criterion.number(key)};
    TomlTable table = criterion.table(key);
    table.checkBareNumbers({"limit", "reference_margin"}, largestBare);
    table.checkBareNumbers({"starting_20y", "reference_share"}, 1);
    if (table.has("starting_20y")) {
        const std::vector<double> starts = table.numbers("starting_20y");
        const std::vector<double> limits = table.numbers("limit");
        table.rejectUnknownKeys();
        if (starts.size() < 2 || limits.size() != starts.size() ||
            std::ranges::adjacent_find(starts, std::greater_equal<>()) != starts.end())
            table.fail(ErrorCode::InvalidRange, "starting_20y",
                       "must be a rising list of two yields or more, with one limit for each.");
        LimitsByStartingYield rule;
        for (size_t i = 0; i < starts.size(); ++i)
            rule[starts[i]] = limits[i];
        return {rule};
    }
    if (!pack.reference)
        criterion.fail(ErrorCode::MissingValue, key,
                       "refers to a reference run, and the pack has none. Add a [reference] table.");
    const RelativeLimit rule{table.number("reference_margin"), table.number("reference_share", 0)};
    table.rejectUnknownKeys();
    return {rule};
}

std::optional<Limit> readSide(TomlTable& table, std::string_view inclusive, std::string_view strict,
                              const Pack& pack, const Query& query) {
    const bool hasInclusive = table.has(inclusive);
    const bool hasStrict = table.has(strict);
    if (hasInclusive && hasStrict)
        table.fail(ErrorCode::ConflictingOptions, strict,
                   fmt::format("and \"{}\" set the same limit. Keep one.", inclusive));
    if (!hasInclusive && !hasStrict)
        return std::nullopt;
    Limit limit = readLimit(table, hasStrict ? strict : inclusive, pack, largestBareLimit(query));
    limit.strict = hasStrict;
    return limit;
}

Date readPresetDate(TomlTable& table, std::string_view key) {
    const Date date = table.date(key);
    if (!contains(presetStarts(), date, &Start::date))
        table.fail(ErrorCode::UnknownName, key, "must be the date of a preset curve, such as 2020-12-31.");
    return date;
}

RunConditions readOffer(TomlTable table) {
    RunConditions offer;
    if (table.has("start"))
        offer.start = readPresetDate(table, "start");
    if (table.has("set")) {
        offer.settings = table.texts("set");
        offer.settingsInWords = table.text("in_words");
    }
    table.rejectUnknownKeys();
    return offer;
}

/// Reads the keys that say how a criterion is shown and from which starts it applies.
void readDisplayAndStart(TomlTable& table, Criterion& criterion) {
    if (table.has("unit"))
        criterion.unit = static_cast<Unit>(
            table.choice("unit", std::array<std::string_view, 3>{"number", "percent", "basis_points"}));
    const auto holds = [&](const char* key, const char* word) {
        return table.isText(key) && table.text(key) == word;
    };
    criterion.benchmarkIsHistory = holds("benchmark", "history");
    criterion.usesMonthEnds = criterion.benchmarkIsHistory || holds("history", "month_ends");
    if (criterion.usesMonthEnds || holds("history", "measured"))
        criterion.historical = kUndefined;
    else if (table.has("history"))
        criterion.historical = table.number("history");
    if (table.has("benchmark"))
        criterion.benchmark = criterion.benchmarkIsHistory ? kUndefined : table.number("benchmark");
    if (table.has("guides")) {
        criterion.guides = table.numbers("guides");
        criterion.guideName = table.text("guide_name", "Guide");
    }
    if (table.has("start"))
        criterion.start = readPresetDate(table, "start");
    if (table.has("starts_at")) {
        TomlTable level = table.table("starts_at");
        const std::vector<std::string> known = knownSeriesIds();
        const size_t series =
            level.choice("series", std::vector<std::string_view>(known.begin(), known.end()));
        level.checkBareNumbers({"value"}, largestBareValue({known[series]}));
        criterion.startsAt = {known[series], level.number("value")};
        level.rejectUnknownKeys();
    }
    if (table.has("offer"))
        criterion.offer = readOffer(table.table("offer"));
}

void noteDeclaredSeries(const TomlTable& table, Criterion& criterion) {
    for (const auto& [id, series] : declaredSeriesIn(criterion.query)) {
        if (series->horizon && criterion.historical && std::isnan(*criterion.historical))
            table.fail(ErrorCode::NotApplicable, "history",
                       fmt::format("cannot be measured: history is one path, and would give {} "
                                   "only one figure. Give a number, or remove it.",
                                   inQuotes(id)));
        criterion.note = trimmed(criterion.note + ' ' + series->definition);
    }
}

/// History is one path of the ten par yields, so it can stand beside only statistics that pool many months.
bool hasCounterpartInHistory(const Query& query) {
    const auto isInHistory = [](const std::string& id) {
        return id == kSlope || contains(allTenorSeries(), id);
    };
    const std::vector<const Query*> leaves = leavesOf(query);
    const std::optional<MonthRange> months = leaves.front()->observed.months;
    const auto poolsTheSameMonths = [&](const Query* leaf) {
        const Observation& observed = leaf->observed;
        return leaf->statistic->reads != Statistic::Reads::Levels && !isPerScenario(observed.transform) &&
               observed.months == months && (!leaf->with || leaf->with->months == months) &&
               (!observed.where || !observed.where->by.months);
    };
    return months && months->count() > 1 && std::ranges::all_of(leaves, poolsTheSameMonths) &&
           std::ranges::all_of(seriesRead(query), isInHistory);
}

Criterion readCriterion(TomlTable& table, const Pack& pack, const Criterion& defaults) {
    Criterion criterion;
    criterion.id = readId(table);
    criterion.title = table.text("title");
    criterion.source = table.text("source", defaults.source);
    criterion.status = table.text("status", defaults.status);
    criterion.note = table.text("note", "");
    criterion.query = readQuery(table, pack.series);
    criterion.usesDefaultMonths = fillInMonths(criterion.query);
    if (criterion.usesDefaultMonths)
        criterion.note = trimmed(fmt::format("{} No months are given, so months 1 to {} are used.",
                                             criterion.note, kDefaultMonths));
    criterion.low = readSide(table, "at_least", "more_than", pack, criterion.query);
    criterion.high = readSide(table, "at_most", "less_than", pack, criterion.query);
    table.checkBareNumbers({"history", "benchmark"}, largestBareLimit(criterion.query));
    readDisplayAndStart(table, criterion);
    noteDeclaredSeries(table, criterion);
    if (criterion.benchmarkIsHistory && !hasCounterpartInHistory(criterion.query))
        table.fail(ErrorCode::NotApplicable, "benchmark",
                   "cannot be history here. History is one path of the ten par yields, so it suits only a "
                   "statistic that pools "
                   "those over one range of months. Give a number.");
    const bool review = table.flag("review");
    table.rejectUnknownKeys();

    if (contains(pack.criteria, criterion.id, &Criterion::id))
        table.fail(ErrorCode::Duplicate, "id",
                   "repeats " + inQuotes(criterion.id) + ". Give each criterion its own.");
    if (review == (criterion.low || criterion.high))
        throw InputError(review ? ErrorCode::ConflictingOptions : ErrorCode::MissingValue,
                         table.place("review"),
                         inQuotes(criterion.id) + " needs either a limit (at_least, more_than, at_most, "
                                                  "less_than) or review = true, and not both.");
    if (criterion.benchmark && !review)
        table.fail(ErrorCode::ConflictingOptions, "benchmark",
                   "goes only with review = true. Remove it, or the limits.");
    const auto* low = criterion.low ? std::get_if<double>(&criterion.low->rule) : nullptr;
    const auto* high = criterion.high ? std::get_if<double>(&criterion.high->rule) : nullptr;
    if (low != nullptr && high != nullptr && *low > *high)
        table.fail(ErrorCode::InvalidRange, criterion.low->strict ? "more_than" : "at_least",
                   "is above the upper limit. Swap them.");
    return criterion;
}

} // namespace

bool Criterion::dependsOnStartingLevel() const {
    return (low && std::holds_alternative<LimitsByStartingYield>(low->rule)) ||
           (high && std::holds_alternative<LimitsByStartingYield>(high->rule));
}

std::vector<std::string> presetPackNames() {
    return bundledNames("criteria");
}

Pack loadPack(const std::string& nameOrFile) {
    if (const auto text = bundledText("criteria/" + nameOrFile + ".toml"))
        return parsePack(std::string(*text), nameOrFile);
    const auto path = pathFromUtf8(nameOrFile);
    if (isMissing(path))
        throw InputError(ErrorCode::UnknownName, "criteria",
                         fmt::format("\"{}\" is neither a pack nor a file. {}", nameOrFile,
                                     suggestName(nameOrFile, presetPackNames())));
    return parsePack(readTextFile(path, kSettingsFileLimitMb), nameOrFile);
}

Pack parsePack(std::string text, const std::string& place, bool isStored) {
    if (text.size() > size_t{kSettingsFileLimitMb} << 20U)
        throw InputError(ErrorCode::LimitExceeded, place,
                         fmt::format("the pack is over the limit of {} MB. Split it.", kSettingsFileLimitMb));
    TomlTable file = TomlTable::parse(text, place, isStored);
    Pack pack{.id = readId(file), .text = std::move(text)};
    pack.title = file.text("title", pack.id);
    const Criterion defaults{.source = file.text("source", ""), .status = file.text("status", "")};
    if (file.has("reference"))
        readReference(file.table("reference"), pack);
    pack.series = readDeclaredSeries(file.tables("series"));
    std::vector<TomlTable> criteria = file.tables("criterion");
    file.rejectUnknownKeys();
    if (criteria.empty())
        throw InputError(ErrorCode::NoData, place,
                         "the pack has no criteria. Start each with a [[criterion]] line.");
    for (TomlTable& table : criteria)
        pack.criteria.push_back(readCriterion(table, pack, defaults));
    return pack;
}

} // namespace plumb
