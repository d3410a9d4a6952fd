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
/// By full key, such as "rates.tau1".
using Values = std::map<std::string, Value, std::less<>>;

struct Range {
    double low = 0;
    double high = 0;
};

struct Choice {
    std::string word;
    std::string label;
    /// What a reader of the results must be told while it is in force.
    std::string caveat;
};

/// Holds while another parameter has one of these words. Always, if the key is empty. A key without a dot is
/// of the same section.
struct ParameterCondition {
    std::string key;
    std::vector<std::string> words;
};

/// All there is to say about a parameter. The editor, TOML, `--set` and `list` derive from it.
struct Parameter {
    std::string key;
    std::string label;
    std::string symbol;
    std::string group;
    Unit unit = Unit::Number;
    Value initial;
    /// Empty for a parameter that takes only its choices.
    std::optional<Range> valid;
    Range slider;
    std::vector<Choice> choices;
    ParameterCondition when;
    /// Which editor offers it.
    enum class Role { Model, StartingCondition, Correlation, Transition } role = Role::Model;
    std::string help;
    /// For a figure that its owner has published. A wide search moves it only if it is named.
    bool published = false;
    /// For an age or a count, which takes no fraction.
    bool whole = false;
    /// The name of the model that declares it, since two models of a section may use one key.
    std::string model;
};

/// Reads typed text, in which a bare number is in `assumed` units. Throws InputError placed at the key.
Value parseValue(const Parameter& parameter, std::string_view text, Unit assumed = Unit::Number);
/// Throws InputError placed at the key unless the parameter can take the value.
void checkValue(const Parameter& parameter, const Value& value);
std::string formatValue(const Parameter& parameter, const Value& value);
/// "0.1% to 20%, academy-2008 or vm20".
std::string describeDomain(const Parameter& parameter);
/// "Factor 1: Volatility σ", which tells it from its namesakes in other groups.
std::string fullLabel(const Parameter& parameter);

/// Whether the parameter has any effect, given the others.
bool applies(const Parameter& parameter, const Values& values);

/// The value as a number; for a word, its position among the choices.
double numberOf(const Parameter& parameter, const Values& values);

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
          }) {}

    std::function<void(Struct&, double)> store;
};

/// A model's parameters, each with the member that it fills.
template <class Struct>
class Declarations {
public:
    struct Entry {
        ParameterMember<Struct> field;
        Parameter parameter;
    };

    /// `section` goes in front of every key.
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

    Struct read(const Values& values) const {
        Struct result{};
        for (const Entry& entry : m_entries)
            entry.field.store(result, numberOf(entry.parameter, values));
        return result;
    }

private:
    std::vector<Entry> m_entries;
};

} // namespace plumb
