#include "core/files/delimited.h"

#include "core/text/number.h"
#include "core/text/words.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace plumb {
namespace {

// In order of trust: a comma may be a decimal mark, the others never are.
constexpr std::string_view kDelimiters = "\t;|,";

bool endsLine(char letter) {
    return letter == '\n' || letter == '\r';
}

/// The most trusted delimiter among those that occur on about as many lines as any.
char commonDelimiter(std::string_view text) {
    std::array<int, kDelimiters.size()> lines{};
    std::array<bool, kDelimiters.size()> seen{};
    bool quoted = false;
    for (const char letter : text.substr(0, 65536)) {
        quoted = quoted != (letter == '"');
        if (endsLine(letter))
            seen.fill(false);
        const size_t which = quoted ? std::string_view::npos : kDelimiters.find(letter);
        if (which != std::string_view::npos && !seen.at(which)) {
            seen.at(which) = true;
            ++lines.at(which);
        }
    }
    const int most = std::ranges::max(lines);
    for (size_t which = 0; which < lines.size(); ++which)
        if (2 * lines.at(which) > most)
            return kDelimiters[which];
    return ',';
}

int numbersWhenSplitBy(char delimiter, std::string_view text) {
    int numbers = 0;
    bool quoted = false;
    std::string cell;
    for (const char letter : std::string(text) + '\n') {
        if (letter == '"') {
            quoted = !quoted;
        } else if (quoted || (letter != delimiter && !endsLine(letter))) {
            cell += letter;
        } else {
            numbers += parseQuantity(cell, DecimalMark::PointOrComma) ? 1 : 0;
            cell.clear();
        }
    }
    return numbers;
}

// Notes may put a semicolon on every line of a table with commas, whose figures it then fails to part.
char detectDelimiter(std::string_view text) {
    const char common = commonDelimiter(text);
    const std::string_view sample = text.substr(0, 8192);
    return common != ',' && numbersWhenSplitBy(',', sample) > 2 * numbersWhenSplitBy(common, sample) + 2
               ? ','
               : common;
}

int countLines(std::string_view text) {
    // Old Macs end lines with a lone carriage return.
    const char ending = text.find('\n') != std::string_view::npos ? '\n' : '\r';
    int count = 0;
    for (size_t at = text.find(ending); at != std::string_view::npos; at = text.find(ending, at + 1))
        ++count;
    return count;
}

/// The length of the whole rows: up to the last line break outside quotation marks, if there is one.
size_t wholeRows(std::string_view text) {
    // A carriage return at the very end may be half of a pair.
    if (text.ends_with('\r'))
        text.remove_suffix(1);
    const size_t anyBreak = text.find_last_of("\r\n") + 1;
    if (text.find('"') == std::string_view::npos)
        return anyBreak;
    size_t end = 0;
    bool quoted = false;
    for (size_t at = 0; at < anyBreak; ++at) {
        quoted = quoted != (text[at] == '"');
        end = !quoted && endsLine(text[at]) ? at + 1 : end;
    }
    return end > 0 || text.size() <= kLongestLine ? end : anyBreak;
}

[[noreturn]] void refuseLongLine(const std::string& place, int line) {
    throw InputError(ErrorCode::LimitExceeded, placeOf(place, line),
                     "this line is over the limit of 1 MB. Check that the file is a table.");
}

// Excel's "sep=;" names the delimiter and is not data.
bool isDelimiterHint(const Row& row) {
    return row.line == 1 && row.cells.size() == 1 && lowerCase(row.cells[0]).starts_with("sep=");
}

} // namespace

const std::string& Row::at(size_t column) const {
    static const std::string none;
    return column < cells.size() ? cells[column] : none;
}

Row RowBatch::nextRow() {
    Row row{.line = m_line};
    const size_t begin = m_at;
    do {
        row.cells.push_back(nextCell());
        if (row.cells.size() > kMostColumns)
            throw InputError(
                ErrorCode::LimitExceeded, placeOf(m_place, row.line),
                "this row is over the limit of 5,000 columns. Check the delimiters and the line breaks.");
    } while (take(m_delimiter));
    if (m_at - begin > kLongestLine)
        refuseLongLine(m_place, row.line);
    take('\r');
    take('\n');
    ++m_line;
    row.width = row.cells.size();
    while (!row.cells.empty() && row.cells.back().empty())
        row.cells.pop_back();
    return row;
}

template <class Number>
bool RowBatch::nextNumbers(std::vector<Number>& numbers) {
    const char* at = m_text.data() + m_at;
    const char* const end = m_text.data() + m_text.size();
    for (Number& number : numbers) {
        const auto parsed = fast_float::from_chars(at, end, number);
        if (parsed.ec != std::errc{} || !std::isfinite(static_cast<float>(number)) || parsed.ptr == end ||
            !(&number == &numbers.back() ? endsLine(*parsed.ptr) : *parsed.ptr == m_delimiter))
            return false;
        at = parsed.ptr + 1;
    }
    const auto next = static_cast<size_t>(at - m_text.data());
    if (next - m_at > kLongestLine)
        return false;
    m_at = next - 1;
    take('\r');
    take('\n');
    ++m_line;
    return true;
}

