#include "ui/report/report_file.h"

#include "core/files/text_file.h"
#include "core/report/word.h"
#include "core/report/workbook.h"
#include "ui/document/qt_text.h"
#include "ui/report/pages.h"

#include <QBuffer>
#include <QPageSize>
#include <QPainter>
#include <QPdfWriter>

namespace plumb {
namespace {

std::string pngOf(const QImage& picture) {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    picture.save(&bytes, "PNG");
    return bytes.data().toStdString();
}

QByteArray pdfOf(const Report& report) {
    const Pages pages(report);
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter writer(&bytes);
    writer.setPageSize(QPageSize(QPageSize::Letter));
    writer.setPageMargins({});
    writer.setResolution(Pages::kDotsPerInch);
    writer.setTitle(qs(report.title));
    writer.setCreator(qs(report.footer));
    QPainter painter(&writer);
    painter.setRenderHint(QPainter::LosslessImageRendering);
    for (int page = 0; page < pages.count(); ++page) {
        if (page > 0)
            writer.newPage();
        pages.paint(painter, page);
    }
    painter.end();
    return withBookmarks(bytes.data(), pages.bookmarks());
}

} // namespace

void saveReport(const Report& report, const std::filesystem::path& path) {
    switch (reportFormatOf(path)) {
    case ReportFormat::Pdf:
        return writeTextFile(path, pdfOf(report).toStdString());
    case ReportFormat::Word:
        return writeWord(
            report, [&](const ChartData& chart) { return pngOf(pictureOf(chart, report.colour)); }, path);
    case ReportFormat::Workbook:
        return writeWorkbook(report, path);
    }
}

} // namespace plumb
