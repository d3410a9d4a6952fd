#include "ui/views/changes_view.h"

#include "core/report/run_snapshots.h"
#include "ui/document/qt_text.h"
#include "ui/report/year_actions.h"
#include "ui/widgets/data_table_view.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"

#include <QComboBox>
#include <QVariant>

#include <algorithm>
#include <vector>

namespace plumb {

ChangesView::ChangesView(Document& document)
    : m_document(document), m_against(makeComboBox(tr("Against"), {})),
      m_forget(new QPushButton(tr("Drop this comparison"))), m_remark(wrappingLabel("muted")),
      m_table(new DataTableView("changes")) {
    auto* lastYear = makeButton({tr("Compare with last year's project…")}, this,
                                [this] { askAndCompareWithLastYear(m_document, this); });
    connect(m_forget, &QPushButton::clicked, this, [this] {
        const bool ofPastRun =
            m_against->currentData().toInt() == static_cast<int>(RunSnapshot::Role::PastRun);
        m_document.editRecord(tr("Drop Comparison"), [&](ReviewRecord& record) {
            std::erase_if(record.earlier, [&](const auto& run) {
                return (run->role == RunSnapshot::Role::PastRun) == ofPastRun;
            });
        });
    });
    m_forget->setToolTip(plainTextToolTip(
        tr("It leaves the memo too. With last year's go its decisions, from beside the criteria.")));
    m_table->setMaxColumnWidth(fontMetrics().averageCharWidth() * 40);
    QBoxLayout& controls = addControls();
    addToLayout(controls, {m_against, lastYear, m_forget, Spacer{}});
    m_table->addButtonsTo(controls);
    addControls().addWidget(m_remark);
    body().addWidget(m_table, 1);
    connect(m_against, &QComboBox::activated, this, &ChangesView::redraw);
    connect(&document, &Document::changed, this, &ChangesView::redraw);
}

void ChangesView::showPastRun() {
    // draw() rebuilds the list and keeps this selection.
    m_against->clear();
    m_against->addItem({}, static_cast<int>(RunSnapshot::Role::PastRun));
    redraw();
}

QString ChangesView::draw() {
    const ReviewRecord& record = m_document.record();
    const QVariant chosen = m_against->currentData();
    m_against->clear();
    for (const auto& [role, label] : {std::pair(RunSnapshot::Role::PastRun, tr("Since an earlier run")),
                                      {RunSnapshot::Role::LastYearsChoice, tr("Since last year")}})
        if (findSnapshot(record, role) != nullptr)
            m_against->addItem(label, static_cast<int>(role));
    m_against->setCurrentIndex(std::max(0, m_against->findData(chosen)));
    const bool compares = m_against->count() > 0;
    m_against->setVisible(compares);
    m_forget->setVisible(compares);
    Study study{.remark = "Nothing is being compared. Choose last year's project, or select a run under "
                          "Choice and history, and compare with that. Either goes into the memo."};
    if (compares) {
        const auto finished = m_document.finishedResultOnScreen();
        RunSnapshot now =
            snapshotRun({m_document.current().key, result().request, finished.get(), &result()}, record);
        now.title = m_document.current().name;
        study = changesStudy(
            *findSnapshot(record, static_cast<RunSnapshot::Role>(m_against->currentData().toInt())), now);
    }
    m_remark->setText(toQString(study.headline + ' ' + study.remark).trimmed());
    m_table->setData(stackTables(study.tables), 0);
    setOnScreen({.reserves = true, .verdicts = true});
    return {};
}

} // namespace plumb
