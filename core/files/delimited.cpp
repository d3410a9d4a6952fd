#include "core/files/delimited.h"

#include "core/text/number.h"
#include "core/text/words.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace plumb {
namespace {

// The most reliable delimiter comes first: a comma may be a decimal mark, and the others never are.
constexpr std::string_view kDelimiters = "\t;|,";
constexpr size_t kMaxBlankBytes = size_t{32} << 20U;
// Seventy years of daily yields are 20,000 rows.
constexpr size_t kMaxTableRows = 100'000, kMaxTableCells = 3'000'000;

bool isLineBreak(char c) {
    return c == '\n' || c == '\r';
}

/// Counts the lines that have the delimiter outside quotation marks, and the cells that it would make
/// numbers.
std::pair<int, int> tryDelimiter(char delimiter, std::string_view text) {
    int lines = 0, numbers = 0;
    bool quoted = false, seen = false;
    std::string cell;
    for (size_t at = 0; at <= text.size(); ++at) {
        const char c = at < text.size() ? text[at] : '\n';
        quoted = quoted != (c == '"');
        if (quoted || (c != delimiter && !isLineBreak(c))) {
            cell.append(c == '"' ? 0 : 1, c);
            continue;
        }
        lines += c == delimiter && !seen ? 1 : 0;
        seen = c == delimiter;
        // Three digits after a comma may be a group of thousands, so they are no evidence of a column.
        const bool mayBeGroup = delimiter == ',' && (cell + ' ').find_first_not_of("0123456789") == 3;
        numbers += at < 8192 && !mayBeGroup && parseCell(cell) ? 1 : 0;
        cell.clear();
    }
    return {lines, numbers};
}

/// Returns the most reliable delimiter that is on over half as many lines as the most frequent one. Notes may
/// put a semicolon on every line of a CSV file, so commas win if they yield far more numbers.
char detectDelimiter(std::string_view text) {
    const auto counts =
        transformed(kDelimiters, [text](char each) { return tryDelimiter(each, text.substr(0, 65536)); });
    for (size_t i = 0; i < counts.size(); ++i)
        if (2 * counts[i].first > std::ranges::max(counts).first)
            return counts.back().second > 2 * counts[i].second + 2 ? ',' : kDelimiters[i];
    return ',';
}

int countLines(std::string_view text) {
    // Old Macs end lines with a lone carriage return.
    const char lineEnd = text.find('\n') != std::string_view::npos ? '\n' : '\r';
    int count = 0;
    for (size_t at = text.find(lineEnd); at != std::string_view::npos; at = text.find(lineEnd, at + 1))
        ++count;
    return count;
}

/// Returns the length of the complete rows: up to the last line break outside quotation marks, if any.
size_t lengthOfCompleteRows(std::string_view text) {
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
        end = !quoted && isLineBreak(text[at]) ? at + 1 : end;
    }
    return end > 0 || text.size() <= kMaxLineBytes ? end : anyBreak;
}

/// Parses numbers such as -0.012345, with one digit before the point and a fixed count of 1 to 8
/// after it. Scenario files are made of them, and knowing their length makes this several times as
/// fast as a general parser.
class FixedDecimalParser {
public:
    /// The most bytes that `parse` examines.
    static constexpr std::ptrdiff_t kReach = 12;

    /// Expects as many decimals as the last cell of the first line has.
    explicit FixedDecimalParser(std::string_view text) {
        text = text.substr(0, std::min<size_t>(4096, text.substr(0, 4096).find('\n')));
        m_decimals = static_cast<unsigned>(
            std::clamp<size_t>(text.size() - text.rfind('.') - (text.ends_with('\r') ? 2 : 1), 1, 8));
        for (unsigned i = 0; i < m_decimals; ++i)
            m_scale *= 10;
    }

