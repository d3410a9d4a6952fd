#include "core/project/request_rows.h"
#include "core/text/hash.h"

#include <set>

namespace plumb {
namespace {

constexpr std::string_view kOneMonth = "1M";

std::optional<Value> valueIn(const Values& values, const std::string& key) {
    const auto found = values.find(key);
    return found != values.end() ? std::optional(found->second) : std::nullopt;
}

void insertParameters(SQLite::Database& database, std::int64_t id, const RunRequest& request) {
    Values keys = request.calibration.values;
    keys.insert(request.simulation.parameters.begin(), request.simulation.parameters.end());
    Insert parameters(database, "parameters");
    for (const auto& entry : keys)
        parameters(id, entry.first, valueIn(request.simulation.parameters, entry.first),
                   valueIn(request.calibration.values, entry.first));
}

void readParameters(SQLite::Database& database, std::int64_t id, RunRequest& request) {
    for (Select row(database, "parameters", "request_id", id); row.next();) {
        const std::string key = row.text();
        for (Values* values : {&request.simulation.parameters, &request.calibration.values})
            if (const auto value = row.value())
                (*values)[key] = *value;
    }
    if (request.simulation.parameters.empty())
        throw std::runtime_error("a candidate has no parameters");
    // A parameter added since the file was written has a default that keeps the results as they were.
    completeValues(request.simulation.parameters);
    completeValues(request.calibration.values);
}

void readHistory(SQLite::Database& database, std::int64_t id, Simulation& simulation) {
    std::vector<Curve> added;
    for (Select row(database, "history", "request_id", id); row.next();) {
        Curve& curve = added.emplace_back();
        const Month month = bundledHistory().last() + std::chrono::months(added.size());
        const bool inTurn = row.text() == formatMonth(month);
        curve.filled = static_cast<unsigned>(row.smallInteger());
        row.numbers(curve.yields);
        validate(Start{.date = month / std::chrono::last, .quoted = curve});
        if (!inTurn)
            throw std::runtime_error("a month of its history is missing");
    }
    if (!added.empty())
        simulation.ownHistory = Shared(extendedHistory(added));
}

void readCurve(SQLite::Database& database, std::int64_t id, Start& start) {
    start.quoted.yields.fill(kUndefined);
    for (Select row(database, "curves", "request_id", id); row.next();) {
        const std::string name = row.text();
        if (name == kOneMonth) {
            start.quotedOneMonth = row.number();
            continue;
        }
        const size_t tenor = positionOf(kTenorNames, name);
        start.quoted.yields.at(tenor) = row.number();
        start.quoted.filled[tenor] = row.flag();
    }
}

} // namespace

std::int64_t insertRequest(SQLite::Database& database, const RunRequest& request) {
    const Calibration& calibration = request.calibration;
    const Simulation& simulation = request.simulation;
    const Start& start = simulation.start;
    const std::int64_t id = Insert(database, "requests")(
        nullptr, calibration.name, calibration.title, calibration.source, formatDate(start.date),
        sourceName(start.source), start.shift, simulation.scenarios, simulation.months, simulation.seed,
        simulation.first, request.tolerances.flat, request.tolerances.hump, request.monthly, request.subset,
        request.imported ? std::optional(request.imported->key) : std::nullopt, request.complete);
    if (request.imported)
        insertImport(database, *request.imported);
    Insert history(database, "history");
    Month added = bundledHistory().last();
    for (const Curve& curve : addedMonths(simulation.history()))
        history(id, formatMonth(added += std::chrono::months(1)), curve.filled.to_ulong(), curve.yields);
    insertParameters(database, id, request);

    Insert lists(database, "request_lists");
    for (const std::string& pack : calibration.criteria)
        lists(id, "calibration_criteria", pack);
    for (const std::string& series : request.series)
        lists(id, "series", series);

    Insert curves(database, "curves");
    if (start.quotedOneMonth)
        curves(id, kOneMonth, *start.quotedOneMonth, false);
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        curves(id, kTenorNames.at(tenor), start.quoted[tenor], start.quoted.filled[tenor]);

    Insert packs(database, "packs");
    Insert texts(database, "pack_texts", "INSERT OR IGNORE");
    for (const Pack& pack : request.packs) {
        const std::string hash = hashOf(pack.text);
        packs(id, pack.id, hash);
        texts(hash, pack.text);
    }

    Insert shocks(database, "shocks");
    for (size_t month = 0; month < simulation.shocks.size(); ++month)
        for (size_t stream = 0; stream < simulation.shocks[month].size(); ++stream)
            shocks(id, month + 1, stream + 1, simulation.shocks[month][stream]);
    return id;
}

RunRequest readRequest(SQLite::Database& database, std::int64_t id, AlreadyRead& read) {
    RunRequest request;
    Simulation& simulation = request.simulation;
    Select head(database, "requests", "id", id);
    head.expectRow();
    request.calibration = {.name = head.text(), .title = head.text(), .source = head.text()};
    simulation.start = {.date = parseDate(head.text()).value(),
                        .source = static_cast<StartSource>(positionOf(kStartSourceNames, head.text())),
                        .shift = head.number()};
    simulation.scenarios = head.smallInteger();
    simulation.months = head.smallInteger();
    simulation.seed = head.integer();
    simulation.first = head.smallInteger();
    request.tolerances = {head.number(), head.number()};
    request.monthly = head.flag();

    request.subset = head.smallInteger();
    if (const std::string key = head.text(); !key.empty())
        request.imported = readImport(database, key, read.imports);
    else
        readParameters(database, id, request);
    request.complete = head.flag();
    readHistory(database, id, simulation);
    readCurve(database, id, simulation.start);
    for (Select row(database, "request_lists", "request_id", id); row.next();) {
        auto& list = row.text() == "series" ? request.series : request.calibration.criteria;
        list.push_back(row.text());
    }
    for (Select row(database, "packs", "request_id", id); row.next();) {
        const std::string name = row.text();
        const std::string hash = row.text();
        if (!read.packs.contains(hash)) {
            Select text(database, "pack_texts", "hash", hash);
            text.expectRow();
            read.packs[hash] = parsePack(text.text(), "pack " + name);
        }
        request.packs.push_back(read.packs[hash]);
    }
    for (Select row(database, "shocks", "request_id", id); row.next();) {
        const std::int64_t month = row.integer();
        if (row.integer() == 1 || simulation.shocks.empty())
            simulation.shocks.emplace_back();
        if (month != std::ssize(simulation.shocks))
            throw std::runtime_error("a month of shocks is missing");
        simulation.shocks.back().push_back(row.number());
    }

    // Not the check of memory: a project from a larger machine must still open.
    Notices notices;
    if (request.imported)
        check(request, notices);
    else [[maybe_unused]]
        const Generator checked(simulation, notices);
    return request;
}

} // namespace plumb
