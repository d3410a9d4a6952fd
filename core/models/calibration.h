// Calibrations: loading and writing them as TOML, and editing their parameter values.
#pragma once

#include "core/models/parameter.h"
#include "core/text/input_error.h"

namespace plumb {

struct Model;

/// A model for each section, with a value for every parameter. A bundled calibration is a preset.
struct Calibration {
    std::string name;
    std::string title;
    /// A sentence that says where the parameters come from.
    std::string source;
    /// The criteria packs that judge the calibration by default.
    std::vector<std::string> criteria;
    Values values;

    bool operator==(const Calibration&) const = default;
};

inline constexpr const char* kDefaultCalibration = "airg";

std::vector<std::string> presetCalibrationNames();

/// Returns the preset with this name or, if there is none, reads the TOML file. Throws InputError.
Calibration loadCalibration(const std::string& nameOrFile, Notices& notices);
/// Returns the name of the preset, if any, whose description the calibration carries without matching it.
std::optional<std::string> presetMimickedBy(const Calibration& calibration);
/// Returns true if the source and all parameters but starting conditions match a preset, whatever the name.
bool isPreset(const Calibration& calibration);
/// Omitted parameters take their defaults, with a notice. `place` is the file's name. Throws InputError.
Calibration parseCalibration(std::string_view toml, const std::string& place, Notices& notices);
/// Returns the text of a TOML file with every parameter, which parseCalibration reads back.
std::string calibrationToml(const Calibration& calibration);

/// Returns the declaration of `key` among the selected models. Throws InputError if there is none.
Parameter findParameter(const Values& values, const std::string& key);

/// Sets one value, or throws InputError. Selecting another model resets its section to that model's defaults.
void setValue(Values& values, const std::string& key, const Value& value);

/// Returns the values with `model` selected. A new model takes its defaults, except for the starting
/// conditions and correlations that it shares with the model that it replaces.
Values withModel(Values values, const Model& model);

/// Applies "KEY=VALUE" texts, model choices first, with a notice if one has no effect. Throws InputError.
void applySettings(Values& values, std::vector<std::string> settings, Notices& notices);

/// Gives every missing parameter its default, and returns their keys. Throws InputError for an invalid value.
std::vector<std::string> completeValues(Values& values);

/// Restores the preset's values for a section, if `key` is its model choice and selects the preset's model.
void restorePresetModel(Values& values, const std::string& key, const Values& preset);

/// Returns the preset's value of the parameter or, if the preset uses another model, the default.
Value presetValueOf(const Parameter& parameter, const Values& preset);

/// Returns the keys whose values differ from the preset's, in the order of their declaration.
std::vector<std::string> changedKeys(const Values& values, const Values& preset);

} // namespace plumb