    /// Returns the position of the delimiter after the number, or null if the cell has another form.
    const char* parse(const char* at, char delimiter, double& number) const {
        const int isNegative = *at == '-' ? 1 : 0;
        at += isNegative;
        // The decimals are padded in front with zeros, to make eight digits.
        const std::uint64_t digits = (fast_float::read_u64(at + 2) << (64 - 8 * m_decimals)) |
                                     (0x3030303030303030U >> (8 * m_decimals - 1) >> 1U);
        const unsigned whole = static_cast<unsigned>(*at) - '0';
        if (whole > 9 || at[1] != '.' || at[2 + m_decimals] != delimiter ||
            !fast_float::is_made_of_eight_digits_fast(digits))
            return nullptr;
        const int scaled =
            static_cast<int>(whole * m_scale + fast_float::parse_eight_digits_unrolled(digits));
        // Both operands are exact, so the quotient is correctly rounded.
        number = static_cast<double>(scaled * (1 - 2 * isNegative)) / m_scale;
        return at + 2 + m_decimals;
    }

private:
    unsigned m_decimals;
    unsigned m_scale = 1;
};

[[noreturn]] void throwLineTooLong(const std::string& place, int line) {
    throw InputError(ErrorCode::LimitExceeded, formatLocation(place, line),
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
    const size_t begin = m_position;
    do {
        row.cells.push_back(nextCell());
        if (row.cells.size() > kMaxColumns)
            throw InputError(
                ErrorCode::LimitExceeded, formatLocation(m_place, row.line),
                "this row is over the limit of 5,000 columns. Check the delimiters and the line breaks.");
    } while (consume(m_delimiter));
    if (m_position - begin > kMaxLineBytes)
        throwLineTooLong(m_place, row.line);
    consume('\r');
    consume('\n');
    ++m_line;
    row.width = row.cells.size();
    while (!row.cells.empty() && row.cells.back().empty())
        row.cells.pop_back();
    return row;
}

std::string_view RowBatch::nextRowText() {
    const std::string_view rest = std::string_view(m_text).substr(m_position);
    const size_t begin = m_position;
    // Most rows end at the next line feed, and need not be split into cells.
    if (const std::string_view line = rest.substr(0, rest.substr(0, 65536).find('\n') + 1);
        !line.empty() && line.find('"') == std::string_view::npos && line.find('\r') >= line.size() - 2) {
        m_position += line.size();
        ++m_line;
    } else {
        nextRow();
    }
    return rest.substr(0, m_position - begin);
}

bool RowBatch::tryNextNumbers(std::vector<double>& numbers) {
    const char* at = m_text.data() + m_position;
    const char* const end = m_text.data() + m_text.size();
    const FixedDecimalParser fixed({at, end});
    const char delimiter = m_delimiter;
    for (double& number : numbers) {
        if (const char* after = end - at > FixedDecimalParser::kReach && &number != &numbers.back()
                                    ? fixed.parse(at, delimiter, number)
                                    : nullptr) {
            at = after + 1;
            continue;
        }
        const auto parsed = fast_float::from_chars(at, end, number);
        if (parsed.ec != std::errc{} || !std::isfinite(static_cast<float>(number)) || parsed.ptr == end ||
            !(&number == &numbers.back() ? isLineBreak(*parsed.ptr) : *parsed.ptr == m_delimiter))
            return false;
        at = parsed.ptr + 1;
    }
    const auto next = static_cast<size_t>(at - m_text.data());
    if (next - m_position > kMaxLineBytes)
        return false;
    m_position = next - 1;
    consume('\r');
    consume('\n');
    ++m_line;
    return true;
}

bool RowBatch::consume(char letter) {
    const bool found = !atEnd() && m_text[m_position] == letter;
    m_position += found ? 1 : 0;
    return found;
}

std::string RowBatch::nextCell() {
    while (consume(' ')) {
    }
    std::string cell = consume('"') ? readRestOfQuotedCell() : std::string();
    const size_t begin = m_position;
    while (!atEnd() && m_text[m_position] != m_delimiter && !isLineBreak(m_text[m_position]))
        ++m_position;
    return std::string(trimmed(cell.append(m_text, begin, m_position - begin)));
}

std::string RowBatch::readRestOfQuotedCell() {
    const int opened = m_line;
    std::string cell;
    while (!atEnd()) {
        const char c = m_text[m_position++];
        if (c == '"' && !consume('"'))
            return cell;
        m_line += c == '\n' ? 1 : 0;
        cell += c;
    }
    throw InputError(ErrorCode::InvalidSyntax, formatLocation(m_place, opened),
                     "a quotation mark is never closed. Is the text cut off?");
}

DelimitedReader::DelimitedReader(ByteSource source, size_t chunkBytes)
    : m_source(std::move(source)), m_chunkBytes(chunkBytes), m_decoder(m_source.place) {}

std::optional<RowBatch> DelimitedReader::nextBatch() {
    if (!m_batch.atEnd())
        return std::exchange(m_batch, {});
    while (!m_ended) {
        // The first chunk must be long enough to detect the encoding and the delimiter.
        const size_t wanted = m_delimiter == 0 ? std::max<size_t>(m_chunkBytes, 131072) : m_chunkBytes;
        m_chunk.resize(m_source.size > 0 ? std::min<size_t>(wanted, m_source.size + 1) : wanted);
        const size_t bytesRead = m_source.read(m_chunk.data(), m_chunk.size());
        m_ended = bytesRead < m_chunk.size();
        m_chunk.resize(bytesRead);

        RowBatch batch;
        batch.m_text = m_partialRow;
        m_decoder.decodeInto(batch.m_text, m_chunk);
        if (m_delimiter == 0)
            m_delimiter = m_source.isWorksheet ? '\t' : detectDelimiter(batch.m_text);
        const size_t complete = m_ended ? batch.m_text.size() : lengthOfCompleteRows(batch.m_text);
        m_partialRow = batch.m_text.substr(complete);
        batch.m_text.resize(complete);
        batch.m_place = m_source.place;
        batch.m_delimiter = m_delimiter;
        batch.m_line = m_line;
        batch.m_lineCount = static_cast<size_t>(countLines(batch.m_text));
        m_line += static_cast<int>(batch.m_lineCount);
        if (m_partialRow.size() > kMaxLineBytes)
            throwLineTooLong(m_source.place, m_line);
        if (complete > 0)
            m_endsWithLineBreak = isLineBreak(batch.m_text.back());
        if (!checkBlank(batch.m_text))
            return batch;
    }
    return std::nullopt;
}

bool DelimitedReader::checkBlank(std::string_view text) {
    const size_t threshold = text.size() / 16 + 1;
    size_t nonBlankBytes = 0;
    constexpr size_t kPiece = 4096;
    for (size_t at = 0; at < text.size() && nonBlankBytes < threshold; at += kPiece) {
        // Without branches, this loop is vectorized.
        int inPiece = 0;
        for (const char delimiter = m_delimiter; const char c : text.substr(at, kPiece))
            inPiece +=
                static_cast<int>(c > ' ') & static_cast<int>(c != delimiter) & static_cast<int>(c != '"');
        nonBlankBytes += static_cast<size_t>(inPiece);
    }
    m_blankBytes += nonBlankBytes < threshold ? text.size() : 0;
    if (m_blankBytes > kMaxBlankBytes)
        throw InputError(ErrorCode::LimitExceeded, formatLocation(m_source.place, m_line),
                         "the file is over the limit of 32 MB of blank rows and cells. Remove them.");
    // Text with a quotation mark is never skipped, so that an unclosed one is still reported.
    return nonBlankBytes == 0 && text.find('"') == std::string_view::npos;
}

std::optional<Row> DelimitedReader::nextRow() {
    while (true) {
        if (m_batch.atEnd()) {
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
    std::vector<Row> rows;
    size_t cells = 0;
    while (std::optional<Row> row = reader.nextRow()) {
        cells += row->width;
        if (rows.size() == kMaxTableRows || cells > kMaxTableCells)
            throw InputError(ErrorCode::LimitExceeded, formatLocation(reader.place(), row->line),
                             "the table is over the limit of 100,000 rows or three million cells for its "
                             "kind. Check that it is the right file.");
        rows.push_back(*std::move(row));
    }
    return rows;
}

std::vector<Row> readDelimited(std::string_view text, const std::string& place) {
    DelimitedReader reader(openBytes(std::string(text), place));
    return readAllRows(reader);
}

std::string_view firstCellText(std::string_view row, char delimiter) {
    size_t end = 0;
    for (bool quoted = false;
         end < row.size() && (quoted || (row[end] != delimiter && !isLineBreak(row[end]))); ++end)
        quoted = quoted != (row[end] == '"');
    return row.substr(0, end);
}

std::string formatLocation(const std::string& place, int line, size_t column) {
    return column == 0 ? fmt::format("{}, line {}", place, line)
                       : fmt::format("{}, line {}, column {}", place, line, column);
}

} // namespace plumb
