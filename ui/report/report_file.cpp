#include "ui/report/report_file.h"

#include "core/files/text_file.h"
#include "core/report/word.h"
#include "core/report/workbook.h"
#include "ui/document/qt_text.h"
#include "ui/report/pages.h"

#include <QBuffer>
#include <QPdfWriter>

namespace plumb {
namespace {

std::string encodePng(const QImage& picture) {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    picture.save(&bytes, "PNG");
    return bytes.data().toStdString();
}

QByteArray renderPdf(const Report& report) {
    const MemoPages pages(report);
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter writer(&bytes);
    writer.setPageSize(QPageSize(QPageSize::Letter));
    writer.setPageMargins({});
    writer.setResolution(MemoPages::kDotsPerInch);
    writer.setTitle(toQString(report.title));
    writer.setCreator(toQString(report.footer));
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
    switch (reportFormatFromPath(path)) {
    case ReportFormat::Pdf:
        return writeTextFile(path, renderPdf(report).toStdString());
    case ReportFormat::Word:
        return writeWord(
            report, [&](const ChartData& chart) { return encodePng(renderChart(chart, report.color)); },
            path);
    case ReportFormat::Workbook:
        return writeWorkbook(report, path);
    }
}

} // namespace plumb
