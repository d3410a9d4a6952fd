#include "ui/editors/transition_dialog.h"

#include "core/models/series.h"
#include "core/models/transitions.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"

#include <QHeaderView>
#include <QTableWidget>
#include <QTableWidgetItem>

namespace plumb {
namespace {

constexpr int kClassCount = kRatings.size();

std::string keyAt(int row, int column) {
    return transitionKey(static_cast<size_t>(row), static_cast<size_t>(column));
}

} // namespace

TransitionDialog::TransitionDialog(Document& document, QWidget* parent)
    : QDialog(parent), m_document(document), m_table(new QTableWidget(kClassCount, kClassCount)),
      m_problem(new ProblemLabel), m_notices(wrappingLabel("muted")) {
    setWindowTitle(tr("One-Year Transition Matrix"));
    resizeWithinScreen(*this, {680, 420});
    const QStringList labels = toQStringList(kRatings, &IdAndLabel::label);
    m_table->setTabKeyNavigation(false);
    m_table->setAccessibleName(windowTitle());
    m_table->setHorizontalHeaderLabels(labels);
    m_table->setVerticalHeaderLabels(labels);
    m_table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    m_table->addAction(tr("Paste"), QKeySequence::Paste, this, [this] {
        bool fits = true;
        forEachClipboardCell(*m_table, [&](int row, int column, const QString&) {
            fits = fits && row < kClassCount && column < kClassCount;
        });
        const QString problem = tr("The copied cells do not fit from here. Copy figures only, for these "
                                   "classes, and select the cell where they begin.");
        if (!fits)
            return showMessage(this, problem, true);
        forEachClipboardCell(*m_table, [this](int row, int column, const QString& text) {
            m_table->item(row, column)->setText(text.trimmed());
        });
    });
    QLabel* help = wrappingLabel(
        "muted", tr("In percent, from the class of a row to that of a column. Type, or paste cells from "
                    "Excel. Each row sums to 100%."));
    auto* buttons = makeDialogButtons(*this, QDialogButtonBox::Ok | QDialogButtonBox::Cancel |
                                                 QDialogButtonBox::RestoreDefaults);
    addToLayout(*new QVBoxLayout(this), {help, m_table, m_problem, m_notices, buttons});

    const RunRequest& request = document.request();
    connect(
        buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this, [this, &request] {
            fill([&](const std::string& key) {
                return presetValueOf(findParameter(request.parameters(), key), request.calibration().values);
            });
        });
    connect(m_table, &QTableWidget::cellChanged, this, &TransitionDialog::check);
    fill([&](const std::string& key) { return request.parameters().at(key); });
}

void TransitionDialog::fill(const std::function<Value(const std::string& key)>& valueOf) {
    const QSignalBlocker quiet(m_table);
    for (int row = 0; row < kClassCount; ++row)
        for (int column = 0; column < kClassCount; ++column) {
            const double probability = std::get<double>(valueOf(keyAt(row, column)));
            auto* item = new QTableWidgetItem(toQString(formatValue(probability, Unit::Percent)));
            item->setTextAlignment(Qt::AlignCenter);
            m_table->setItem(row, column, item);
        }
    check();
}

Values TransitionDialog::enteredValues() const {
    Values values = m_document.request().parameters();
    for (int cell = 0; Parameter parameter : transitionParameters()) {
        const std::string key = parameter.key;
        // An error names the key as its place, so the key is replaced by a description.
        parameter.key = "Transition matrix, row " + parameter.label;
        values[key] =
            parseValue(parameter, m_table->item(cell / kClassCount, cell % kClassCount)->text().toStdString(),
                       Unit::Percent);
        ++cell;
    }
    return values;
}

void TransitionDialog::check() {
    Notices notices;
    m_problem->attempt(m_table,
                       [&] { transitionGenerator(readTransitionMatrix(enteredValues(), notices), notices); });
    m_notices->setText(toQString(join(notices, " ")));
}

void TransitionDialog::accept() {
    if (m_problem->attempt(m_table, [this] {
            m_document.edit(tr("Change Transitions"), [values = enteredValues()](RunRequest& request) {
                request.simulation().parameters = values;
            });
        }))
        QDialog::accept();
}

} // namespace plumb
