#include "ui/views/file_comparison_view.h"

#include "core/io/comparison/cell_comparison.h"
#include "core/io/imports/scenario_numbers.h"
#include "ui/document/qt_text.h"
#include "ui/files/progress_dialog.h"
#include "ui/files/source_paths.h"
#include "ui/widgets/data_table_view.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/file_field.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"

#include <QDir>
#include <QFormLayout>

namespace plumb {

FileComparisonView::FileComparisonView(const Document& document)
    : m_document(document), m_file(new QLineEdit), m_reference(new QLineEdit), m_numbers(new QLineEdit),
      m_outcome(wrappingLabel("strong")), m_details(wrappingLabel()),
      m_table(new DataTableView("compared files")) {
    auto* form = new QFormLayout;
    const auto addField = [&](QLineEdit* field, const QString& label, const QString& help,
                              const QString& filter) {
        field->setToolTip(help);
        field->setPlaceholderText(help);
        form->addRow(label, makeFileField(*field, label, filter));
        // An outcome must not stay on screen beside other files' names.
        connect(field, &QLineEdit::textChanged, this, [this] { showOutcome({}, true); });
    };
    const QString scenarios = tr("Scenarios (*.csv *.zip *.txt *.xlsx)");
    addField(m_file, tr("File to check"), tr("The company's file or subset, in the NAIC's layout"),
             scenarios);
    addField(m_reference, tr("Reference"), tr("The NAIC's own file, or its zip or folder"), scenarios);
    addField(m_numbers, tr("Original numbers"), tr("Only for a subset that was renumbered from 1"),
             tr("Lists (*.csv *.txt *.xlsx)"));
    m_outcome->setObjectName("outcome");
    addControls().addWidget(
        wrappingLabel("muted", tr("Is this the prescribed file? Each of its cells is checked against the "
                                  "reference, which may have more scenarios, months and columns.")));
    addControls().addLayout(form);
    QBoxLayout& controls = addControls();
    addToLayout(controls, {makeButton({tr("Compare"), "compare files", tr("Reads both files to the end.")},
                                      this, &FileComparisonView::compare),
                           Spacer{}});

    addControls().addWidget(m_outcome);
    addControls().addWidget(m_details);
    addToLayout(body(), {m_table, Spacer{1}});
    showOutcome({}, true);
}

QString FileComparisonView::draw() {
    // The reference follows the selected release, until the user chooses another.
    if (const RunRequest& request = m_document.request();
        request.isImported() && request.imported().releaseDate &&
        (m_reference->text().isEmpty() || m_reference->text() == m_suggestedReference)) {
        m_suggestedReference = QDir::toNativeSeparators(rememberedSourcePath(request.imported()));
        m_reference->setText(m_suggestedReference);
    }
    return {};
}

void FileComparisonView::compare() {
    showOutcome({}, true);
    runAndShowErrors(this, [this] {
        const QString file = pathIn(*m_file), reference = pathIn(*m_reference), list = pathIn(*m_numbers);
        if (file.isEmpty() || reference.isEmpty())
            throw InputError(ErrorCode::MissingValue, "", "Choose both the file to check and the reference.");
        Notices notices;
        const std::vector<int> numbers =
            list.isEmpty() ? std::vector<int>() : loadOriginalNumbers(list.toStdString(), notices);
        CellComparison comparison;
        if (!runWithProgress(this, tr("Comparing"), [&](Engine&, const Job& job) {
                comparison = compareCells(toPath(file), toPath(reference), numbers, job);
            }))
            return;
        comparison.notices.insert(comparison.notices.begin(), notices.begin(), notices.end());
        showOutcome(comparisonStudy(comparison), !comparison.firstDifference && comparison.gaps.empty());
    });
}

void FileComparisonView::showOutcome(const Study& study, bool agrees) {
    setStyleProperty(*m_outcome, "role", agrees ? "strong" : "problem");
    setTextOrHide(*m_outcome, toQString(study.headline));
    setTextOrHide(*m_details, toQString(study.remark));
    m_table->setData(study.tables.empty() ? Table() : study.tables.front());
    m_table->fitHeight(static_cast<int>(m_table->contents().rows.size()));
    m_table->setVisible(!study.tables.empty());
}

} // namespace plumb
