#include "core/report/workbook.h"

#include "core/files/atomic_file.h"
#include "core/files/text_file.h"
#include "core/text/valid_text.h"
#include "core/text/words.h"

#include <fmt/format.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

namespace plumb {
namespace {

/// Splits the text into parts that each fit a cell, which holds 32,767 units of UTF-16.
std::vector<std::string> splitForCells(const std::string& text) {
    constexpr int kMaxUnits = 32'000;
    std::vector<std::string> parts(1);
    int units = 0;
    for (const char byte : validUtf8(text)) {
        const auto lead = static_cast<unsigned char>(byte);
        const bool startsCharacter = (lead & 0xC0U) != 0x80;
        if (startsCharacter && units >= kMaxUnits) {
            parts.emplace_back();
            units = 0;
        }
        if (startsCharacter)
            units += lead >= 0xF0 ? 2 : 1;
        parts.back() += byte;
    }
    return parts;
}

/// Returns the table with any text that is too long for its cell continued in new rows below.
Table splitLongCells(Table table) {
    std::vector<std::vector<Table::Cell>> rows;
    for (const std::vector<Table::Cell>& row : table.rows) {
        const size_t first = rows.size();
        rows.push_back(row);
        for (size_t column = 0; column < row.size(); ++column) {
            const std::vector<std::string> parts = splitForCells(row[column].text);
            rows.resize(std::max(rows.size(), first + parts.size()), std::vector<Table::Cell>(row.size()));
            for (size_t part = 0; part < parts.size(); ++part)
                rows[first + part][column].text = parts[part];
        }
    }
    table.rows = std::move(rows);
    return table;
}

bool isExported(const Table& table) {
    return std::ranges::count(table.columns, Table::Column::Use::ScreenOnly, &Table::Column::use) <
           std::ssize(table.columns);
}

class Workbook {
public:
    explicit Workbook(const AtomicFile& draft)
        : m_draft(draft), m_book(workbook_new(nativeBytes(draft.path()).c_str()), workbook_close) {
        if (!m_book)
            m_draft.fail();
        // The format is text, so that editing a cell such as "=1+1" does not make it a formula either.
        m_text = formatFor("@");
        m_heading = workbook_add_format(m_book.get());
        format_set_bold(m_heading);
        format_set_bottom(m_heading, LXW_BORDER_THIN);
    }

    void addText(const Report& report) {
        lxw_worksheet* const sheet = addSheet("Memo");
        worksheet_set_column(sheet, 0, 0, 130, nullptr);
        lxw_row_t row = 0;
        const auto addPart = [&](const std::string& title, const std::vector<std::string>& paragraphs) {
            for (const std::string& part : splitForCells(title))
                writeText(sheet, row++, 0, part, m_heading);
            for (const std::string& paragraph : paragraphs)
                for (const std::string& part : splitForCells(paragraph))
                    writeText(sheet, row++, 0, part, m_text);
            ++row;
        };
        if (!report.warnings.empty())
            addPart("Warnings", report.warnings);
        std::vector<std::string> cover = report.subtitles;
        if (!report.company.empty())
            cover.insert(cover.begin(), report.company);
        addPart(report.title, cover);
        for (const Report::Section& section : report.sections) {
            std::vector<std::string> paragraphs = section.paragraphs;
            paragraphs.insert(paragraphs.end(), section.reminders.begin(), section.reminders.end());
            for (const Table& table : section.tables)
                if (isExported(table))
                    paragraphs.push_back("Table, on its own sheet: " + table.title);
            addPart(section.title, paragraphs);
        }
    }

