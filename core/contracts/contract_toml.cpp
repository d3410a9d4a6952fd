#include "core/contracts/contract_toml.h"

#include "core/files/toml_table.h"
#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

std::string readPresetName(TomlTable& table, std::string_view key) {
    std::string name = table.text(key);
    if (std::ranges::count(presetContractNames(), name) == 0)
        table.fail(ErrorCode::UnknownName, key,
                   "must name a preset contract. " + suggestName(name, presetContractNames()));
    return name;
}

Shared<MortalityTable> readMortality(TomlTable& contract, const ContractFiles* files) {
    if (contract.isTable("mortality")) {
        TomlTable table = contract.table("mortality");
        if (files != nullptr && table.has("file"))
            return files->mortality(contract);
        const std::string title = table.text("title", "Own table");
        const auto firstAge = static_cast<int>(table.integer("first_age", 0, kMaxAge));
        const std::vector<double> rates = table.numbers("rates");
        table.rejectUnknownKeys();
        return makeMortalityTable(title, firstAge, rates, table.place("rates"));
    }
    const std::string name = contract.text("mortality");
    if (Shared<MortalityTable> bundled = bundledMortality(name))
        return bundled;
    if (files == nullptr || name.find('.') == std::string::npos)
        contract.fail(ErrorCode::UnknownName, "mortality",
                      fmt::format("must name a bundled table{}. {}", files != nullptr ? " or a file" : "",
                                  suggestName(name, bundledMortalityNames())));
    return files->mortality(contract);
}

std::vector<double> readPayments(TomlTable& table, const ContractFiles* files) {
    if (files != nullptr && (table.isText("payments") || table.isTable("payments")))
        return files->payments(table);
    std::vector<double> payments = table.numbers("payments");
    if (payments.empty())
        table.fail(ErrorCode::MissingValue, "payments",
                   "is empty. List a payment for each year, or remove it.");
    return payments;
}

void readTerms(TomlTable& table, Contract& contract) {
    for (Parameter parameter : contract.kind().parameters) {
        const std::string key = shortParameterKey(parameter);
        if (!table.has(key))
            continue;
        const std::string text = table.isText(key) ? table.text(key) : fmt::format("{}", table.number(key));
        Value& value = contract.values.at(parameter.key);
        parameter.key = key;
        try {
            value = parseValue(parameter, text);
        } catch (const InputError& error) {
            throw InputError(error.code(), table.place(key), error.what());
        }
    }
}

void noteUnusedTerms(const TomlTable& table, const Contract& contract, Notices& notices) {
    const Contract preset = presetContract(contract.base);
    std::vector<std::string> idle;
    for (const Parameter& parameter : contract.kind().parameters)
        if (!applies(parameter, contract) && contract.values.at(parameter.key) != parameter.initial)
            idle.push_back(shortParameterKey(parameter));
    if (!contract.payments.empty() && contract.mortality != preset.mortality)
        idle.emplace_back("mortality");
    for (const std::string& key : idle)
        notices.push_back(
            fmt::format("{}: {} has no effect {}.", table.place(key), key,
                        contract.payments.empty() ? "with these withdrawals" : "beside your own payments"));
}

} // namespace

Contract readContract(TomlTable table, const std::string& defaultName, const ContractFiles* files,
                      Notices& notices) {
    if (!table.has("base"))
        table.fail(ErrorCode::MissingValue, "base",
                   "is missing. Name the preset to start from: " + joinList(presetContractNames()) + '.');
    Contract contract = presetContract(readPresetName(table, "base"));
    contract.name = table.text("name", defaultName.empty() ? contract.base : defaultName);
    if (trimmed(contract.name).empty())
        table.fail(ErrorCode::MissingValue, "name", "is empty. Give it a short name.");
    readTerms(table, contract);
    if (!contract.fund.empty() && table.has("fund")) {
        contract.fund = table.text("fund");
        if (const auto error = findFundError(contract.fund))
            table.fail(error->code(), "fund", error->cause());
    }
    if (table.has("mortality"))
        contract.mortality = readMortality(table, files);
    if (contract.kind().takesPayments && table.has("payments"))
        contract.payments = readPayments(table, files);
    // Projects and contract files that release 0.2 saved all have this key. Only a file gets the notice.
    if (contract.kind().hasVm20Reserves && table.has("starting_assets") && files != nullptr)
        notices.push_back(fmt::format("{}: starting_assets has no effect, because the starting assets are "
                                      "always set equal to the reserve.",
                                      table.place("starting_assets")));
    table.rejectUnknownKeys();
    try {
        validate(contract);
    } catch (const InputError& error) {
        throw InputError(error.code(), table.place(), error.cause());
    }
    noteUnusedTerms(table, contract, notices);
    return contract;
}

Contract readPackContract(TomlTable& table, std::string_view key) {
    if (!table.isTable(key))
        return presetContract(readPresetName(table, key));
    Notices idle;
    Contract contract = readContract(table.table(key), "", nullptr, idle);
    // A pack cannot carry notices, so an unused term is an error.
    if (!idle.empty())
        throw InputError(ErrorCode::NotApplicable, "", idle.front() + " Remove it.");
    return contract;
}

std::string contractToml(const Contract& contract) {
    std::string toml =
        fmt::format("base = {}\nname = {}\n", tomlString(contract.base), tomlString(contract.name));
    for (const Parameter& parameter : contract.kind().parameters) {
        const Value& value = contract.values.at(parameter.key);
        const auto* number = std::get_if<double>(&value);
        toml += fmt::format("{} = {}  # {}\n", shortParameterKey(parameter),
                            number != nullptr ? fmt::format("{}", *number)
                                              : tomlString(std::get<std::string>(value)),
                            parameter.label);
    }
    if (!contract.fund.empty())
        toml += fmt::format("fund = {}\n", tomlString(contract.fund));
    if (!contract.payments.empty())
        toml += fmt::format("payments = [{}]\n", fmt::join(contract.payments, ", "));
    const MortalityTable& table = *contract.mortality;
    if (bundledMortality(table.key))
        return toml + fmt::format("mortality = {}\n", tomlString(table.key));
    return toml + fmt::format("\n[mortality]\ntitle = {}\nfirst_age = {}\nrates = [{}]\n",
                              tomlString(table.title), table.firstAge, fmt::join(table.rates, ", "));
}

} // namespace plumb
