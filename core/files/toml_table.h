#pragma once

#include "core/text/date.h"
#include "core/text/input_error.h"

#include <memory>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace plumb {

/// A strict view of a TOML table: every complaint names the line, and no key goes unread.
class TomlTable {
public:
    static TomlTable parse(std::string_view text, const std::string& place);

    std::vector<std::string> keys() const;
    bool has(std::string_view key);
    bool isTable(std::string_view key);
    bool isText(std::string_view key);

    std::string text(std::string_view key);
    std::string text(std::string_view key, const std::string& otherwise);
    /// A number, or a string such as "3.5%" or "25bp".
    double number(std::string_view key);
    double number(std::string_view key, double otherwise) { return has(key) ? number(key) : otherwise; }
    /// The position of the key's text among the words that it may be.
    size_t choice(std::string_view key, std::span<const std::string_view> words);
    long long integer(std::string_view key, long long lowest, long long highest);
    /// False when absent.
    bool flag(std::string_view key);
    Date date(std::string_view key);
    /// A list, or a single entry.
    std::vector<std::string> texts(std::string_view key);
    std::vector<double> numbers(std::string_view key);
    TomlTable table(std::string_view key);
    /// Empty when absent.
    std::vector<TomlTable> tables(std::string_view key);

    /// Refuses any key that nothing has asked for.
    void finish() const;

    /// The file and line of a key, or of the table when the key is absent.
    std::string place(std::string_view key = {}) const;
    [[noreturn]] void fail(ErrorCode code, std::string_view key, const std::string& cause) const;

private:
    struct Node;
    explicit TomlTable(std::shared_ptr<const Node> node) : m_node(std::move(node)) {}
    const auto& require(std::string_view key);

    std::shared_ptr<const Node> m_node;
    std::set<std::string, std::less<>> m_asked;
};

/// The text as a TOML string, quoted and escaped.
std::string tomlString(std::string_view text);

} // namespace plumb
