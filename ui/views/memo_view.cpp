#include "ui/views/memo_view.h"

#include "core/report/input_sections.h"
#include "ui/document/qt_text.h"
#include "ui/report/record_actions.h"
#include "ui/widgets/data_table_view.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/text_field.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QItemSelectionModel>
#include <QPlainTextEdit>
#include <QSignalBlocker>

#include <algorithm>

namespace plumb {

MemoView::MemoView(Document& document)
    : m_document(document),
      m_business(makeComboBox(
          tr("Report"), {tr("For the life report (VM-31 3.D)"), tr("For the annuity report (VM-31 3.F)")})),
      m_table(new DataTableView("memo items")), m_prompt(wrappingLabel("strong")), m_text(new QPlainTextEdit),
      m_confirm(new QPushButton(tr("It still holds"))) {
    addCoverControls();
    m_table->setSelectionMode(QAbstractItemView::SingleSelection);
    m_text->setObjectName("memo text");
    m_text->setAccessibleName(tr("Your text for the selected item"));
    m_text->setPlaceholderText(tr("Your text follows what the project fills in. Each line is a paragraph."));
    m_text->setTabChangesFocus(true);

    m_confirm->setObjectName("still holds");
    body().addWidget(m_table);
    addToLayout(addControls(), {{m_prompt, 1}, m_confirm});
    addControls().addWidget(m_text);

    connect(m_table->selectionModel(), &QItemSelectionModel::currentRowChanged, this, &MemoView::showItem);
    connect(m_text, &QPlainTextEdit::textChanged, this, [this] {
        // A change of more than one character is a separate undo step, so replaced text can be restored.
        const qsizetype length = m_text->toPlainText().size();
        const bool isBulkEdit = std::abs(length - m_length) > 1;
        m_length = length;
        if (isBulkEdit)
            m_gesture = m_document.newGesture();
        write(m_gesture);
    });
    connect(m_confirm, &QPushButton::clicked, this, [this] { write(0); });
    connect(&document, &Document::changed, this, &MemoView::redraw);
}

void MemoView::addCoverControls() {
    auto* problem = new ProblemLabel;
    m_company =
        new TextField(tr("Company"), tr("For the memo's cover."), *problem, [this](const std::string& name) {
            m_document.editRecord(tr("Change Company"),
                                  [&](ReviewRecord& record) { record.memo.company = name; });
        });
    m_company->setAlignment(Qt::AlignLeft);
    connect(m_business, &QComboBox::activated, this, [this](int index) {
        m_document.editRecord(tr("Change Report"), [&](ReviewRecord& record) {
            record.memo.business = static_cast<LineOfBusiness>(index);
        });
    });
    auto* save =
        makeButton({tr("Save memo…"), "Save memo…"}, this, [this] { askAndSaveMemo(m_document, this); });
    addToLayout(addControls(), {plainLabel(tr("Company")), {m_company, 1}, problem, m_business, save});
}

QString MemoView::draw() {
    const ReviewRecord& record = m_document.record();
    const Project project = m_document.project();
    m_company->showValue(toQString(record.memo.company));
    m_business->setCurrentIndex(static_cast<int>(record.memo.business));
    m_items = memoItems(record, chosenOrSelected(project).request);
    Table table = makeTextTable(
        "Items", {"Item of the memo on " + chosenOrSelected(project).name, "Asked by", "State"});
    for (const MemoItem& item : m_items)
        table.rows.push_back(
            {{item.title},
             {item.reference},
             {.text = item.status(), .tone = item.isOpen() ? Table::Tone::Review : Table::Tone::Pass}});
    const auto kept = std::ranges::find(m_items, m_key, &MemoItem::key);
    m_table->setData(std::move(table));
    m_table->fitHeight(static_cast<int>(m_items.size()));
    m_table->selectRow(kept != m_items.end() ? static_cast<int>(kept - m_items.begin()) : 0);
    showItem();
    return {};
}

void MemoView::showItem() {
    const auto row = static_cast<size_t>(m_table->currentIndex().row());
    if (row >= m_items.size())
        return;
    const MemoItem& item = m_items[row];
    const bool isAnother = item.key != m_key;
    m_key = item.key;
    m_prompt->setText(toQString(item.prompt));
    m_confirm->setVisible(item.needsConfirming());
    // Whitespace alone is not stored, but stays in the editor because more text may follow.
    if (!isAnother && m_text->toPlainText().trimmed() == toQString(item.written.text).trimmed())
        return;
    m_gesture = m_document.newGesture();
    const QSignalBlocker quiet(m_text);
    m_text->setPlainText(toQString(item.written.text));
    m_length = m_text->toPlainText().size();
}

void MemoView::write(int gesture) {
    const Project project = m_document.project();
    m_document.editRecord(
        tr("Write Memo Text"),
        [&](ReviewRecord& record) {
            setMemoText(record.memo, m_key, m_text->toPlainText().toStdString(),
                        chosenOrSelected(project).request);
        },
        gesture);
}

} // namespace plumb
