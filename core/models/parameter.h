// Declares a parameter once, and parses, checks and formats its values.
#pragma once

#include "core/text/number.h"

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace plumb {

/// A number, or the word of one of the parameter's choices.
using Value = std::variant<double, std::string>;
/// Parameter values by full key, such as "rates.tau1".
using Values = std::map<std::string, Value, std::less<>>;

struct Range {
    double low = 0;
    double high = 0;
};

/// One option of a parameter: the word that selects it, and its label on screen.
struct Choice {
    std::string word;
    std::string label;
    /// A warning that is shown with the results while this choice is selected. It may be empty.
    std::string caveat;
};

/// A condition that holds while the parameter `key` is set to one of `words`, or always if the key is empty.
/// A key without a dot belongs to the same section.
struct ParameterCondition {
    std::string key;
    std::vector<std::string> words;
};

/// The declaration of a parameter. The editor, TOML, `--set` and `list` derive from it.
struct Parameter {
    std::string key;
    std::string label;
    std::string symbol;
    std::string group;
    Unit unit = Unit::Number;
    /// The default value.
    Value initial;
    /// The numbers that are allowed. It is empty for a parameter that takes only its choices.
    std::optional<Range> valid;
    Range slider;
    std::vector<Choice> choices;
    ParameterCondition when;
    /// The role decides which editor offers the parameter.
    enum class Role { Model, StartingCondition, Correlation, Transition } role = Role::Model;
    std::string help;
    /// True if the model's owner has published the value. A global search then moves it only if it is named.
    bool published = false;
    /// True if the value must be an integer, such as an age or a count.
    bool whole = false;
    /// The name of the model that declares it, since two models of a section may use one key.
    std::string model;
};

/// Parses and checks typed text, with bare numbers in `assumed` units. Throws InputError as checkValue does.
Value parseValue(const Parameter& parameter, std::string_view text, Unit assumed = Unit::Number);
/// Throws InputError, with the key as its place, unless the parameter can take the value.
void checkValue(const Parameter& parameter, const Value& value);
std::string formatValue(const Parameter& parameter, const Value& value);
/// Returns the allowed values as text, such as "0.1% to 20%, academy-2008 or vm20".
std::string describeDomain(const Parameter& parameter);
/// Returns the group, label and symbol, such as "Factor 1: Volatility σ".
std::string fullLabel(const Parameter& parameter);

/// Returns true if the parameter's `when` condition holds, or if `values` lacks the key that it tests.
bool applies(const Parameter& parameter, const Values& values);

/// Returns the parameter's value if it is a number, or else the index of its choice, even for a formula.
double numericValue(const Parameter& parameter, const Values& values);

/// A member of a model's parameter struct: a double, or an enum in the order of the choices.
template <class Struct>
struct ParameterMember {
    template <class Member, class Owner>
    ParameterMember(Member Owner::*member) // NOLINT(google-explicit-constructor): reads as `&Struct::member`
        : store([member](Struct& into, double number) {
              if constexpr (std::is_enum_v<Member>)
                  into.*member = static_cast<Member>(static_cast<int>(number));
              else
                  into.*member = number;
          }),
          load([member](const Struct& from) { return static_cast<double>(from.*member); }) {}

    std::function<void(Struct&, double)> store;
    std::function<double(const Struct&)> load;
};

/// A model's parameters, each with the member that it fills.
template <class Struct>
class Declarations {
public:
    struct Entry {
        ParameterMember<Struct> field;
        Parameter parameter;
    };

    /// Prefixes every key with `section` and a dot.
    Declarations(const std::string& section, std::vector<Entry> entries) : m_entries(std::move(entries)) {
        for (Entry& entry : m_entries) {
            entry.parameter.key.insert(0, section + '.');
            if (const std::string& other = entry.parameter.when.key;
                !other.empty() && other.find('.') == std::string::npos)
                entry.parameter.when.key.insert(0, section + '.');
        }
    }

    void appendTo(std::vector<Parameter>& parameters) const {
        for (const Entry& entry : m_entries)
            parameters.push_back(entry.parameter);
    }

    /// Returns a struct with each declared member set to its numericValue, and the others value-initialized.
    Struct read(const Values& values) const {
        Struct result{};
        for (const Entry& entry : m_entries)
            entry.field.store(result, numericValue(entry.parameter, values));
        return result;
    }

    /// Sets each declared parameter in `values` from its member.
    void write(const Struct& from, Values& values) const {
        for (const auto& [field, parameter] : m_entries)
            values[parameter.key] = parameter.valid
                                        ? Value(field.load(from))
                                        : parameter.choices.at(static_cast<size_t>(field.load(from))).word;
    }

    Values defaults() const {
        Values values;
        for (const Entry& entry : m_entries)
            values[entry.parameter.key] = entry.parameter.initial;
        return values;
    }

private:
    std::vector<Entry> m_entries;
};

} // namespace plumb
