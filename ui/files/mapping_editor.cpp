#include "ui/files/mapping_editor.h"

#include "core/models/series.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QTableWidget>
#include <QTableWidgetItem>

#include <algorithm>

namespace plumb {

MappingEditor::MappingEditor(const TableHead& head, Mapping mapping)
    : m_mapping(std::move(mapping)), m_columns(new QTableWidget(0, 4)) {
    const QStringList headings = QStringList{""} + toQStringList(head.header.cells);
    m_scenario = makeComboBox(tr("Scenario column"), headings);
    m_time = makeComboBox(tr("Time column"), headings);
    m_unit = makeComboBox(tr("Time unit"),
                          {tr("in months"), tr("in quarters"), tr("in half years"), tr("in years")});
    m_scenario->setCurrentText(toQString(m_mapping.scenario));
    m_time->setCurrentText(toQString(m_mapping.time));
    m_scenario->setHidden(m_mapping.isGrid());
    m_time->setHidden(m_mapping.shape != Mapping::Shape::Long);
    m_unit->setPlaceholderText(tr("Choose the unit"));
    m_unit->setCurrentIndex(m_mapping.monthsPerUnit == 0
                                ? -1
                                : static_cast<int>(std::ranges::find(kStepMonths, m_mapping.monthsPerUnit) -
                                                   kStepMonths.begin()));
    const auto offerUnit = [this, head] {
        const auto column = static_cast<size_t>(m_time->currentIndex());
        const bool isLong = m_mapping.shape == Mapping::Shape::Long;
        m_unit->setHidden(isLong && column > 0 &&
                          TimeLabels(head.column(column - 1), std::nullopt).areCalendarTimes());
    };
    connect(m_time, &QComboBox::currentIndexChanged, this, offerUnit);
    const bool isWide = m_mapping.shape == Mapping::Shape::Wide;
    const QString gridText = isWide ? tr("A row for each scenario.") : tr("A column for each scenario.");
    QLabel* scenarioLabel = plainLabel(m_mapping.isGrid() ? gridText : tr("Scenario"));
    QLabel* timeLabel = plainLabel(isWide ? tr("Times across,") : tr("Time"));
    auto* keys = makeLayout<QHBoxLayout>({scenarioLabel, m_scenario, timeLabel, m_time, m_unit, Spacer{}});

    m_columns->setTabKeyNavigation(false);
    m_columns->setAccessibleName(tr("Columns"));
    m_columns->setHorizontalHeaderLabels(
        {tr("In the file"), tr("First figure"), tr("Series"), tr("Written as")});
    m_columns->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    m_columns->verticalHeader()->hide();
    m_columns->setEditTriggers(QAbstractItemView::NoEditTriggers);
    // A column that stands for no series may be given one only by name, in a mapping file.
    constexpr size_t kMaxListedColumns = 200;
    for (const Mapping::Column& column :
         std::span(m_mapping.columns).first(std::min(kMaxListedColumns, m_mapping.columns.size()))) {
        const auto place = static_cast<size_t>(std::ranges::find(head.header.cells, column.name) -
                                               head.header.cells.begin());
        addColumn(column, head.rows.empty() ? QString() : toQString(head.rows.front().at(place)));
    }
    makeLayout<QVBoxLayout>({keys, m_columns}, this);
    offerUnit();
}

void MappingEditor::addColumn(const Mapping::Column& column, const QString& sample) {
    QComboBox* series = makeComboBox(tr("Series of %1").arg(toQString(column.name)), {tr("Not used")});
    for (const SeriesInfo& known : knownSeries())
        if (!known.onRequest || known.id == column.series)
            series->addItem(toQString(known.label), toQString(known.id));
    const bool isCustomFund = !column.series.empty() && series->findData(toQString(column.series)) < 0;
    series->addItem(tr("A fund of this name"), toQString(isCustomFund ? column.series : column.name));
    series->setCurrentIndex(std::max(0, series->findData(toQString(column.series))));
    QComboBox* values =
        makeComboBox(tr("Figures of %1").arg(toQString(column.name)),
                     {tr("Decimals"), tr("Percent"), tr("Basis points"), tr("Cumulative wealth"),
                      tr("Growth factors"), tr("Returns"), tr("Returns in percent")});
    values->setCurrentIndex(static_cast<int>(column.values));
    connect(series, &QComboBox::activated, values, [series, values] {
        const bool fund = seriesInfo(series->currentData().toString().toStdString()).wealth;
        if (fund != (values->currentIndex() >= static_cast<int>(Mapping::Kind::Wealth)))
            values->setCurrentIndex(static_cast<int>(fund ? Mapping::Kind::Wealth : Mapping::Kind::Decimal));
    });
    const int row = m_columns->rowCount();
    m_columns->insertRow(row);
    m_columns->setItem(row, 0, new QTableWidgetItem(toQString(column.name)));
    m_columns->setItem(row, 1, new QTableWidgetItem(sample));
    m_columns->setCellWidget(row, 2, series);
    m_columns->setCellWidget(row, 3, values);
}

Mapping MappingEditor::mapping() const {
    Mapping mapping = m_mapping;
    mapping.scenario = m_scenario->currentText().toStdString();
    mapping.time = m_time->currentText().toStdString();
    if (m_unit->currentIndex() < 0 && !m_unit->isHidden())
        throw InputError(
            ErrorCode::InvalidTimeStep, "",
            "The file does not show whether its times are months, quarters or years. Choose the unit.");
    mapping.monthsPerUnit = kStepMonths.at(static_cast<size_t>(std::max(0, m_unit->currentIndex())));
    for (int row = 0; row < m_columns->rowCount(); ++row) {
        Mapping::Column& column = mapping.columns[static_cast<size_t>(row)];
        column.series =
            qobject_cast<QComboBox*>(m_columns->cellWidget(row, 2))->currentData().toString().toStdString();
        column.values = static_cast<Mapping::Kind>(
            qobject_cast<QComboBox*>(m_columns->cellWidget(row, 3))->currentIndex());
        if (!column.series.empty() &&
            seriesInfo(column.series).wealth != (column.values >= Mapping::Kind::Wealth))
            throw InputError(ErrorCode::ConflictingOptions, inQuotes(column.name),
                             "a rate is written as decimals, percent or basis points, and a fund in one of "
                             "the other ways. Change one of the two.");
    }
    std::erase_if(mapping.columns, [&](const Mapping::Column& column) {
        return column.name == mapping.scenario || column.name == mapping.time;
    });
    return mapping;
}

} // namespace plumb
