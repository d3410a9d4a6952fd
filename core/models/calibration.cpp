#include "core/models/calibration.h"

#include "core/files/bundled.h"
#include "core/files/file_system.h"
#include "core/files/text_file.h"
#include "core/files/toml_table.h"
#include "core/models/model.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

constexpr size_t kMaxDefaultsListed = 24;

std::string sectionOf(const std::string& key) {
    return key.substr(0, key.find('.'));
}

bool isModelChoice(const std::string& key) {
    return contains(modelChoices(), key, &Parameter::key);
}

/// Returns true if the values hold this parameter, and not another model's parameter with the same key.
bool holdsParameter(const Values& values, const Parameter& parameter) {
    return values.contains(parameter.key) &&
           (parameter.model.empty() ||
            values.at(sectionOf(parameter.key) + ".model") == Value(parameter.model));
}

std::optional<Calibration> findPreset(const std::string& name) {
    // A preset may rely on its models' defaults, so the notice about them is dropped.
    Notices notices;
    const auto text = bundledText("calibrations/" + name + ".toml");
    return text ? std::optional(parseCalibration(*text, name, notices)) : std::nullopt;
}

const std::vector<Calibration>& allPresets() {
    static const std::vector<Calibration> presets = transformed(
        presetCalibrationNames(), [](const std::string& name) { return findPreset(name).value(); });
    return presets;
}

/// Reads a section's table, and the tables within it, into `values`. Adds the keys that it set to `given`.
void readValues(TomlTable table, const std::string& prefix, Values& values, std::vector<std::string>& given) {
    std::vector<std::string> keys = table.keys();
    std::stable_partition(keys.begin(), keys.end(), [](const std::string& key) { return key == "model"; });
    for (const std::string& key : keys) {
        const std::string fullKey = fmt::format("{}.{}", prefix, key);
        if (table.isTable(key)) {
            readValues(table.table(key), fullKey, values, given);
            continue;
        }
        const std::string text = table.isText(key) ? table.text(key) : fmt::format("{}", table.number(key));
        try {
            setValue(values, fullKey, parseValue(findParameter(values, fullKey), text));
        } catch (const InputError& error) {
            throw InputError(error.code(), table.place(key), error.what());
        }
        given.push_back(fullKey);
    }
}

std::string tomlValue(const Value& value) {
    const auto* number = std::get_if<double>(&value);
    return number != nullptr ? fmt::format("{}", *number) : tomlString(std::get<std::string>(value));
}

} // namespace

std::vector<std::string> presetCalibrationNames() {
    return bundledNames("calibrations");
}

Calibration loadCalibration(const std::string& nameOrFile, Notices& notices) {
    if (auto preset = findPreset(nameOrFile))
        return *std::move(preset);
    const auto path = pathFromUtf8(nameOrFile);
    if (isMissing(path))
        throw InputError(ErrorCode::UnknownName, "calibration",
                         fmt::format("\"{}\" is neither a preset nor a file. {}", nameOrFile,
                                     suggestName(nameOrFile, presetCalibrationNames())));
    Calibration calibration =
        parseCalibration(readTextFile(path, kSettingsFileLimitMb, &notices), nameOrFile, notices);
    if (const auto preset = presetMimickedBy(calibration)) {
        notices.push_back(fmt::format(
            "{} carries the description of the preset {}, and differs from it. It is shown as a variant.",
            nameOrFile, *preset));
        calibration.title = calibration.name;
        calibration.source =
            fmt::format("A user's variant of {}, from {}.", *preset, pathToUtf8(path.filename()));
    }
    return calibration;
}

std::optional<std::string> presetMimickedBy(const Calibration& calibration) {
    std::optional<std::string> mimicked;
    for (const Calibration& preset : allPresets()) {
        const std::string& name = preset.name;
        const bool sameSource = calibration.source == preset.source;
        if (!sameSource && (calibration.name != name || calibration.title != preset.title))
            continue;
        const auto isStartingCondition = [&](const std::string& key) {
            return findParameter(calibration.values, key).role == Parameter::Role::StartingCondition;
        };
        if (sameSource &&
            std::ranges::all_of(changedKeys(calibration.values, preset.values), isStartingCondition))
            return std::nullopt;
        if (!mimicked || calibration.name == name)
            mimicked = name;
    }
    return mimicked;
}

bool isPreset(const Calibration& calibration) {
    return contains(allPresets(), calibration.source, &Calibration::source) && !presetMimickedBy(calibration);
}

Calibration parseCalibration(std::string_view toml, const std::string& place, Notices& notices) {
    TomlTable file = TomlTable::parse(toml, place);
    Calibration calibration;
    if (file.has("base")) {
        auto base = findPreset(file.text("base"));
        if (!base)
            file.fail(ErrorCode::UnknownName, "base",
                      "must name a preset. " + suggestName(file.text("base"), presetCalibrationNames()));
        calibration = *std::move(base);
    }
    const Values inherited = calibration.values;
    calibration.name = file.text("name", pathToUtf8(pathFromUtf8(place).stem()));
    calibration.title = file.text("title", calibration.name);
    calibration.source =
        file.text("source", "Parameters from " + pathToUtf8(pathFromUtf8(place).filename()) + ".");
    if (file.has("criteria"))
        calibration.criteria = file.texts("criteria");

    completeValues(calibration.values);
    std::vector<std::string> given;
    for (const Parameter& choice : modelChoices())
        if (const std::string section = sectionOf(choice.key); file.has(section))
            readValues(file.table(section), section, calibration.values, given);
    file.rejectUnknownKeys();
    if (given.empty() && inherited.empty())
        throw InputError(ErrorCode::NoData, place,
                         "this holds no calibration. Give it a [rates] table, or base = \"airg\".");

    std::vector<std::string> defaulted;
    for (const Parameter& parameter : selectedParameters(calibration.values))
        if (!holdsParameter(inherited, parameter) && !contains(given, parameter.key) &&
            applies(parameter, calibration.values) && parameter.initial != Value("none"))
            defaulted.push_back(parameter.key + " = " + formatValue(parameter, parameter.initial));
    if (!defaulted.empty())
        notices.push_back(fmt::format("{} leaves out some parameters, which take their defaults: {}.", place,
                                      joinFirstFew(defaulted, kMaxDefaultsListed)));
    return calibration;
}

