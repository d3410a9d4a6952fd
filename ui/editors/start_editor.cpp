#include "ui/editors/start_editor.h"

#include "core/files/delimited.h"
#include "core/io/curves/curve_table.h"
#include "core/market/daily_yields.h"
#include "core/models/starting_assumptions.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/files/curve_dialog.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/layouts.h"

#include <QApplication>
#include <QCalendarWidget>
#include <QClipboard>
#include <QComboBox>
#include <QDateEdit>
#include <QGridLayout>
#include <QKeyEvent>

#include <algorithm>

namespace plumb {
namespace {

/// Formats a yield with two decimals, as Treasury quotes it, or with more if they were typed.
QString yieldText(double yield) {
    const QString quoted = toQString(formatFixed(yield, Unit::Percent, 2));
    const QString exact = QString::number(toDisplay(yield, Unit::Percent), 'g', 5) + '%';
    return exact.size() > quoted.size() ? exact : quoted;
}

QDate qtDate(Date date) {
    return QDate::fromString(toQString(formatDate(date)), Qt::ISODate);
}

QDateEdit* dayPicker() {
    auto* picker = new QDateEdit;
    picker->setObjectName("Day");
    picker->setAccessibleName(QObject::tr("Day of the curve"));
    picker->setToolTip(QObject::tr("Any day of the bundled daily yields, which begin in 1990."));
    picker->setDisplayFormat("yyyy-MM-dd");
    picker->setDateRange(qtDate(firstBundledDay()), qtDate(lastBundledDay()));
    picker->setCalendarPopup(true);
    // The calendar's size hint omits the theme's padding.
    picker->calendarWidget()->setMinimumSize(picker->calendarWidget()->sizeHint() + QSize(24, 24));
    picker->setKeyboardTracking(false);
    ignoreWheel(picker);
    return picker;
}

} // namespace

StartEditor::StartEditor(Document& document)
    : m_document(document), m_problem(new ProblemLabel), m_source(new QComboBox), m_day(dayPicker()),
      m_date(new TextField(tr("Start date"),
                           tr("The date of the curve. It sets the mean reversion point, and how much history "
                              "the model may use."),
                           *m_problem, [this](const std::string& text) { setDate(text); })),
      m_shift(new TextField(tr("Shift"), tr("Added to every tenor above, in basis points."), *m_problem,
                            [this](const std::string& text) {
                                change([&](Start& start) {
                                    start.shift = TextField::parseNumber(text, Unit::BasisPoints);
                                });
                            })),
      m_remarks(wrappingLabel("muted")), m_assumptions(wrappingLabel("muted")) {
    m_assumptions->setObjectName("assumptions");
    m_problem->setFieldPlace("start");
    m_remarks->setObjectName("remarks");
    m_source->setObjectName("Start");
    m_source->setAccessibleName(tr("Starting curve"));
    m_source->setToolTip(plainTextToolTip(
        tr("US Treasury par yields at month 0. Type over any of them to make the curve your own.")));
    for (const Start& start : presetStarts())
        m_source->insertItem(0, tr("Treasury, %1").arg(toQString(formatDate(start.date))),
                             toQString(formatDate(start.date)));
    m_source->addItem(tr("Treasury, another day"), toQString(sourceName(StartSource::Preset)));
    m_source->addItem(tr("A month of history"), toQString(sourceName(StartSource::History)));
    m_source->addItem(tr("Own curve"), toQString(sourceName(StartSource::Typed)));
    m_source->setMaxVisibleItems(m_source->count() + 1);
    m_source->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    ignoreWheel(m_source);
    connect(m_source, &QComboBox::activated, this, &StartEditor::chooseSource);
    connect(m_day, &QDateEdit::dateChanged, this, &StartEditor::chooseDay);
    m_date->setFixedWidth(fontMetrics().horizontalAdvance("2000-00-00") + 22);
    m_shift->setFixedWidth(fontMetrics().horizontalAdvance("-2000 bp") + 16);

    auto* paste = makeButton(
        {tr("Paste curve"), "Paste curve",
         plainTextToolTip(
             tr("Take the curve from cells copied in Excel: tenors and rates in two columns or two rows."))},
        this, &StartEditor::pasteCurve);

    auto* top = makeLayout<QHBoxLayout>({{m_source, 1}, m_day, m_date});
    auto* bottom = makeLayout<QHBoxLayout>({plainLabel(tr("Parallel shift")), m_shift, Spacer{}, paste});
    makeLayout<QVBoxLayout>({top, tenorGrid(), bottom, m_remarks, m_problem, m_assumptions}, this);
}

QLayout* StartEditor::tenorGrid() {
    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(4);
    grid->setVerticalSpacing(1);
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        const QString name = toQString(kTenorNames.at(tenor));
        TextField* field = m_yields.at(tenor) =
            new TextField(name, tr("The %1 par yield, in percent.").arg(name), *m_problem,
                          [this, tenor](const std::string& text) { setYield(tenor, text); });
        field->setAlignment(Qt::AlignCenter);
        field->installEventFilter(this);
        const int row = 2 * static_cast<int>(tenor / 5);
        const int column = static_cast<int>(tenor % 5);
        grid->addWidget(plainLabel(name, "muted"), row, column, Qt::AlignHCenter);
        grid->addWidget(field, row + 1, column);
    }
    return grid;
}

