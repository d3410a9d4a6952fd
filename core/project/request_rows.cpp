#include "core/project/request_rows.h"

#include "core/compute/hash.h"
#include "core/models/exclusion_shocks.h"
#include "core/project/replay_rows.h"
#include "core/project/reserve_rows.h"
#include "core/text/words.h"

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr std::string_view kOneMonth = "1M";

std::optional<Value> valueIn(const Values& values, const std::string& key) {
    const auto found = values.find(key);
    return found != values.end() ? std::optional(found->second) : std::nullopt;
}

void insertParameters(StoredTables& tables, std::int64_t id, const ModelSource& model) {
    Values keys = model.calibration.values;
    keys.insert(model.simulation.parameters.begin(), model.simulation.parameters.end());
    for (const auto& entry : keys)
        RowBuilder(tables, "parameters", id)
            .set("key", entry.first)
            .set("value", valueIn(model.simulation.parameters, entry.first))
            .set("preset_value", valueIn(model.calibration.values, entry.first))
            .add();
}

void insertHistory(StoredTables& tables, std::int64_t id, const History& history) {
    Month month = history.lastBundled;
    for (const Curve& curve : addedMonths(history)) {
        month += std::chrono::months(1);
        RowBuilder(tables, "history", id)
            .set("month", month)
            .set("filled", curve.filled.to_ulong())
            .setNumbers(yieldColumns(), curve.yields)
            .add();
    }
}

void insertCurve(StoredTables& tables, std::int64_t id, const Start& start) {
    const auto insert = [&](std::string_view tenor, double yield, bool filled) {
        RowBuilder(tables, "curves", id).set("tenor", tenor).set("yield", yield).set("filled", filled).add();
    };
    if (start.quotedOneMonth)
        insert(kOneMonth, *start.quotedOneMonth, false);
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        insert(kTenorNames.at(tenor), start.quoted[tenor], start.quoted.filled[tenor]);
}

void insertList(StoredTables& tables, std::int64_t id, const char* list,
                const std::vector<std::string>& entries) {
    for (const std::string& entry : entries)
        RowBuilder(tables, "request_lists", id).set("list", list).set("entry", entry).add();
}

void insertShocks(StoredTables& tables, std::int64_t id, const Matrix& shocks) {
    for (size_t month = 0; month < shocks.size(); ++month)
        for (size_t stream = 0; stream < shocks[month].size(); ++stream)
            RowBuilder(tables, "shocks", id)
                .set("month", month + 1)
                .set("stream", stream + 1)
                .set("value", shocks[month][stream])
                .add();
}

Matrix readShocks(const IndexedTables& tables, std::int64_t id) {
    Matrix shocks;
    for (RowCursor row(tables, "shocks", id); row.next();) {
        if (row.get<int>("stream") == 1 || shocks.empty())
            shocks.emplace_back();
        if (row.get<int>("month") != std::ssize(shocks))
            throw std::runtime_error("a month of shocks is missing");
        shocks.back().push_back(row.get<double>("value"));
    }
    return shocks;
}

void readParameters(const IndexedTables& tables, std::int64_t id, ModelSource& model) {
    for (RowCursor row(tables, "parameters", id); row.next();) {
        const std::string key = row.text("key");
        const auto readInto = [&](Values& values, const char* column) {
            if (auto value = row.get<std::optional<Value>>(column))
                values.insert_or_assign(values.end(), key, *std::move(value));
        };
        readInto(model.simulation.parameters, "value");
        readInto(model.calibration.values, "preset_value");
    }
    if (model.simulation.parameters.empty())
        throw std::runtime_error("a candidate has no parameters");
}

