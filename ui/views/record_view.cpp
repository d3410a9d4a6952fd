#include "ui/views/record_view.h"

#include "core/report/record_tables.h"
#include "ui/document/qt_text.h"
#include "ui/report/record_actions.h"
#include "ui/report/year_actions.h"
#include "ui/widgets/data_table_view.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"

#include <QAbstractItemView>
#include <QBoxLayout>
#include <QMessageBox>

namespace plumb {

RecordView::RecordView(Document& document)
    : m_document(document), m_choice(wrappingLabel("strong")), m_table(new DataTableView("history")) {
    QBoxLayout& controls = addControls();
    const auto addButton = [&](const QString& text, const QString& help, std::function<void()> action) {
        controls.addWidget(makeButton({text, text, plainTextToolTip(help)}, this, std::move(action)));
    };
    addButton(tr("Mark as chosen…"), tr("Choose the current candidate, and say why."),
              [this] { askForChoice(m_document, this); });
    addButton(tr("Save memo…"), tr("The record of the chosen candidate, as PDF, Word or Excel."),
              [this] { askAndSaveMemo(m_document, this); });
    addButton(tr("Verify"), tr("Rerun from the stored inputs, and confirm every stored figure."),
              [this] { verifyAndShowOutcome(m_document, this); });
    controls.addStretch();
    addButton(tr("Restore run"), tr("Go back to the inputs of the selected row's run. It can be undone."),
              [this] { restoreSelected(); });
    addButton(tr("Compare"), tr("Show what has changed since the selected row's run, here and in the memo."),
              [this] { compareWithSelected(); });
    addButton(tr("Clear past runs…"), tr("Forget the runs that no decision rests on."), [this] {
        if (QMessageBox::question(
                this, "Plumbline",
                tr("Forget every earlier run that no decision rests on? This cannot be undone.")) ==
            QMessageBox::Yes)
            m_document.clearPastRuns();
    });
    m_table->addButtonsTo(controls);
    addControls().addWidget(m_choice);
    body().addWidget(m_table, 1);
    connect(m_table, &QAbstractItemView::activated, this, &RecordView::restoreSelected);
    connect(&document, &Document::changed, this, &RecordView::redraw);
    connect(&document, &Document::pastRunsChanged, this, &RecordView::redraw);
}

QString RecordView::draw() {
    const FinalChoice& chosen = m_document.record().chosen;
    m_choice->setText(
        tr("No candidate is marked as chosen. Decisions on criteria are recorded on the page Verdicts."));
    for (const Document::Entry& entry : m_document.entries())
        if (chosen.run && chosen.run->candidate == entry.key) {
            const std::string why =
                whyOutdated(chosen, {entry.key, entry.request, m_document.resultOf(entry.id).get()});
            m_choice->setText(tr("Chosen: %1, by %2 on %3.%4")
                                  .arg(toQString(entry.name), toQString(chosen.author),
                                       toQString(formatTime(chosen.made)),
                                       why.empty() ? QString() : tr(" Outdated: %1.").arg(toQString(why))));
        }
    Timeline timeline = buildTimeline(m_document.pastRuns(), m_document.record());
    m_runs = std::move(timeline.runs);
    constexpr int details = 3;
    m_table->setData(std::move(timeline.table), details);
    if (!m_table->currentIndex().isValid())
        m_table->selectRow(0);
    return {};
}

void RecordView::restoreSelected() {
    if (const auto row = static_cast<size_t>(m_table->currentIndex().row()); row < m_runs.size())
        runAndShowErrors(this, [this, run = m_runs[row]] { m_document.restore(*run); });
}

void RecordView::compareWithSelected() {
    if (const auto row = static_cast<size_t>(m_table->currentIndex().row()); row < m_runs.size())
        if (const PastRunPtr run = m_runs[row]; compareWithRun(m_document, *run, this))
            emit compared();
}

} // namespace plumb
