#include "ui/files/import_preview.h"

#include "core/models/series.h"
#include "core/studies/fans.h"
#include "ui/charts/xy_chart.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"

#include <QGridLayout>
#include <QHeaderView>
#include <QProgressBar>
#include <QProgressDialog>
#include <QTableWidget>
#include <fmt/format.h>

namespace plumb {
namespace {

QTableWidget* makeFirstRowsTable(const TableHead& head) {
    constexpr size_t kMaxRows = 12, kMaxColumns = 30;
    const auto rows = std::span(head.rows).first(std::min(kMaxRows, head.rows.size()));
    const size_t columns = std::min(
        kMaxColumns, std::max(head.header.cells.size(), rows.empty() ? 0 : rows.front().cells.size()));
    auto* table = new QTableWidget(static_cast<int>(rows.size()), static_cast<int>(columns));
    table->setTabKeyNavigation(false);
    table->setObjectName("first rows");
    table->setAccessibleName(QObject::tr("The first rows of the file"));
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->horizontalHeader()->setVisible(!head.header.cells.empty());
    for (int column = 0; column < table->columnCount(); ++column)
        table->setHorizontalHeaderItem(
            column, new QTableWidgetItem(toQString(head.header.at(static_cast<size_t>(column))).left(40)));
    for (int index = 0; const Row& row : rows) {
        table->setVerticalHeaderItem(index, new QTableWidgetItem(QString::number(row.line)));
        for (int column = 0; column < table->columnCount(); ++column)
            table->setItem(index, column,
                           new QTableWidgetItem(toQString(row.at(static_cast<size_t>(column))).left(40)));
        ++index;
    }
    table->resizeColumnsToContents();
    table->resizeRowsToContents();
    return table;
}

} // namespace

ImportPreview::ImportPreview(const TableHead& head)
    : m_worker(m_thread), m_fan(new XyChart), m_status(wrappingLabel()) {
    m_fan->setObjectName("preview");
    retainSizeWhenHidden(*m_fan);
    m_status->setObjectName("status");
    m_status->setAlignment(Qt::AlignTop);
    auto* words = new ScrollPane(m_status);
    words->setFixedHeight(4 * fontMetrics().lineSpacing() + 4);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->addWidget(makeFirstRowsTable(head), 0, 0);
    grid->addWidget(m_fan, 0, 1);
    grid->addWidget(words, 1, 0, 1, 2);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 1);
    connect(&m_worker, &Worker::failed, this, &ImportPreview::showError);
    connect(&m_worker, &Worker::progressed, this,
            [this](double fraction) { showStatus(tr("Reading… %1%").arg(qRound(100 * fraction)), "muted"); });
}

void ImportPreview::read(const std::filesystem::path& path, const ImportOptions& options) {
    m_request.reset();
    m_fan->hide();
    showStatus(tr("Reading…"), "muted");
    m_worker.start([this, path, options](Engine& engine, const Job& job) {
        const RunRequest request = importScenarios(path, options, job);
        const ScenarioSet set = engine.scenarios(request, job);
        const std::string id = set.has(tenorSeries(kLong)) ? tenorSeries(kLong) : set.series.front();
        return [this, request, fan = fanChart(engine.summarize(set, id, true, job))] {
            m_request = request;
            m_fan->draw(fan, 0);
            m_fan->show();
            showStatus(toQString(fmt::format("{} series, {}.\n{}", request.imported().series.size(),
                                             describeRun(request),
                                             fmt::join(request.imported().remarks(request.start()), "\n"))),
                       "muted");
            emit finished();
        };
    });
}

void ImportPreview::waitWithProgress() {
    QProgressDialog dialog(tr("Reading scenarios…"), tr("Cancel"), 0, 100, this);
    dialog.setWindowTitle(tr("Reading scenarios"));
    dialog.setAutoReset(false);
    // The dialog's own setValue would run the event loop from within a signal.
    connect(&m_worker, &Worker::progressed, &dialog,
            [bar = dialog.findChild<QProgressBar*>()](double fraction) {
                bar->setValue(qRound(100 * fraction));
            });
    connect(this, &ImportPreview::finished, &dialog, &QDialog::accept);
    connect(&dialog, &QProgressDialog::canceled, &dialog, &QDialog::reject);
    if (dialog.exec() != QDialog::Accepted)
        showError(tr("The import was canceled."));
}

void ImportPreview::showError(const QString& why) {
    m_worker.cancel();
    m_request.reset();
    m_fan->hide();
    showStatus(why, "problem");
    emit finished();
}

void ImportPreview::showStatus(const QString& text, const char* role) {
    setStyleProperty(*m_status, "role", role);
    m_status->setText(text);
}

} // namespace plumb
