#include "core/project/seal.h"

#include "core/compute/hash.h"
#include "core/project/schema.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace plumb {
namespace {

constexpr std::string_view kSeals = "seals";

void append(std::string& bytes, char kind, std::uint64_t bits) {
    std::array<char, 9> encoded{kind};
    for (size_t byte = 0; byte < 8; ++byte)
        encoded.at(1 + byte) = static_cast<char>(bits >> (8 * byte));
    bytes.append(encoded.data(), encoded.size());
}

// SQLite may hand a whole number back as either kind of number, and a zero without its sign.
void append(std::string& bytes, const StoredValue& value) {
    if (const auto* integer = std::get_if<std::int64_t>(&value)) {
        append(bytes, 'i', static_cast<std::uint64_t>(*integer));
    } else if (const auto* number = std::get_if<double>(&value)) {
        if (std::abs(*number) < 1e18 && *number == std::trunc(*number))
            append(bytes, 'i', static_cast<std::uint64_t>(static_cast<std::int64_t>(*number)));
        else
            append(bytes, 'r', std::bit_cast<std::uint64_t>(*number));
    } else if (const auto* text = std::get_if<std::string>(&value)) {
        append(bytes, 't', text->size());
        bytes += *text;
    } else if (const auto* blob = std::get_if<Blob>(&value)) {
        bytes += 'b' + hashOf(**blob);
    } else {
        bytes += 'n';
    }
}

std::string hashTable(const StoredTable& table) {
    Hasher hasher;
    std::string bytes;
    for (size_t row = 0; row < table.rows(); ++row) {
        bytes.clear();
        for (const StoredValue& value : table.row(row))
            append(bytes, value);
        hasher.add(bytes);
    }
    return hasher.result();
}

StoredTable computeSeals(const StoredTables& tables) {
    StoredTable seals = emptyTables().find(kSeals)->second;
    for (const auto& [name, table] : tables)
        if (name != kSeals)
            seals.cells.insert(seals.cells.end(), {name, hashTable(table)});
    // The seals are sealed too, so that a table cannot be brought in from another file along with its seal.
    const std::string overall = hashTable(seals);
    seals.cells.insert(seals.cells.end(), {std::string(kSeals), overall});
    return seals;
}

} // namespace

void sealTables(StoredTables& tables) {
    tables.find(kSeals)->second = computeSeals(tables);
}

std::vector<std::string> brokenSeals(const StoredTables& tables) {
    const StoredTable& stored = tables.find(kSeals)->second;
    const StoredTable found = computeSeals(tables);
    std::vector<std::string> broken;
    if (stored.rows() == found.rows())
        for (size_t row = 0; row + 1 < found.rows(); ++row)
            if (!std::ranges::equal(stored.row(row), found.row(row)))
                broken.push_back(storedText(found.at(row, "name")));
    if (broken.empty() && stored.cells != found.cells)
        broken.emplace_back(kSeals);
    return broken;
}

} // namespace plumb
