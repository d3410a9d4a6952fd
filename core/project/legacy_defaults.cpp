#include "core/project/legacy_defaults.h"

#include "core/compute/hash.h"
#include "core/files/bundled.h"
#include "core/files/delimited.h"
#include "core/project/request_rows.h"
#include "core/run/user_results.h"

#include <fmt/format.h>

#include <map>

namespace plumb {
namespace {

struct FormerDefault {
    /// This is empty for a parameter that chooses a section's model.
    std::string model;
    std::string key;
    Value value;

    bool belongsTo(const Values& values) const {
        const auto choice = values.find(key.substr(0, key.find('.')) + ".model");
        return model.empty() || (choice != values.end() && choice->second == Value(model));
    }
};

/// Returns them in the order in which release 0.2 declared them.
const std::vector<FormerDefault>& formerDefaults() {
    static const std::vector<FormerDefault> defaults = [] {
        const std::string path = "formats/format-3-defaults.csv";
        const std::vector<Row> rows = readDelimited(bundledText(path).value(), path);
        std::vector<FormerDefault> all;
        for (const Row& row : std::span(rows).subspan(1)) {
            const std::optional<Quantity> number = parseQuantity(row.at(2));
            all.push_back({row.at(0), row.at(1), number ? Value(number->number) : Value(row.at(2))});
        }
        return all;
    }();
    return defaults;
}

/// Completes one column of values in a table whose rows begin with an owner's id and a key.
void completeColumn(StoredTable& table, const std::string& owner, const std::string& column) {
    struct Owned {
        Values values;
        std::map<std::string, size_t> rows;
    };
    std::map<std::int64_t, Owned> owners;
    for (size_t row = 0; row < table.rows(); ++row) {
        std::int64_t id = 0;
        fromCell(table.at(row, owner), id);
        const std::string& key = storedText(table.at(row, "key"));
        owners[id].rows[key] = row;
        if (const StoredValue& cell = table.at(row, column); !std::holds_alternative<std::monostate>(cell))
            fromCell(cell, owners[id].values[key]);
    }
    for (auto& [id, owned] : owners)
        for (const FormerDefault& former : formerDefaults()) {
            if (!former.belongsTo(owned.values) || !owned.values.try_emplace(former.key, former.value).second)
                continue;
            const size_t row = owned.rows.try_emplace(former.key, table.rows()).first->second;
            if (row == table.rows())
                table.cells.resize(table.cells.size() + table.columns.size());
            table.at(row, owner) = id;
            table.at(row, "key") = former.key;
            table.at(row, column) = toCell(former.value);
        }
}

std::string formerScenariosKey(const RunRequest& request) {
    if (request.isImported())
        return request.imported().key;
    const Simulation& simulation = request.simulation();
    Notices notices;
    const Values values = Generator(simulation, notices).parameters();
    std::string text = fmt::format("{} {} {} {}", request.seed().value_or(-1), simulation.first,
                                   simulation.scenarios, fmt::join(simulation.start.curve().yields, " "));
    for (const FormerDefault& former : formerDefaults())
        if (former.belongsTo(values) && values.at(former.key) != former.value)
            if (const Parameter parameter = findParameter(values, former.key); applies(parameter, values))
                text += fmt::format(" {}={}", former.key, formatValue(parameter, values.at(former.key)));
    for (const std::vector<double>& shocks : simulation.shocks)
        text += fmt::format(" {}", fmt::join(shocks, " "));
    return hashOf(text);
}

std::string formerSubsetKey(const RunRequest& request) {
    const Subset subset = request.subset.value_or(Subset());
    return subset.numbers.empty() && subset.picker == Picker::Academy ? std::to_string(subset.size)
                                                                      : subsetKey(request);
}

} // namespace

void addMissingParameters(StoredTables& tables) {
    completeColumn(tables.at("parameters"), "request_id", "value");
    completeColumn(tables.at("parameters"), "request_id", "preset_value");
    completeColumn(tables.at("run_parameters"), "run_id", "value");
}

// A key is a hash, so its scenarios are found by trying each request that the project holds.
void replaceScenarioKeys(StoredTables& tables) {
    std::multimap<std::string, StoredValue*> waiting;
    for (const char* name : {"blocks", "memo_texts"})
        for (size_t row = 0; row < tables.at(name).rows(); ++row)
            if (StoredValue& key = tables.at(name).at(row, "scenarios_key"); !storedText(key).empty())
                waiting.emplace(storedText(key), &key);
    if (waiting.empty())
        return;
    const auto replace = [&](const std::string& former, const std::string& present) {
        for (auto [cell, end] = waiting.equal_range(former); cell != end; ++cell)
            *cell->second = present;
        waiting.erase(former);
    };
    const IndexedTables indexed(tables);
    ReadCache read;
    for (RowCursor row(indexed, "requests"); !waiting.empty() && row.next();) {
        const RunRequest request = readInputs(indexed, row.id("id"), read);
        try {
            const std::string former = formerScenariosKey(request);
            replace(former, scenarioSetKey(request));
            replace(hashOf(former + ' ' + formerSubsetKey(request)), evaluatedScenariosKey(request));
        } catch (const InputError&) { // A request that cannot run has no scenarios to be tied to.
        }
    }
}

} // namespace plumb
