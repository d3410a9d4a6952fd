#include "core/project/request_rows.h"
#include "core/compute/hash.h"
#include "core/scenarios/exclusion_shocks.h"

namespace plumb {
namespace {

constexpr std::string_view kOneMonth = "1M";

std::optional<Value> valueIn(const Values& values, const std::string& key) {
    const auto found = values.find(key);
    return found != values.end() ? std::optional(found->second) : std::nullopt;
}

void insertParameters(StoredTables& tables, std::int64_t id, const RunRequest& request) {
    Values keys = request.calibration.values;
    keys.insert(request.simulation.parameters.begin(), request.simulation.parameters.end());
    Insert parameters(tables, "parameters");
    for (const auto& entry : keys)
        parameters(id, entry.first, valueIn(request.simulation.parameters, entry.first),
                   valueIn(request.calibration.values, entry.first));
}

void readParameters(const IndexedTables& tables, std::int64_t id, RunRequest& request) {
    for (Select row(tables, "parameters", id); row.next();) {
        const std::string& key = row.text();
        for (Values* values : {&request.simulation.parameters, &request.calibration.values})
            if (auto value = row.value())
                values->insert_or_assign(values->end(), key, *std::move(value));
    }
    if (request.simulation.parameters.empty())
        throw std::runtime_error("a candidate has no parameters");
    addLaterParameters(request.simulation.parameters);
    addLaterParameters(request.calibration.values);
}

void readHistory(const IndexedTables& tables, std::int64_t id, Month lastBundled, Simulation& simulation,
                 ReadCache& read) {
    if (lastBundled > bundledHistory().last() || lastBundled < bundledHistory().first)
        throw std::runtime_error("it rests on history to " + formatMonth(lastBundled) +
                                 ", which this version does not hold");
    std::vector<Curve> added;
    std::string spelt = formatMonth(lastBundled);
    for (Select row(tables, "history", id); row.next();) {
        Curve& curve = added.emplace_back();
        const Month month = lastBundled + std::chrono::months(added.size());
        const bool inTurn = row.text() == formatMonth(month);
        curve.filled = static_cast<unsigned>(row.smallInteger());
        row.numbers(curve.yields);
        if (!inTurn || !std::ranges::all_of(curve.yields, [](double yield) { return std::isfinite(yield); }))
            throw std::runtime_error("a month of its history is missing");
        spelt.append(reinterpret_cast<const char*>(curve.yields.data()), sizeof curve.yields);
        spelt += curve.filled.to_string();
    }
    if (added.empty() && lastBundled == bundledHistory().last())
        return;
    if (!read.histories.contains(spelt))
        read.histories[spelt] = Shared(extendedHistory(added, lastBundled));
    simulation.ownHistory = read.histories[spelt];
}

Pack readPack(const IndexedTables& tables, const std::string& name, const std::string& hash) {
    Select row(tables, "pack_texts", hash);
    row.expectRow();
    const std::string& text = row.text();
    try {
        return parsePack(text, "pack " + name);
    } catch (const InputError& error) {
        return {.id = name, .title = name, .text = text, .refusal = error.what()};
    }
}

void readCurve(const IndexedTables& tables, std::int64_t id, Start& start) {
    start.quoted.yields.fill(kUndefined);
    for (Select row(tables, "curves", id); row.next();) {
        const std::string name = row.text();
        if (name == kOneMonth) {
            start.quotedOneMonth = row.number();
            continue;
        }
        const size_t tenor = positionOf(kTenorNames, name);
        start.quoted.yields.at(tenor) = row.number();
        start.quoted.filled[tenor] = row.flag();
    }
    if (!std::ranges::all_of(start.curve().yields, [](double yield) { return std::isfinite(yield); }))
        throw std::runtime_error("a yield of a starting curve is missing");
}

} // namespace

std::int64_t insertRequest(StoredTables& tables, const RunRequest& request) {
    const Calibration& calibration = request.calibration;
    const Simulation& simulation = request.simulation;
    const Start& start = simulation.start;
    const auto keyOf = [&](const Shared<ImportedSet>& files) {
        return files ? std::optional(insertImport(tables, *files)) : std::nullopt;
    };
    const std::optional<std::string> importKey = keyOf(request.imported);
    const std::optional<std::string> exclusionKey = keyOf(request.exclusion);
    const std::int64_t id =
        Insert(tables, "requests")
            .numbered(calibration.name, calibration.title, calibration.source, formatDate(start.date),
                      sourceName(start.source), start.shift, simulation.scenarios, simulation.months,
                      simulation.seed, simulation.first, request.tolerances.flat, request.tolerances.hump,
                      request.monthly, request.subset, importKey, request.complete,
                      formatMonth(simulation.history().lastBundled),
                      kPickerNames.at(static_cast<size_t>(request.picker)), linesOf(request.listed),
                      exclusionKey);
    Insert history(tables, "history");
    Month added = simulation.history().lastBundled;
    for (const Curve& curve : addedMonths(simulation.history()))
        history(id, formatMonth(added += std::chrono::months(1)), curve.filled.to_ulong(), curve.yields);
    insertParameters(tables, id, request);

    Insert lists(tables, "request_lists");
    for (const std::string& pack : calibration.criteria)
        lists(id, "calibration_criteria", pack);
    for (const std::string& series : request.series)
        lists(id, "series", series);

    Insert curves(tables, "curves");
    if (start.quotedOneMonth)
        curves(id, kOneMonth, *start.quotedOneMonth, false);
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        curves(id, kTenorNames.at(tenor), start.quoted[tenor], start.quoted.filled[tenor]);

    insertPacks(tables, id, request.packs);

    Insert shocks(tables, "shocks");
    for (size_t month = 0; month < simulation.shocks.size(); ++month)
        for (size_t stream = 0; stream < simulation.shocks[month].size(); ++stream)
            shocks(id, month + 1, stream + 1, simulation.shocks[month][stream]);
    return id;
}

RunRequest readInputs(const IndexedTables& tables, std::int64_t id, ReadCache& read) {
    RunRequest request;
    Simulation& simulation = request.simulation;
    Select head(tables, "requests", id);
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
        request.imported = readImport(tables, key, read.imports);
    else
        readParameters(tables, id, request);
    request.complete = head.flag();
    readHistory(tables, id, parseMonth(head.text()).value(), simulation, read);
    request.picker = static_cast<Picker>(positionOf(kPickerNames, head.text()));
    request.listed = head.integerLines();
    if (!request.listed.empty() && std::ssize(request.listed) != request.subset)
        throw std::runtime_error("a subset's list is not of its size");
    if (const std::string key = head.text(); !key.empty())
        request.exclusion = readImport(tables, key, read.imports);
    if (request.exclusion && request.exclusion->numbers.size() != kExclusionScenarios)
        throw std::runtime_error("an exclusion test does not have 16 scenarios");
    readCurve(tables, id, simulation.start);
    for (Select row(tables, "request_lists", id); row.next();) {
        auto& list = row.text() == "series" ? request.series : request.calibration.criteria;
        list.push_back(row.text());
    }
    for (Select row(tables, "shocks", id); row.next();) {
        const std::int64_t month = row.integer();
        if (row.integer() == 1 || simulation.shocks.empty())
            simulation.shocks.emplace_back();
        if (month != std::ssize(simulation.shocks))
            throw std::runtime_error("a month of shocks is missing");
        simulation.shocks.back().push_back(row.number());
    }
    if (simulation.scenarios < 1 || simulation.months < 1)
        throw std::runtime_error("a run has no scenarios or no months");
    return request;
}

void insertPacks(StoredTables& tables, std::int64_t id, const std::vector<Pack>& packs) {
    const std::vector<StoredValue>& held = tables.at("pack_texts").cells;
    for (const Pack& pack : packs) {
        const std::string hash = hashOf(pack.text);
        Insert(tables, "packs")(id, pack.id, hash);
        if (std::ranges::count(held, StoredValue(hash)) == 0)
            Insert(tables, "pack_texts")(hash, pack.text);
    }
}

std::shared_ptr<const std::vector<Pack>> readPacks(const IndexedTables& tables, std::int64_t id,
                                                   ReadCache& read) {
    std::vector<std::string> names, hashes;
    for (Select row(tables, "packs", id); row.next();) {
        names.push_back(row.text());
        hashes.push_back(row.text());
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

void addLaterParameters(Values& values) {
    for (const Parameter& choice : modelChoices())
        values.try_emplace(choice.key, choice.initial);
    for (const Model& model : allModels())
        if (values.at(model.section + ".model") == Value(model.name))
            for (const Parameter& parameter : model.parameters)
                values.try_emplace(parameter.key, parameter.initial);
}

} // namespace plumb
