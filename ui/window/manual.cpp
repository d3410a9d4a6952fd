#include "ui/window/manual.h"
#include "ui/widgets/theme.h"

#include <QFile>
#include <QHBoxLayout>
#include <QListWidget>
#include <QTextBrowser>
#include <QTextDocument>
#include <QTextFrame>
#include <QTextTable>
#include <QTextTableFormat>
#include <QUrl>

namespace plumb {
namespace {

// Markdown's tables come with heavy borders and no padding.
void styleTables(QTextDocument& page) {
    for (QTextFrame* frame : page.rootFrame()->childFrames())
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorder(1);
            format.setBorderCollapse(true);
            format.setBorderBrush(theme().colours().line);
            format.setCellPadding(4);
            format.setTopMargin(8);
            format.setBottomMargin(8);
            table->setFormat(format);
        }
}

} // namespace

Manual::Manual(QWidget* parent) : QDialog(parent) {
    setWindowTitle(tr("Plumbline Manual"));
    resize(1020, 680);
    auto* list = new QListWidget;
    list->setAccessibleName(tr("Pages"));
    list->setFixedWidth(190);
    auto* text = new QTextBrowser;
    text->document()->setDocumentMargin(18);
    const QStringList pages{"user-guide", "walk-throughs", "files",        "models",        "credit",
                            "criteria",   "calibrations",  "command-line", "project-format"};
    for (const QString& page : pages)
        if (QFile file(":/manual/" + page + ".md"); file.open(QIODevice::ReadOnly))
            list->addItem(QString(file.readLine()).remove('#').trimmed());
    connect(list, &QListWidget::currentRowChanged, text,
            [text, pages](int row) { text->setSource("qrc:/manual/" + pages.value(row) + ".md"); });
    connect(text, &QTextBrowser::sourceChanged, list, [text, list, pages](const QUrl& source) {
        const QSignalBlocker quiet(list);
        list->setCurrentRow(static_cast<int>(pages.indexOf(source.fileName().chopped(3))));
        styleTables(*text->document());
    });
    list->setCurrentRow(0);
    auto* layout = new QHBoxLayout(this);
    layout->addWidget(list);
    layout->addWidget(text, 1);
}

} // namespace plumb
