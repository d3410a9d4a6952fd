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

/// Returns the preset with this name or, if there is none, reads the TOML file. Throws InputError. A file
/// that mimics a preset (see presetMimickedBy) gets a new title and source, with a notice.
Calibration loadCalibration(const std::string& nameOrFile, Notices& notices);
/// Returns the name of a preset that shares its source, or its name and title, with the calibration.
/// Returns nullopt if there is none or if isPreset(calibration) is true.
std::optional<std::string> presetMimickedBy(const Calibration& calibration);
/// Returns true if the source and all parameters but starting conditions match a preset, whatever the name.
bool isPreset(const Calibration& calibration);
/// Parses TOML from the file named `place`, or throws InputError. An omitted parameter takes its value from
/// the preset that `base` names or else, with a notice, its default.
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

/// Applies "KEY=VALUE" texts with setValue, model choices first. Adds a notice for each that has no effect.
/// Throws InputError for an invalid setting, and leaves the earlier ones applied.
void applySettings(Values& values, std::vector<std::string> settings, Notices& notices);

/// Gives missing parameters their defaults, and returns their keys. Throws InputError for a bad key or value.
std::vector<std::string> completeValues(Values& values);

/// If `key` is a model choice with the same value in both, copies that section's values from `preset`.
void restorePresetModel(Values& values, const std::string& key, const Values& preset);

/// Returns the preset's value of the parameter or, if the preset uses another model, the default.
Value presetValueOf(const Parameter& parameter, const Values& preset);

/// Returns the keys of the selected parameters whose values differ from presetValueOf, in declaration order.
std::vector<std::string> changedKeys(const Values& values, const Values& preset);

} // namespace plumb
