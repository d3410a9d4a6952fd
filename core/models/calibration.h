#pragma once

#include "core/models/parameter.h"
#include "core/text/input_error.h"

#include <string>
#include <vector>

namespace plumb {

struct Model;

/// Models with their parameters.
struct Calibration {
    std::string name;
    std::string title;
    /// Whose parameters these are.
    std::string source;
    /// The packs that judge it unless others are asked for.
    std::vector<std::string> criteria;
    Values values;

    bool operator==(const Calibration&) const = default;
};

inline constexpr const char* kDefaultCalibration = "airg";

std::vector<std::string> presetCalibrationNames();

/// A preset by its name, or else a TOML file.
Calibration loadCalibration(const std::string& nameOrFile, Notices& notices);
/// The preset whose description it carries without being that preset, if any.
std::optional<std::string> presetMimickedBy(const Calibration& calibration);
/// By its description and its parameters, whatever its name.
bool isAPreset(const Calibration& calibration);
Calibration parseCalibration(std::string_view toml, const std::string& place, Notices& notices);
std::string calibrationToml(const Calibration& calibration);

/// The declaration of a key among the chosen models' parameters. Throws InputError if there is none.
Parameter findParameter(const Values& values, const std::string& key);

/// Sets one checked value. Picking another model replaces that section's values by the model's defaults.
void setValue(Values& values, const std::string& key, const Value& value);

/// The values with this model in its section. It has its defaults, but for the starting conditions and the
/// correlations that it shares with the model that it replaces.
Values withModel(Values values, const Model& model);

/// Applies "KEY=VALUE" texts, model choices first.
void applySettings(Values& values, std::vector<std::string> settings, Notices& notices);

/// Checks every value, and gives any parameter that has none its default. Returns the keys of those.
std::vector<std::string> completeValues(Values& values);

/// After `key` has picked the preset's own model again, brings back the preset's values for it.
void restorePresetModel(Values& values, const std::string& key, const Values& preset);

/// The preset's value or, if the preset uses another model, the default.
Value presetValueOf(const Parameter& parameter, const Values& preset);

/// The keys whose values differ from the preset's, in the order of their declaration.
std::vector<std::string> changedKeys(const Values& values, const Values& preset);

} // namespace plumb
