#include "ui/files/curve_dialog.h"

#include "core/stats/chart_data.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/data_table_view.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"

#include <QAbstractItemView>
#include <QCheckBox>
#include <QComboBox>
#include <QItemSelectionModel>
#include <QLabel>
#include <QLineEdit>

#include <algorithm>

namespace plumb {
namespace {

/// Tabulates the curves, newest first.
Table tabulateCurves(const CurveTable& curves) {
    Table table = makeTable("Curves", curves.period == 1 ? "Month" : "Date", tenorAxis().categories);
    for (const CurveTable::Entry& entry : curves.entries) {
        std::vector<Table::Cell>& row = table.addRow(!entry.date          ? "No date"
                                                     : curves.period == 1 ? formatMonth(monthOf(*entry.date))
                                                                          : formatDate(*entry.date));
        for (const double years : kTenorYears)
            row.push_back(numberCell(entry.quotes.contains(years) ? entry.quotes.at(years) : kUndefined,
                                     Unit::Percent));
    }
    std::ranges::reverse(table.rows);
    return table;
}

} // namespace

CurveDialog::CurveDialog(Reader reader, Document& document, QWidget* parent)
    : QDialog(parent), m_reader(std::move(reader)), m_document(document),
      m_units(makeComboBox(tr("Units"), {tr("Units: as the 20Y suggests"), tr("Percent"), tr("Decimals")})),
      m_order(
          makeComboBox(tr("Date order"), {tr("Dates: as they suggest"), tr("Month first"), tr("Day first")})),
      m_date(new QLineEdit), m_curves(new DataTableView("curves")),
      m_useStart(new QCheckBox(tr("Start this candidate from the selected curve"))),
      m_useHistory(new QCheckBox(tr("Add its later months to the history"))), m_status(wrappingLabel()) {
    setWindowTitle(tr("Import Curve"));
    resizeWithinScreen(*this, {820, 520});
    m_curves->setSelectionMode(QAbstractItemView::SingleSelection);
    m_date->setObjectName("Curve date");
    m_date->setAccessibleName(tr("Date of the curve"));
    m_date->setPlaceholderText(tr("YYYY-MM-DD"));
    m_useStart->setChecked(true);
    m_useHistory->setObjectName("history");
    m_useHistory->setToolTip(tr(
        "For every candidate. The history feeds the mean reversion formulas, the best fit and the charts."));
    m_status->setObjectName("status");
    m_status->setMinimumHeight(4 * fontMetrics().height());
    m_status->setAlignment(Qt::AlignTop);
    auto* buttons = makeDialogButtons(*this, QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    m_use = buttons->button(QDialogButtonBox::Ok);
    auto* options = makeLayout<QHBoxLayout>({m_units, m_order, {m_date, 1}, Spacer{1}});
    addToLayout(*new QVBoxLayout(this),
                {options, {m_curves, 1}, m_useStart, m_useHistory, m_status, buttons});
    for (QComboBox* box : {m_units, m_order})
        connect(box, &QComboBox::currentIndexChanged, this, &CurveDialog::read);
    for (QCheckBox* box : {m_useStart, m_useHistory})
        connect(box, &QCheckBox::clicked, this, &CurveDialog::preview);
    connect(m_curves->selectionModel(), &QItemSelectionModel::currentRowChanged, this, &CurveDialog::preview);
    connect(m_date, &QLineEdit::textChanged, this, &CurveDialog::preview);
    read();
    if (m_date->isHidden())
        m_curves->setFocus();
    else
        m_date->setFocus();
}

void CurveDialog::read() {
    TableChoices reading;
    if (m_units->currentIndex() > 0)
        reading.units = m_units->currentIndex() == 1 ? TableUnits::Percent : TableUnits::Ones;
    if (m_order->currentIndex() > 0)
        reading.dateOrder = static_cast<DateOrder>(m_order->currentIndex() - 1);
    m_notices.clear();
    m_history = m_document.request().ownHistory();
    bool extends = false;
    try {
        m_table = m_reader(reading, m_notices);
        Notices historyNotices;
        extends = extendHistory(m_history, *m_table, historyNotices) > 0;
        m_notices.insert(m_notices.end(), historyNotices.begin(), historyNotices.end());
    } catch (const InputError& error) {
        m_table.reset();
        m_notices = {error.what()};
    }
    m_date->setVisible(m_table && !m_table->entries.back().date);
    m_useHistory->setEnabled(extends);
    m_useHistory->setChecked(extends);
    m_curves->setData(m_table ? tabulateCurves(*m_table) : Table());
    m_curves->selectRow(0);
    preview();
}

void CurveDialog::preview() {
    Notices messages = m_notices;
    m_start.reset();
    bool refused = !m_table;
    if (m_table && m_useStart->isChecked())
        try {
            const auto row = std::min(static_cast<size_t>(std::max(0, m_curves->currentIndex().row())),
                                      m_table->entries.size() - 1);
            std::optional<Date> date = m_table->entries.rbegin()[static_cast<std::ptrdiff_t>(row)].date;
            if (!date)
                date = parseDate(trimmed(m_date->text().toStdString()));
            m_start = startFromTable(*m_table, date, messages);
            if (!date)
                throw InputError(ErrorCode::MissingValue, "",
                                 capitalized(kUndatedCurveMessage) + " Type the date above as YYYY-MM-DD.");
            if (m_start->quoted.filled.any())
                messages.push_back(
                    "Not quoted, so filled in: " + joinList(filledTenors(m_start->quoted), "and") + '.');
        } catch (const InputError& error) {
            messages = {error.what()};
            refused = true;
        }
    setStyleProperty(*m_status, "role", refused ? "problem" : "muted");
    m_status->setText(toQString(join(messages, " ")));
    m_use->setEnabled(!refused && (m_start || m_useHistory->isChecked()));
}

void CurveDialog::accept() {
    const bool done = runAndShowErrors(this, [this] {
        m_document.editAll(tr("Import Curve"), [this](RunRequest& request, bool current) {
            if (m_useHistory->isChecked())
                request.ownHistory() = m_history;
            if (m_start && current && request.isImported())
                throw InputError(
                    ErrorCode::NotApplicable, "",
                    "Scenario files bring their own starting curve. Select a generated candidate first.");
            if (Start& start = request.start(); m_start && current) {
                const double shift = start.shift;
                start = *m_start;
                start.shift = shift;
            }
        });
    });
    if (done)
        QDialog::accept();
}

} // namespace plumb
