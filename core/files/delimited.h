#pragma once

#include "core/files/byte_source.h"
#include "core/files/decoder.h"

#include <optional>
#include <span>

namespace plumb {

inline constexpr size_t kLongestLine = size_t{1} << 20U;
inline constexpr size_t kMostColumns = 5000;

struct Row {
    int line = 0;
    /// Trimmed and unquoted, up to the last one that holds something.
    std::vector<std::string> cells;
    /// With the empty cells at its end.
    size_t width = 0;

    /// Empty past the end.
    const std::string& at(size_t column) const;
};

/// Whole rows of decoded text. Several may be split at once, on different threads.
class RowBatch {
public:
    bool done() const { return m_at >= m_text.size(); }
    int line() const { return m_line; }
    /// It has no cells if the line is blank.
    Row nextRow();
    /// The quick way through a row of exactly this many plain, finite numbers. Reads nothing if it is not
    /// one.
    template <class Number>
    bool nextNumbers(std::vector<Number>& numbers);

private:
    friend class DelimitedReader;

    bool take(char letter);
    std::string nextCell();
    std::string restOfQuoted();

    std::string m_text;
    std::string m_place;
    char m_delimiter = ',';
    size_t m_at = 0;
    int m_line = 1;
};

/// Streams text that is split by tabs, semicolons, bars or commas, whichever it uses. Throws InputError.
class DelimitedReader {
public:
    explicit DelimitedReader(ByteSource source, size_t pieceSize = kLongestLine);

    const std::string& place() const { return m_source.place; }
    /// The next row that is not blank.
    std::optional<Row> nextRow();
    /// What `nextRow` has not yet read, a piece at a time.
    std::optional<RowBatch> nextBatch();
    /// Known once something has been read.
    char delimiter() const { return m_delimiter; }
    /// Known at the end. A file that does not may have been cut off.
    bool endsWithLineBreak() const { return m_endsWithLineBreak; }
    void noteCodePage(Notices& notices) const { m_decoder.noteCodePage(notices); }

private:
    /// Whether the text is wholly blank. Refuses a file that is little else.
    bool countBlanks(std::string_view text);

    ByteSource m_source;
    size_t m_pieceSize;
    Decoder m_decoder;
    RowBatch m_batch;
    /// The start of a row that the last piece cut.
    std::string m_rest;
    char m_delimiter = 0;
    int m_line = 1;
    size_t m_blankBytes = 0;
    bool m_ended = false;
    bool m_endsWithLineBreak = true;
};

/// All the rows that are not blank, of a table that is small enough to hold so.
std::vector<Row> readAllRows(DelimitedReader& reader);
std::vector<Row> readDelimited(std::string_view text, const std::string& place);

/// `place, line 3, column 2`; a column of 0 is left out.
std::string placeOf(const std::string& place, int line, size_t column = 0);

} // namespace plumb