void readHistory(const IndexedTables& tables, std::int64_t id, Month lastBundled, RunRequest& request,
                 ReadCache& read) {
    if (lastBundled > bundledHistory().last() || lastBundled < bundledHistory().first)
        throw std::runtime_error("it rests on history to " + formatMonth(lastBundled) +
                                 ", which this version does not hold");
    static const std::vector<std::string> columns = yieldColumns();
    std::vector<Curve> added;
    std::string key = formatMonth(lastBundled);
    for (RowCursor row(tables, "history", id); row.next();) {
        Curve& curve = added.emplace_back();
        const Month month = lastBundled + std::chrono::months(added.size());
        const bool inOrder = row.text("month") == formatMonth(month);
        curve.filled = static_cast<unsigned>(row.get<int>("filled"));
        row.readNumbers(columns, curve.yields);
        if (!inOrder || !std::ranges::all_of(curve.yields, [](double yield) { return std::isfinite(yield); }))
            throw std::runtime_error("a month of its history is missing");
        key.append(reinterpret_cast<const char*>(curve.yields.data()), sizeof curve.yields);
        key += curve.filled.to_string();
    }
    if (added.empty() && lastBundled == bundledHistory().last())
        return;
    if (!read.histories.contains(key))
        read.histories[key] = Shared(extendedHistory(added, lastBundled));
    request.ownHistory() = read.histories[key];
}

void readCurve(const IndexedTables& tables, std::int64_t id, Start& start) {
    start.quoted.yields.fill(kUndefined);
    for (RowCursor row(tables, "curves", id); row.next();) {
        if (row.text("tenor") == kOneMonth) {
            start.quotedOneMonth = row.get<double>("yield");
            continue;
        }
        const auto tenor = row.get<Tenor>("tenor");
        start.quoted.yields.at(tenor) = row.get<double>("yield");
        start.quoted.filled[tenor] = row.get<bool>("filled");
    }
    if (!std::ranges::all_of(start.curve().yields, [](double yield) { return std::isfinite(yield); }))
        throw std::runtime_error("a yield of a starting curve is missing");
}

void setSource(RowBuilder& row, StoredTables& tables, const ModelSource& model) {
    const std::optional<std::string> null;
    const Shared<Replay>& replay = model.simulation.replay;
    row.setFields(model)
        .set("import_key", null)
        .set("exclusion_key", null)
        .set("replay_id", replay ? std::optional(insertReplay(tables, *replay)) : std::nullopt);
}

/// Files share the table with models, so they also fill the columns that only a model reads back.
void setSource(RowBuilder& row, StoredTables& tables, const FileSource& files) {
    row.setFields(files)
        .set("calibration_title", files.name)
        .set("scenarios", files.scenarios->numbers.size())
        .set("months", files.scenarios->months)
        .set("seed", 1)
        .set("first_scenario", 1)
        .set("replay_id", std::optional<std::int64_t>())
        .set("import_key", insertImport(tables, *files.scenarios))
        .set("exclusion_key",
             files.exclusion ? std::optional(insertImport(tables, *files.exclusion)) : std::nullopt);
}

ModelSource readModelSource(RowCursor& head, const IndexedTables& tables, std::int64_t id, ReadCache& read) {
    ModelSource model;
    head.readFields(model);
    readParameters(tables, id, model);
    model.simulation.shocks = readShocks(tables, id);
    if (const std::int64_t replay = head.id("replay_id"); replay != 0)
        model.simulation.replay = readReplay(tables, replay, read);
    if (model.simulation.scenarios < 1 || model.simulation.months < 1)
        throw std::runtime_error("a run has no scenarios or no months");
    return model;
}

FileSource readFileSource(RowCursor& head, const IndexedTables& tables, ReadCache& read) {
    FileSource files{.scenarios = readImport(tables, head.text("import_key"), read.imports)};
    head.readFields(files);
    files.exclusion = readExclusionTest(head, tables, read);
    return files;
}

} // namespace

std::vector<std::string> yieldColumns() {
    return transformed(kTenorNames, [](std::string_view tenor) { return 'y' + lowerCase(tenor); });
}

Shared<ImportedSet> readExclusionTest(RowCursor& row, const IndexedTables& tables, ReadCache& read) {
    const std::string key = row.text("exclusion_key");
    if (key.empty())
        return {};
    const Shared<ImportedSet> sixteen = readImport(tables, key, read.imports);
    if (sixteen->numbers.size() != kExclusionScenarios)
        throw std::runtime_error("an exclusion test does not have 16 scenarios");
    return sixteen;
}