std::string calibrationToml(const Calibration& calibration) {
    const std::string packs = join(transformed(calibration.criteria, tomlString), ", ");
    std::string toml =
        fmt::format("name = {}\ntitle = {}\nsource = {}\ncriteria = [{}]\n", tomlString(calibration.name),
                    tomlString(calibration.title), tomlString(calibration.source), packs);
    for (const Parameter& parameter : selectedParameters(calibration.values)) {
        const std::string section = sectionOf(parameter.key);
        if (isModelChoice(parameter.key))
            toml += fmt::format("\n[{}]\n", section);
        toml += fmt::format("{} = {}  # {}\n", parameter.key.substr(section.size() + 1),
                            tomlValue(calibration.values.at(parameter.key)), parameter.label);
    }
    return toml;
}

Parameter findParameter(const Values& values, const std::string& key) {
    if (const Parameter* choice = findBy(modelChoices(), key, &Parameter::key))
        return *choice;
    for (const Model* model : selectedModels(values))
        if (const Parameter* found = findBy(model->parameters, key, &Parameter::key))
            return *found;

    for (const Model& model : allModels())
        if (contains(model.parameters, key, &Parameter::key))
            throw InputError(ErrorCode::NotApplicable, key,
                             fmt::format("this parameter belongs to another model. Set {}.model to {} to use "
                                         "it.",
                                         model.section, model.name));
    const std::vector<std::string> keys = transformed(selectedParameters(values), &Parameter::key);
    throw InputError(ErrorCode::UnknownName, key, "there is no such parameter. " + suggestName(key, keys));
}

void setValue(Values& values, const std::string& key, const Value& value) {
    checkValue(findParameter(values, key), value);
    const bool newModel = isModelChoice(key) && values[key] != value;
    if (newModel)
        std::erase_if(values, [&](const auto& entry) { return sectionOf(entry.first) == sectionOf(key); });
    values[key] = value;
    if (newModel)
        completeValues(values);
}

void applySettings(Values& values, std::vector<std::string> settings, Notices& notices) {
    const auto keyOf = [](const std::string& setting) {
        return std::string(trimmed(std::string_view(setting).substr(0, setting.find('='))));
    };
    std::stable_partition(settings.begin(), settings.end(),
                          [&](const std::string& setting) { return isModelChoice(keyOf(setting)); });
    for (const std::string& setting : settings) {
        const size_t equals = setting.find('=');
        const std::string key = keyOf(setting);
        if (equals == std::string::npos || key.empty())
            throw InputError(ErrorCode::InvalidSyntax, "",
                             inQuotes(setting) +
                                 " is not a setting. Write KEY=VALUE, as in rates.tau1=3.5%.");
        setValue(values, key, parseValue(findParameter(values, key), setting.substr(equals + 1)));
    }
    for (const std::string& setting : settings)
        if (const Parameter parameter = findParameter(values, keyOf(setting)); !applies(parameter, values))
            notices.push_back(fmt::format("{} has no effect unless {} is {}.", parameter.key,
                                          parameter.when.key, joinList(parameter.when.words)));
}

std::vector<std::string> completeValues(Values& values) {
    std::vector<std::string> defaulted;
    const std::vector<Parameter> parameters = selectedParameters(values);
    for (const Parameter& parameter : parameters) {
        const auto [entry, inserted] = values.try_emplace(parameter.key, parameter.initial);
        checkValue(parameter, entry->second);
        if (inserted)
            defaulted.push_back(parameter.key);
    }
    if (values.size() > parameters.size())
        for (const auto& entry : values)
            findParameter(values, entry.first);
    return defaulted;
}

void restorePresetModel(Values& values, const std::string& key, const Values& preset) {
    if (isModelChoice(key) && values.at(key) == preset.at(key))
        for (const auto& entry : preset)
            if (sectionOf(entry.first) == sectionOf(key))
                values[entry.first] = entry.second;
}

Value presetValueOf(const Parameter& parameter, const Values& preset) {
    return holdsParameter(preset, parameter) ? preset.at(parameter.key) : parameter.initial;
}

std::vector<std::string> changedKeys(const Values& values, const Values& preset) {
    std::vector<std::string> keys;
    for (const Parameter& parameter : selectedParameters(values))
        if (values.at(parameter.key) != presetValueOf(parameter, preset))
            keys.push_back(parameter.key);
    return keys;
}

Values withModel(Values values, const Model& model) {
    const Values before = values;
    const std::string choice = model.section + ".model";
    if (values.at(choice) != Value(model.name))
        setValue(values, choice, model.name);
    for (const Parameter& parameter : model.parameters) {
        const bool carriesOver = parameter.role == Parameter::Role::StartingCondition ||
                                 parameter.role == Parameter::Role::Correlation;
        if (carriesOver && before.contains(parameter.key))
            values[parameter.key] = before.at(parameter.key);
    }
    return values;
}

} // namespace plumb