void StartEditor::refresh() {
    const Start& start = m_document.request().start();
    m_problem->dismiss();
    m_remarks->hide();
    setTextOrHide(*m_assumptions, toQString(describeStartingAssumptions(m_document.request().parameters())));
    showSource();
    m_date->setVisible(start.source != StartSource::Preset);
    m_date->showValue(toQString(start.source == StartSource::History ? formatMonth(monthOf(start.date))
                                                                     : formatDate(start.date)));
    m_shift->showValue(toQString(formatValue(start.shift, Unit::BasisPoints)));
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        m_yields.at(tenor)->showValue(yieldText(start.quoted[tenor]));
        m_yields.at(tenor)->setCursorPosition(0);
        setStyleProperty(*m_yields.at(tenor), "filled", start.quoted.filled[tenor]);
    }
    if (start.quoted.filled.any())
        showRemarks({"Not quoted, so filled in: " + joinList(filledTenors(start.quoted), "and") + '.'});
}

void StartEditor::showRemarks(const Notices& notices) {
    QStringList remarks = toQStringList(notices);
    if (!m_remarks->isHidden())
        remarks << m_remarks->text();
    remarks.removeDuplicates();
    m_remarks->setText(remarks.join(' '));
    m_remarks->setVisible(!remarks.isEmpty());
}

void StartEditor::showSource() {
    const Start& start = m_document.request().start();
    const QString ofFile = toQString(sourceName(StartSource::Scenarios));
    if (const int index = m_source->findData(ofFile); !m_document.request().isReplay())
        m_source->removeItem(index);
    else if (index < 0)
        m_source->insertItem(0, tr("The file's own curve"), ofFile);
    const int preset =
        start.source == StartSource::Preset ? m_source->findData(toQString(formatDate(start.date))) : -1;
    m_source->setCurrentIndex(preset >= 0 ? preset
                                          : m_source->findData(start.source == StartSource::Undated
                                                                   ? ofFile
                                                                   : toQString(sourceName(start.source))));
    const QSignalBlocker quiet(m_day);
    m_day->setDate(qtDate(start.date));
    m_day->setVisible(start.source == StartSource::Preset);
}

void StartEditor::change(const std::function<void(Start&)>& edit) {
    m_document.edit(tr("Change Start"), [&](RunRequest& request) {
        if (request.isImported())
            throw InputError(ErrorCode::NotApplicable, "", "scenario files bring their own starting curve.");
        edit(request.start());
        request.simulation().useCurrentHistory();
    });
}

void StartEditor::replace(const Start& other) {
    change([&](Start& start) {
        const double shift = start.shift;
        start = other;
        start.shift = shift;
    });
}

void StartEditor::chooseSource(int index) {
    const std::string choice = m_source->itemData(index).toString().toStdString();
    const History& history = m_document.request().history();
    const Month month = std::clamp(monthOf(m_document.request().start().date), history.first, history.last());
    Notices notices;
    m_problem->attempt(m_source, [&] {
        if (choice == sourceName(StartSource::Typed))
            change([](Start& start) { start.source = StartSource::Typed; });
        else if (choice == sourceName(StartSource::Scenarios))
            replace(m_document.request().simulation().replay->start);
        else if (choice == sourceName(StartSource::Preset))
            replace(dailyStart(m_document.request().start().date).value_or(defaultStart()));
        else
            replace(findStart(choice == sourceName(StartSource::History) ? formatMonth(month) : choice,
                              history, notices));
    });
    showSource();
    if (choice == sourceName(StartSource::Preset))
        m_day->setFocus();
}

void StartEditor::chooseDay() {
    m_problem->attempt(m_day, [&] {
        Notices notices;
        replace(findStart(m_day->date().toString(Qt::ISODate).toStdString(), bundledHistory(), notices));
        showRemarks(notices);
    });
    showSource();
}

void StartEditor::setDate(const std::string& text) {
    if (m_document.request().start().source == StartSource::History) {
        const auto month = parseMonth(text);
        if (!month)
            throw InputError(ErrorCode::NotADate, "",
                             inQuotes(text) + " is not a month. Write it as 1995-06.");
        return replace(historyStart(*month, m_document.request().history()));
    }
    change([date = TextField::parseDate(text)](Start& start) {
        start.date = date;
        start.source = StartSource::Typed;
    });
}

void StartEditor::setYield(size_t tenor, const std::string& text) {
    change([&](Start& start) {
        start.quoted.yields.at(tenor) = TextField::parseNumber(text, Unit::Percent);
        start.quoted.filled[tenor] = false;
        start.source = StartSource::Typed;
        // The unseen one-month quote belongs with the old short end.
        if (tenor == k3M)
            start.quotedOneMonth.reset();
    });
}

void StartEditor::pasteCurve() {
    const std::string text = QApplication::clipboard()->text().toStdString();
    const auto reader = [&](const TableChoices& reading, Notices& notices) {
        return readCurveText(text, "pasted text", reading, notices);
    };
    m_problem->attempt(m_source, [&] {
        Notices notices;
        // One dated curve is its own preview, in the fields. The dialog asks which of several is meant, how
        // their dates are written, or what the date of an undated curve is.
        const auto isDated = [](const Row& row) {
            return row.cells.size() > 2 && parseWrittenDate(row.cells[0]);
        };
        if (std::ranges::none_of(readDelimited(text, "pasted text"), isDated)) {
            const Start start = startFromTable(reader({}, notices), std::nullopt, notices);
            if (start.source != StartSource::Undated) {
                replace(start);
                return showRemarks(notices);
            }
        }
        CurveDialog(reader, m_document, this).exec();
    });
}

bool StartEditor::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::KeyPress || !static_cast<QKeyEvent*>(event)->matches(QKeySequence::Paste))
        return false;
    // Several cells pasted into one field are meant for the whole curve.
    const QString text = QApplication::clipboard()->text().trimmed();
    const bool severalCells = text.contains('\t') || text.contains('\n');
    if (severalCells)
        pasteCurve();
    return severalCells;
}

} // namespace plumb