std::int64_t insertRequest(StoredTables& tables, const RunRequest& request) {
    RowBuilder row(tables, "requests");
    std::visit([&](const auto& source) { setSource(row, tables, source); }, request.source);
    const std::int64_t id = row.setFields(request)
                                .setFields(request.subset.value_or(Subset()))
                                .set("last_bundled_month", request.history().lastBundled)
                                .addWithId();
    if (request.hasModel()) {
        insertParameters(tables, id, request.model());
        insertList(tables, id, "calibration_criteria", request.calibration().criteria);
        insertShocks(tables, id, request.simulation().shocks);
    }
    insertHistory(tables, id, request.history());
    insertList(tables, id, "series", request.series);
    insertCurve(tables, id, request.start());
    insertPacks(tables, id, request.packs);
    insertReserveInputs(tables, id, request);
    return id;
}

RunRequest readInputs(const IndexedTables& tables, std::int64_t id, ReadCache& read) {
    RunRequest request;
    RowCursor head = requireRow(tables, "requests", id);
    head.readFields(request);
    if (head.text("import_key").empty())
        request.source = readModelSource(head, tables, id, read);
    else
        request.source = readFileSource(head, tables, read);
    Subset subset;
    head.readFields(subset);
    if (!subset.numbers.empty() && std::ssize(subset.numbers) != subset.size)
        throw std::runtime_error("a subset's list is not of its size");
    if (subset.size != 0)
        request.subset = std::move(subset);
    readHistory(tables, id, head.get<Month>("last_bundled_month"), request, read);
    readCurve(tables, id, request.start());
    for (RowCursor row(tables, "request_lists", id); row.next();)
        if (row.text("list") == "series")
            request.series.push_back(row.text("entry"));
        else if (request.hasModel())
            request.model().calibration.criteria.push_back(row.text("entry"));
    readReserveInputs(tables, id, request, read);
    return request;
}

void insertPack(StoredTables& tables, RowBuilder row, const Pack& pack) {
    const std::string hash = hashOf(pack.text);
    row.set("pack", pack.id).set("hash", hash).add();
    if (!contains(tables.at("pack_texts").cells, StoredValue(hash)))
        RowBuilder(tables, "pack_texts").set("hash", hash).set("toml", pack.text).add();
}

void insertPacks(StoredTables& tables, std::int64_t id, const std::vector<Pack>& packs) {
    for (const Pack& pack : packs)
        insertPack(tables, RowBuilder(tables, "packs", id), pack);
}

Pack readPack(const IndexedTables& tables, const std::string& name, const std::string& hash) {
    const std::string text = requireRow(tables, "pack_texts", hash).text("toml");
    try {
        return parsePack(text, "pack " + name, true);
    } catch (const InputError& error) {
        return {.id = name, .title = name, .text = text, .refusal = error.what()};
    }
}

std::shared_ptr<const std::vector<Pack>> readPacks(const IndexedTables& tables, std::int64_t id,
                                                   ReadCache& read) {
    std::vector<std::string> names, hashes;
    for (RowCursor row(tables, "packs", id); row.next();) {
        names.push_back(row.text("pack"));
        hashes.push_back(row.text("hash"));
    }
    std::shared_ptr<const std::vector<Pack>>& shared = read.packs[hashes];
    if (!shared) {
        std::vector<Pack> packs(names.size());
        for (size_t i = 0; i < packs.size(); ++i)
            packs[i] = readPack(tables, names[i], hashes[i]);
        shared = std::make_shared<const std::vector<Pack>>(std::move(packs));
    }
    return shared;
}

RunRequest readRequest(const IndexedTables& tables, std::int64_t id, ReadCache& read) {
    RunRequest request = readInputs(tables, id, read);
    request.packs = *readPacks(tables, id, read);
    return request;
}

} // namespace plumb
