#include "core/files/toml_table.h"

#include "core/files/delimited.h"
#include "core/text/number.h"
#include "core/text/valid_text.h"
#include "core/text/words.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <cmath>
#include <sstream>

namespace plumb {

struct TomlTable::Node {
    std::shared_ptr<const toml::table> root;
    const toml::table* table;
    std::string file;
    bool isStored;
};

namespace {

std::optional<double> toNumber(const toml::node& node) {
    if (const auto* text = node.as_string()) {
        const auto quantity = parseQuantity(text->get());
        return quantity ? std::optional(quantity->value()) : std::nullopt;
    }
    const auto number = node.is_number() ? node.value<double>() : std::nullopt;
    return number && std::isfinite(*number) ? number : std::nullopt;
}

std::vector<const toml::node*> asArray(const toml::node& node) {
    if (const auto* array = node.as_array())
        return transformed(*array, [](const toml::node& entry) { return &entry; });
    return {&node};
}

/// Returns the length of the string literal that opens `text`, with its quotation marks.
size_t lengthOfString(std::string_view text) {
    const char mark = text.front();
    const std::string_view closing = text.substr(0, text.starts_with(std::string(3, mark)) ? 3 : 1);
    const bool oneLine = closing.size() == 1;
    for (size_t at = closing.size(); at < text.size(); ++at) {
        if (text.substr(at).starts_with(closing))
            // The contents of a multi-line string may end with quotation marks.
            return oneLine ? at + 1 : std::min(text.find_first_not_of(mark, at), text.size());
        if (oneLine && text[at] == '\n')
            return at;
        if (mark == '"' && text[at] == '\\')
            ++at;
    }
    return text.size();
}

// The parser recurses for each part of a dotted key, and sets no limit of its own on that.
void checkNestingDepth(std::string_view text, const std::string& place) {
    constexpr int kMaxDepth = 32;
    int dots = 0;
    int brackets = 0;
    for (size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        if (letter == '#')
            at = std::min(text.find('\n', at), text.size()) - 1;
        else if (letter == '"' || letter == '\'')
            at += lengthOfString(text.substr(at)) - 1;
        else if (letter == '[' || letter == '{')
            ++brackets;
        else if (letter == ']' || letter == '}')
            --brackets;
        else if (letter == '.')
            ++dots;
        else if (letter == '\n' || letter == ',' || letter == '=')
            dots = 0;
        if (dots > kMaxDepth || brackets > kMaxDepth)
            throw InputError(
                ErrorCode::LimitExceeded,
                formatLocation(place, 1 + static_cast<int>(std::ranges::count(text.substr(0, at), '\n'))),
                "a key has too many parts, or tables nest too deeply. Check that this is TOML.");
    }
}

} // namespace

TomlTable TomlTable::parse(std::string_view text, const std::string& place, bool isStored) {
    checkNestingDepth(text, place);
    try {
        auto root = std::make_shared<const toml::table>(toml::parse(text));
        return TomlTable(std::make_shared<const Node>(Node{root, root.get(), place, isStored}));
    } catch (const toml::parse_error& error) {
        const auto& at = error.source().begin;
        throw InputError(ErrorCode::InvalidSyntax,
                         formatLocation(place, static_cast<int>(at.line), at.column),
                         "this is not valid TOML ({}). {}", error.description(),
                         error.description().find("escape") != std::string_view::npos ||
                                 error.description().find("hex digit") != std::string_view::npos ||
                                 error.description().find("unicode") != std::string_view::npos
                             ? kWindowsPathAdvice
                             : "Text and percentages go in quotation marks, as in \"3.5%\".");
    }
}

void TomlTable::checkBareNumbers(std::initializer_list<std::string_view> keys, double limit) const {
    for (const std::string_view key : keys)
        if (const toml::node* node = m_node->table->get(key); node != nullptr && !m_node->isStored)
            for (const toml::node* entry : asArray(*node))
                if (const double number = toNumber(*entry).value_or(0);
                    std::abs(number) > limit && !parseQuantity(entry->value_or("")).value_or(Quantity()).unit)
                    fail(
                        ErrorCode::WrongUnits, key,
                        fmt::format(
                            R"(is {0}, which as a bare number means {1}. Write "{0}%" or "{0}bp" or, if you mean it, "{1}".)",
                            number, formatValue(number, Unit::Percent)));
}

const auto& TomlTable::require(std::string_view key) {
    if (!has(key))
        fail(ErrorCode::MissingValue, key, "is missing. Add it.");
    return *m_node->table->get(key);
}

std::vector<std::string> TomlTable::keys() const {
    std::vector<std::string> names;
    for (const auto& entry : *m_node->table)
        names.emplace_back(entry.first.str());
    std::ranges::stable_sort(
        names, {}, [this](const std::string& key) { return m_node->table->get(key)->source().begin.line; });
    return names;
}

bool TomlTable::has(std::string_view key) {
    m_knownKeys.emplace(key);
    return m_node->table->contains(key);
}

bool TomlTable::isTable(std::string_view key) {
    return has(key) && require(key).is_table();
}

bool TomlTable::isText(std::string_view key) {
    return has(key) && require(key).is_string();
}

std::string TomlTable::text(std::string_view key) {
    const auto* text = require(key).as_string();
    if (text == nullptr)
        fail(ErrorCode::WrongType, key, "must be text in quotation marks.");
    return text->get();
}

std::string TomlTable::text(std::string_view key, const std::string& fallback) {
    return has(key) ? text(key) : fallback;
}

double TomlTable::number(std::string_view key) {
    const auto number = toNumber(require(key));
    if (!number)
        fail(ErrorCode::NotANumber, key, R"(must be a number, such as 0.035, "3.5%" or "350bp".)");
    return *number;
}

size_t TomlTable::choice(std::string_view key, std::span<const std::string_view> words) {
    const std::string word = text(key);
    const auto found = std::ranges::find(words, word);
    if (found == words.end())
        fail(ErrorCode::UnknownName, key,
             "cannot be " + inQuotes(word) + ". " +
                 suggestName(word, std::vector<std::string>(words.begin(), words.end())));
    return static_cast<size_t>(found - words.begin());
}

long long TomlTable::integer(std::string_view key, long long lowest, long long highest) {
    const auto* integer = require(key).as_integer();
    if (integer == nullptr || integer->get() < lowest || integer->get() > highest)
        fail(ErrorCode::NotAnInteger, key,
             fmt::format("must be a whole number from {} to {}.", formatCount(lowest), formatCount(highest)));
    return integer->get();
}

bool TomlTable::flag(std::string_view key) {
    if (has(key) && !require(key).is_boolean())
        fail(ErrorCode::WrongType, key, "must be true or false.");
    return has(key) && require(key).value_or(false);
}

Date TomlTable::date(std::string_view key) {
    const toml::node& node = require(key);
    if (const auto* date = node.as_date())
        return std::chrono::year(date->get().year) / date->get().month / date->get().day;
    const auto date = parseDate(node.value_or(std::string_view()));
    if (!date)
        fail(ErrorCode::NotADate, key, "must be a date, such as 2020-12-31.");
    return *date;
}

std::vector<std::string> TomlTable::texts(std::string_view key) {
    return transformed(asArray(require(key)), [&](const toml::node* entry) {
        if (!entry->is_string())
            fail(ErrorCode::WrongType, key, "must be text in quotation marks, or a list of such.");
        return entry->as_string()->get();
    });
}

std::vector<double> TomlTable::numbers(std::string_view key) {
    return transformed(asArray(require(key)), [&](const toml::node* entry) {
        const auto number = toNumber(*entry);
        if (!number)
            fail(ErrorCode::NotANumber, key, R"(must hold only numbers, such as 0.035 or "3.5%".)");
        return *number;
    });
}

TomlTable TomlTable::table(std::string_view key) {
    const auto* table = require(key).as_table();
    if (table == nullptr)
        fail(ErrorCode::WrongType, key, "must be a table, as in { key = value }.");
    return TomlTable(std::make_shared<const Node>(Node{m_node->root, table, m_node->file, m_node->isStored}));
}

std::vector<TomlTable> TomlTable::tables(std::string_view key) {
    if (!has(key))
        return {};
    return transformed(asArray(require(key)), [&](const toml::node* entry) {
        if (!entry->is_table())
            fail(ErrorCode::WrongType, key, fmt::format("must be a list of tables, each under [[{}]].", key));
        return TomlTable(std::make_shared<const Node>(
            Node{m_node->root, entry->as_table(), m_node->file, m_node->isStored}));
    });
}

void TomlTable::rejectUnknownKeys() const {
    const std::vector<std::string> known(m_knownKeys.begin(), m_knownKeys.end());
    for (const std::string& key : keys())
        if (!m_knownKeys.contains(key))
            fail(ErrorCode::UnknownName, key, "is not a key that applies here. " + suggestName(key, known));
}

std::string TomlTable::place(std::string_view key) const {
    const toml::node* node = m_node->table->get(key);
    const auto line = (node != nullptr ? node : m_node->table)->source().begin.line;
    return formatLocation(m_node->file, std::max(1, static_cast<int>(line)));
}

void TomlTable::fail(ErrorCode code, std::string_view key, const std::string& cause) const {
    throw InputError(code, place(key), inQuotes(key) + ' ' + cause);
}

std::string tomlString(std::string_view text) {
    std::ostringstream out;
    out << toml::toml_formatter(toml::value<std::string>(validUtf8(text)),
                                toml::format_flags::allow_unicode_strings);
    return out.str();
}

} // namespace plumb