template bool RowBatch::nextNumbers(std::vector<float>&);
template bool RowBatch::nextNumbers(std::vector<double>&);

bool RowBatch::take(char letter) {
    const bool found = !done() && m_text[m_at] == letter;
    m_at += found ? 1 : 0;
    return found;
}

std::string RowBatch::nextCell() {
    while (take(' ')) {
    }
    std::string cell = take('"') ? restOfQuoted() : std::string();
    const size_t begin = m_at;
    while (!done() && m_text[m_at] != m_delimiter && !endsLine(m_text[m_at]))
        ++m_at;
    return std::string(trimmed(cell.append(m_text, begin, m_at - begin)));
}

std::string RowBatch::restOfQuoted() {
    const int opened = m_line;
    std::string cell;
    while (!done()) {
        const char letter = m_text[m_at++];
        if (letter == '"' && !take('"'))
            return cell;
        m_line += letter == '\n' ? 1 : 0;
        cell += letter;
    }
    throw InputError(ErrorCode::InvalidSyntax, placeOf(m_place, opened),
                     "a quotation mark is never closed. Is the text cut off?");
}

DelimitedReader::DelimitedReader(ByteSource source, size_t pieceSize)
    : m_source(std::move(source)), m_pieceSize(pieceSize), m_decoder(m_source.place) {}

std::optional<RowBatch> DelimitedReader::nextBatch() {
    if (!m_batch.done())
        return std::exchange(m_batch, {});
    while (!m_ended) {
        // The first piece is long enough to tell the encoding and the delimiter by.
        const size_t wanted = m_delimiter == 0 ? std::max<size_t>(m_pieceSize, 131072) : m_pieceSize;
        std::string piece(m_source.size > 0 ? std::min<size_t>(wanted, m_source.size + 1) : wanted, '\0');
        const size_t got = m_source.read(piece.data(), piece.size());
        m_ended = got < piece.size();
        piece.resize(got);
        m_decoder.decode(piece, m_ended);
        RowBatch batch;
        batch.m_text = std::move(piece.insert(0, m_rest));
        if (m_delimiter == 0)
            m_delimiter = detectDelimiter(batch.m_text);
        const size_t whole = m_ended ? batch.m_text.size() : wholeRows(batch.m_text);
        m_rest = batch.m_text.substr(whole);
        batch.m_text.resize(whole);
        batch.m_place = m_source.place;
        batch.m_delimiter = m_delimiter;
        batch.m_line = m_line;
        m_line += countLines(batch.m_text);
        if (m_rest.size() > kLongestLine)
            refuseLongLine(m_source.place, m_line);
        if (whole > 0)
            m_endsWithLineBreak = endsLine(batch.m_text.back());
        if (!countBlanks(batch.m_text))
            return batch;
    }
    return std::nullopt;
}

bool DelimitedReader::countBlanks(std::string_view text) {
    const size_t least = text.size() / 16 + 1;
    size_t ink = 0;
    for (size_t at = 0; at < text.size() && ink < least; ++at)
        ink += text[at] > ' ' && text[at] != m_delimiter && text[at] != '"' ? 1 : 0;
    m_blankBytes += ink < least ? text.size() : 0;
    if (constexpr size_t most = size_t{32} << 20U; m_blankBytes > most)
        throw InputError(ErrorCode::LimitExceeded, placeOf(m_source.place, m_line),
                         "the file is over the limit of 32 MB of blank rows and cells. Remove them.");
    // An open quotation mark must still be found.
    return ink == 0 && text.find('"') == std::string_view::npos;
}

std::optional<Row> DelimitedReader::nextRow() {
    while (true) {
        if (m_batch.done()) {
            std::optional<RowBatch> batch = nextBatch();
            if (!batch)
                return std::nullopt;
            m_batch = *std::move(batch);
        }
        if (Row row = m_batch.nextRow(); !row.cells.empty() && !isDelimiterHint(row))
            return row;
    }
}

std::vector<Row> readAllRows(DelimitedReader& reader) {
    // Seventy years of days are 20,000 rows.
    constexpr size_t mostRows = 100'000, mostCells = 3'000'000;
    std::vector<Row> rows;
    size_t cells = 0;
    while (std::optional<Row> row = reader.nextRow()) {
        cells += row->width;
        if (rows.size() == mostRows || cells > mostCells)
            throw InputError(
                ErrorCode::LimitExceeded, placeOf(reader.place(), row->line),
                "the table is over the limit of 100,000 rows or three million cells for its kind. "
                "Check that it is the right file.");
        rows.push_back(*std::move(row));
    }
    return rows;
}

std::vector<Row> readDelimited(std::string_view text, const std::string& place) {
    DelimitedReader reader(bytesIn(text, place));
    return readAllRows(reader);
}

std::string placeOf(const std::string& place, int line, size_t column) {
    return column == 0 ? fmt::format("{}, line {}", place, line)
                       : fmt::format("{}, line {}, column {}", place, line, column);
}

} // namespace plumb
