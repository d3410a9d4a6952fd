#include "ui/widgets/clipboard.h"

#include "core/io/tables/table_export.h"
#include "core/report/page_table.h"
#include "core/text/algorithms.h"
#include "ui/document/qt_text.h"

#include <QApplication>
#include <QClipboard>
#include <QMimeData>
#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

/// Escapes, as a Unicode number, each character that RTF could take for markup or that is not ASCII.
std::string escapeRichText(const std::string& text) {
    std::string escaped;
    for (const QChar letter : toQString(text))
        if (letter == u'\n')
            escaped += "\\line ";
        else if (letter < u' ' || letter > u'z' || letter == u'\\')
            escaped += fmt::format("\\u{}?", static_cast<std::int16_t>(letter.unicode()));
        else
            escaped += letter.toLatin1();
    return escaped;
}

std::string toRichText(const Table& table, const std::vector<int>& only) {
    // These widths are in twentieths of a point: US Letter within its margins, and one 9-point character.
    constexpr double pageWidth = 9360, padding = 120, letterWidth = 95;
    const PageTable page = toPageTable(table);
    std::string edges;
    double right = 0;
    for (const double width :
         columnWidths(page, pageWidth, padding, [](const std::string&text, bool /*bold*/) {
             return letterWidth * static_cast<double>(toQString(text).size());
         })) {
        right += width;
        edges += fmt::format(R"(\clbrdrb\brdrs\brdrw5\cellx{})", std::lround(right));
    }

    std::string text = R"({\rtf1\ansi\deff0{\fonttbl{\f0 Calibri;}}\fs18)";
    const auto addRow = [&](bool heading, const auto& cellAt) {
        text += fmt::format(R"(\trowd\trgaph60{}{})", heading ? R"(\trhdr)" : "", edges);
        for (size_t column = 0; column < page.columns.size(); ++column)
            text += fmt::format(R"(\pard\intbl\q{}{{\b{} {}}}\cell)",
                                page.columns[column].kind == Table::Column::Kind::Numbers ? 'r' : 'l',
                                heading ? 1 : 0, escapeRichText(cellAt(column)));
        text += "\\row\n";
    };
    addRow(true, [&](size_t column) { return page.columns[column].title; });
    for (size_t row = 0; row < page.rows.size(); ++row)
        if (only.empty() || contains(only, static_cast<int>(row)))
            addRow(false, [&](size_t column) { return page.rows[row].cells[column].text; });
    return text + R"(\pard\par})";
}

} // namespace

void copyTable(const Table& table, const std::vector<int>& only) {
    auto* mimeData = new QMimeData;
    mimeData->setText(toQString(delimitedText(table, '\t', only)));
    mimeData->setData(kRichTextFormat, QByteArray::fromStdString(toRichText(table, only)));
    QApplication::clipboard()->setMimeData(mimeData);
}

void copyPicture(const QImage& picture, double scale) {
    constexpr double screenDotsPerMeter = 96 / 0.0254;
    // Windows' oldest and most widely read form of bitmap has no transparency.
    QImage opaque = picture.convertToFormat(QImage::Format_RGB32);
    opaque.setDotsPerMeterX(qRound(scale * screenDotsPerMeter));
    opaque.setDotsPerMeterY(opaque.dotsPerMeterX());
    QApplication::clipboard()->setImage(opaque);
}

} // namespace plumb
