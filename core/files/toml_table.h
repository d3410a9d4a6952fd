// Reads TOML strictly, with errors that name the file and line.
#pragma once

#include "core/text/date.h"
#include "core/text/input_error.h"

#include <memory>
#include <set>
#include <span>

namespace plumb {

inline constexpr const char* kWindowsPathAdvice =
    R"(Put a Windows path in single quotes, as in 'C:\Work\q.csv', or write it with forward slashes.)";

/// A table that remembers which keys have been asked for, so that the rest can be rejected. A getter
/// throws InputError if its value has the wrong type, or is missing and has no default.
class TomlTable {
public:
    /// Returns the root table. `place` names the text in errors. Throws InputError if it is not valid TOML.
    /// Text that `isStored` in a project has been accepted before, so `checkBareNumbers` lets it pass.
    static TomlTable parse(std::string_view text, const std::string& place, bool isStored = false);

    /// Returns the keys in the order of their lines in the file.
    std::vector<std::string> keys() const;
    /// Returns true if the key is present. Asking marks the key as known, as every getter does.
    bool has(std::string_view key);
    bool isTable(std::string_view key);
    bool isText(std::string_view key);

    std::string text(std::string_view key);
    std::string text(std::string_view key, const std::string& fallback);
    /// Returns a finite number, which may also be written as a string such as "3.5%" or "25bp".
    double number(std::string_view key);
    double number(std::string_view key, double fallback) { return has(key) ? number(key) : fallback; }
    /// Returns the index of the key's string in `words`, which lists the values allowed.
    size_t choice(std::string_view key, std::span<const std::string_view> words);
    long long integer(std::string_view key, long long lowest, long long highest);
    /// Returns a Boolean, or false if the key is absent.
    bool flag(std::string_view key);
    Date date(std::string_view key);
    /// Returns an array of strings. Here and in numbers(), a single value counts as an array of one.
    std::vector<std::string> texts(std::string_view key);
    std::vector<double> numbers(std::string_view key);
    TomlTable table(std::string_view key);
    /// Returns an array of tables, which is empty if the key is absent.
    std::vector<TomlTable> tables(std::string_view key);

    /// Throws InputError if any of the keys has a number beyond ±`limit` without a unit, since a percent sign
    /// was probably left out.
    void checkBareNumbers(std::initializer_list<std::string_view> keys, double limit) const;
    /// Throws InputError if the table has a key that nothing has asked for.
    void rejectUnknownKeys() const;

    /// Returns the file and line of a key, or of the table when the key is absent.
    std::string place(std::string_view key = {}) const;
    /// Throws an InputError at the key's line. The message is the quoted key followed by `cause`.
    [[noreturn]] void fail(ErrorCode code, std::string_view key, const std::string& cause) const;

private:
    struct Node;
    explicit TomlTable(std::shared_ptr<const Node> node) : m_node(std::move(node)) {}
    /// Returns the key's TOML value and marks the key as known. Throws InputError if it is missing.
    const auto& require(std::string_view key);

    std::shared_ptr<const Node> m_node;
    std::set<std::string, std::less<>> m_knownKeys;
};

/// Returns the text as a TOML string, quoted and escaped. Invalid UTF-8 becomes U+FFFD.
std::string tomlString(std::string_view text);

} // namespace plumb
