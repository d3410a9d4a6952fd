#include "ui/editors/correlation_dialog.h"

#include "core/files/delimited.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/theme.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QTableWidget>
#include <QTableWidgetItem>

#include <algorithm>

namespace plumb {

CorrelationDialog::CorrelationDialog(Document& document, QWidget* parent)
    : QDialog(parent), m_document(document), m_draft(document.request().parameters()),
      m_blocks(selectedCorrelationBlocks(m_draft)), m_block(new QComboBox), m_table(new QTableWidget),
      m_status(wrappingLabel()) {
    setWindowTitle(tr("Shock Correlations"));
    resizeWithinScreen(*this, {1040, 560});
    m_block->addItems(toQStringList(m_blocks, &CorrelationBlock::title));
    m_block->setAccessibleName(tr("Matrix"));
    m_table->setTabKeyNavigation(false);
    m_table->setAccessibleName(tr("Correlations"));
    m_table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    m_table->addAction(tr("Paste"), QKeySequence::Paste, this, &CorrelationDialog::paste);
    m_status->setObjectName("status");
    m_status->setMinimumHeight(3 * fontMetrics().height());

    auto* buttons = makeDialogButtons(*this, QDialogButtonBox::Ok | QDialogButtonBox::Cancel |
                                                 QDialogButtonBox::RestoreDefaults);
    m_apply = buttons->button(QDialogButtonBox::Ok);
    buttons->button(QDialogButtonBox::RestoreDefaults)->setEnabled(!m_blocks.empty());
    m_nearest = buttons->addButton(tr("Use the nearest valid matrix"), QDialogButtonBox::ActionRole);
    m_nearest->setObjectName("nearest");
    QLabel* help = wrappingLabel(
        "muted", tr("Type in the lower triangle, or paste cells from Excel. Bold entries differ from the "
                    "preset. Two shocks that share no matrix are independent, given those that link them."));
    addToLayout(*new QVBoxLayout(this), {{m_block, 0, Qt::AlignLeft}, help, {m_table, 1}, m_status, buttons});

    connect(m_block, &QComboBox::currentIndexChanged, this, &CorrelationDialog::refresh);
    connect(m_table, &QTableWidget::cellChanged, this, [this](int row, int column) {
        setCell(row, column, m_table->item(row, column)->text());
        refresh();
    });
    connect(m_nearest, &QPushButton::clicked, this, [this] {
        for (const auto& [key, value] : nearestValidCorrelations(m_draft))
            m_draft[key] = value;
        refresh();
    });
    connect(buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this, [this] {
        for (const auto& entry : block().keys)
            m_draft[entry.second] = presetValueOf(findParameter(m_draft, entry.second),
                                                  m_document.request().calibration().values);
        refresh();
    });
    refresh();
}

const CorrelationBlock& CorrelationDialog::block() const {
    return m_blocks.at(static_cast<size_t>(m_block->currentIndex()));
}

void CorrelationDialog::setCell(int row, int column, const QString& text) {
    const auto key = block().keys.find({row, column});
    if (key == block().keys.end())
        return;
    try {
        m_draft[key->second] = parseValue(findParameter(m_draft, key->second), text.toStdString());
    } catch (const InputError& error) {
        m_inputError = tr("%1 with %2 was left as it was: %3")
                           .arg(m_table->verticalHeaderItem(column)->text(),
                                m_table->verticalHeaderItem(row)->text(), toQString(error.cause()));
    }
}

void CorrelationDialog::paste() {
    forEachClipboardCell(*m_table,
                         [this](int row, int column, const QString& text) { setCell(row, column, text); });
    refresh();
}

void CorrelationDialog::refresh() {
    if (m_blocks.empty()) {
        m_status->setText(tr("These models' shocks are all independent."));
        m_nearest->hide();
        return;
    }
    const QSignalBlocker quiet(m_table);
    const Matrix matrix = block().matrix(m_draft);
    const auto size = static_cast<int>(matrix.size());
    QStringList labels = toQStringList(block().shocks, &CorrelationBlock::Member::label);
    m_table->setRowCount(size);
    m_table->setColumnCount(size);
    m_table->setVerticalHeaderLabels(labels);
    m_table->setHorizontalHeaderLabels(labels.replaceInStrings(" ", "\n"));
    for (int row = 0; row < size; ++row)
        for (int column = 0; column < size; ++column) {
            if (m_table->item(row, column) == nullptr)
                m_table->setItem(row, column, new QTableWidgetItem);
            QTableWidgetItem& item = *m_table->item(row, column);
            const auto key = block().keys.find({row, column});
            const bool stated = key != block().keys.end();
            QFont weight = font();
            weight.setBold(stated && m_draft.at(key->second) !=
                                         presetValueOf(findParameter(m_draft, key->second),
                                                       m_document.request().calibration().values));
            item.setText(column <= row
                             ? QString::number(matrix[static_cast<size_t>(row)][static_cast<size_t>(column)])
                             : QString());
            item.setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable |
                          (stated ? Qt::ItemIsEditable : Qt::NoItemFlags));
            item.setForeground(stated ? theme().colors().text : theme().colors().muted);
            item.setTextAlignment(Qt::AlignCenter);
            item.setFont(weight);
        }

    std::string why = whyInvalid(block(), m_draft);
    std::string title = block().title;
    for (const CorrelationBlock& other : m_blocks)
        if (why.empty()) {
            why = whyInvalid(other, m_draft);
            title = other.title;
        }
    const QString verdict = why.empty() ? tr("Valid: the smallest eigenvalue is %1.")
                                              .arg(std::max(0.0, smallestEigenpair(matrix).value), 0, 'f', 3)
                                        : toQString(title + ": " + why);
    setStyleProperty(*m_status, "role", why.empty() && m_inputError.isEmpty() ? "muted" : "problem");
    m_status->setText((m_inputError + '\n' + verdict).trimmed());
    m_inputError.clear();
    m_nearest->setEnabled(!why.empty());
    m_apply->setEnabled(why.empty());
}

void CorrelationDialog::accept() {
    if (runAndShowErrors(this, [this] {
            m_document.edit(tr("Change Correlations"),
                            [this](RunRequest& request) { request.simulation().parameters = m_draft; });
        }))
        QDialog::accept();
}

} // namespace plumb
