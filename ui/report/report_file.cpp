#include "ui/report/report_file.h"

#include "core/files/text_file.h"
#include "core/report/workbook.h"
#include "ui/document/qt_text.h"
#include "ui/report/pages.h"

#include <QBuffer>
#include <QPageSize>
#include <QPainter>
#include <QPdfWriter>

namespace plumb {

void saveReport(const Report& report, const QString& file) {
    if (reportFormatOf(pathOf(file)) == ReportFormat::Workbook) {
        writeWorkbook(report, pathOf(file));
        return;
    }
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
    writeTextFile(pathOf(file), bytes.data().toStdString());
}

} // namespace plumb