    void addTable(const Table& table) {
        lxw_worksheet* const sheet = addSheet(table.title);
        worksheet_freeze_panes(sheet, 1, 0);
        worksheet_repeat_rows(sheet, 0, 0);
        lxw_col_t sheetColumn = 0;
        for (size_t column = 0; column < table.columns.size(); ++column) {
            if (table.columns[column].use == Table::Column::Use::ScreenOnly)
                continue;
            size_t widest = table.columns[column].title.size();
            writeText(sheet, 0, sheetColumn, table.columns[column].title, m_heading);
            for (lxw_row_t row = 0; row < table.rows.size(); ++row) {
                widest = std::max(widest, table.rows[row].at(column).text.size());
                writeCell(sheet, row + 1, sheetColumn, table.rows[row][column]);
            }
            worksheet_set_column(sheet, sheetColumn, sheetColumn,
                                 std::clamp(static_cast<double>(widest) + 2, 9.0, 70.0), nullptr);
            ++sheetColumn;
        }
    }

    void close() { expect(workbook_close(m_book.release())); }

private:
    void expect(lxw_error error) const {
        if (error != LXW_NO_ERROR)
            m_draft.fail();
    }

    /// Adds a sheet, making its name short, unique and valid for Excel. Titles can contain a user's pack id.
    lxw_worksheet* addSheet(std::string name) {
        std::ranges::replace_if(
            name,
            [](unsigned char letter) { return letter > '~' || (std::isalnum(letter) == 0 && letter != '-'); },
            ' ');
        name = trimmed(name.substr(0, 27));
        if (name.empty())
            name = "Table";
        if (const int count = ++m_sheets[lowerCase(name)]; count > 1)
            name += fmt::format("({})", count);
        lxw_worksheet* const sheet = workbook_add_worksheet(m_book.get(), name.c_str());
        if (sheet == nullptr)
            m_draft.fail();
        return sheet;
    }

    void writeText(lxw_worksheet* sheet, lxw_row_t row, lxw_col_t column, const std::string& text,
                   lxw_format* format) {
        // Excel shows a long cell that is formatted as text as ####.
        constexpr size_t kMaxTextFormatBytes = 255;
        expect(worksheet_write_string(sheet, row, column, validXmlText(text).c_str(),
                                      text.size() > kMaxTextFormatBytes ? formatFor("General") : format));
    }

    void writeCell(lxw_worksheet* sheet, lxw_row_t row, lxw_col_t column, const Table::Cell& cell) {
        if (!cell.number) {
            writeText(sheet, row, column, cell.text, m_text);
        } else if (std::isfinite(*cell.number)) {
            // Excel scales percentages itself, and has no way to scale basis points.
            const bool percent = cell.unit == Unit::Percent;
            const std::string digits =
                cell.decimals > 0 ? "0." + std::string(static_cast<size_t>(cell.decimals), '0') : "0";
            const std::string suffix = percent || cell.unit == Unit::Number
                                           ? std::string(unitSuffix(cell.unit))
                                           : fmt::format("\"{}\"", unitSuffix(cell.unit));
            expect(worksheet_write_number(sheet, row, column,
                                          percent ? *cell.number : toDisplay(*cell.number, cell.unit),
                                          formatFor(digits + suffix)));
        }
    }

    lxw_format* formatFor(const std::string& code) {
        lxw_format*& format = m_formats[code];
        if (format == nullptr) {
            format = workbook_add_format(m_book.get());
            format_set_num_format(format, code.c_str());
            format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
            format_set_text_wrap(format);
        }
        return format;
    }

    const AtomicFile& m_draft;
    std::unique_ptr<lxw_workbook, decltype(&workbook_close)> m_book;
    lxw_format* m_text = nullptr;
    lxw_format* m_heading = nullptr;
    std::map<std::string, lxw_format*> m_formats;
    std::map<std::string, int> m_sheets;
};

} // namespace

void writeWorkbook(const Report& report, const std::filesystem::path& path) {
    checkNotAProject(path);
    const AtomicFile draft(path);
    Workbook book(draft);
    book.addText(report);
    for (const Report::Section& section : report.sections)
        for (const Table& table : section.tables)
            if (isExported(table))
                book.addTable(splitLongCells(table));
    book.close();
    draft.commit();
}

} // namespace plumb
