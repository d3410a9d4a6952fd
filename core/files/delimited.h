// Reads CSV and other delimited text, as a stream or all at once.
#pragma once

#include "core/files/byte_source.h"
#include "core/files/text_decoder.h"

#include <optional>

namespace plumb {

inline constexpr size_t kMaxLineBytes = size_t{1} << 20U;
inline constexpr size_t kMaxColumns = 5000;

struct Row {
    /// The line on which the row starts, from 1.
    int line = 0;
    /// The cells are trimmed and unquoted, and trailing empty cells are dropped.
    std::vector<std::string> cells;
    /// The number of cells, including trailing empty ones.
    size_t width = 0;

    /// Returns the cell in a column counted from 0, or an empty string past the last cell.
    const std::string& at(size_t column) const;
};

/// A run of complete rows of decoded text. Different batches may be parsed on different threads.
class RowBatch {
public:
    bool atEnd() const { return m_position >= m_text.size(); }
    int line() const { return m_line; }
    size_t lineCount() const { return m_lineCount; }
    size_t bytes() const { return m_text.size(); }
    /// Consumes the next row, and returns its text as it stands, with its line break. Throws InputError.
    std::string_view nextRowText();
    /// Parses the next row, which has no cells if the line is blank. Throws InputError.
    Row nextRow();
    /// Parses the next row quickly if it is exactly `numbers.size()` plain, finite numbers and a line break.
    /// Otherwise returns false and consumes nothing, though `numbers` may be overwritten.
    bool tryNextNumbers(std::vector<double>& numbers);

private:
    friend class DelimitedReader;

    /// Skips the next character if it is `letter`, and returns whether it did.
    bool consume(char letter);
    std::string nextCell();
    std::string readRestOfQuotedCell();

    std::string m_text;
    std::string m_place;
    char m_delimiter = ',';
    size_t m_position = 0;
    size_t m_lineCount = 0;
    int m_line = 1;
};

/// Streams rows, detecting the encoding and the delimiter (tab, semicolon, bar or comma). Throws InputError.
class DelimitedReader {
public:
    explicit DelimitedReader(ByteSource source, size_t chunkBytes = kMaxLineBytes);

    const std::string& place() const { return m_source.place; }
    /// Returns the next row, skipping blank rows and Excel's "sep=" line, or nullopt at the end.
    std::optional<Row> nextRow();
    /// Returns about `chunkBytes` of the rows that have not been read yet, or nullopt at the end.
    std::optional<RowBatch> nextBatch();
    /// Returns the detected delimiter, or 0 before the first read.
    char delimiter() const { return m_delimiter; }
    /// Once all is read, returns false if the final line break is missing, as in a truncated file.
    bool endsWithLineBreak() const { return m_endsWithLineBreak; }
    /// Adds a notice if any character could not be decoded.
    void noteUndecoded(Notices& notices) const { m_decoder.noteUndecoded(notices); }

private:
    /// Returns whether the text is blank. Throws InputError once all calls total 32 MB of nearly blank text.
    bool checkBlank(std::string_view text);

    ByteSource m_source;
    size_t m_chunkBytes;
    TextDecoder m_decoder;
    RowBatch m_batch;
    std::string m_chunk;
    std::string m_partialRow;
    char m_delimiter = 0;
    int m_line = 1;
    size_t m_blankBytes = 0;
    bool m_ended = false;
    bool m_endsWithLineBreak = true;
};

/// Returns the remaining rows that are not blank. Throws InputError beyond 100,000 rows or 3 million cells.
std::vector<Row> readAllRows(DelimitedReader& reader);
/// Parses text in memory as readAllRows() does. `place` names it in errors.
std::vector<Row> readDelimited(std::string_view text, const std::string& place);

/// Returns the text of the row's first cell, with any quotation marks and spaces but without the delimiter.
std::string_view firstCellText(std::string_view row, char delimiter);

/// Returns a location for a message, such as "curve.csv, line 3, column 2". A column of 0 is left out.
std::string formatLocation(const std::string& place, int line, size_t column = 0);

} // namespace plumb
