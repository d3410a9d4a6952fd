#include "ui/files/import_dialog.h"

#include "core/text/hash.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/files/mapping_editor.h"
#include "ui/files/progress_dialog.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>
#include <QVBoxLayout>
#include <fmt/format.h>

namespace plumb {

ImportDialog::ImportDialog(const QString& path, Document& document, QWidget* parent)
    : QDialog(parent), m_path(path), m_document(document), m_files(inspectScenarios(pathOf(path))),
      m_date(new QLineEdit(this)),
      m_step(comboBox(tr("Step"), {tr("As the files tell"), tr("Monthly"), tr("Quarterly"), tr("Semi-annual"),
                                   tr("Annual")})),
      m_factors(comboBox(tr("Factors"),
                         {tr("As the figures tell"), tr("Each period's growth"), tr("Cumulative wealth")})),
      m_units(comboBox(tr("Units"), {tr("As the layout has them"), tr("Percent"), tr("Decimals")})),
      m_status(wrappingLabel("problem")) {
    setWindowTitle(tr("Import Scenarios"));
    const bool academy = !m_files.academyFiles.empty();
    QLabel* found = wrappingLabel();
    found->setText(academy ? tr("The Academy layout: %1.").arg(qs(listed(m_files.academyFiles, "and")))
                   : m_files.mapping.known == Layout::Naic
                       ? tr("The NAIC layout. Yields are the Coupon columns, and a fund's return is read as "
                            "Price + Income.")
                   : m_files.mapping.known ? tr("Plumbline's plain layout.")
                                           : tr("Another layout. Check how its columns will be read; files "
                                                "like it will be read the same way."));
    m_date->setObjectName("Start date");
    m_date->setPlaceholderText(tr("From the manifest or the curve, or such as 2025-12-31"));
    m_date->setToolTip(tr("The Academy's 2008 criteria need it for their reference run."));
    m_status->setObjectName("status");
    auto* form = new QFormLayout;
    form->addRow(tr("Start date"), m_date);
    form->addRow(tr("Step"), m_step);
    form->addRow(tr("Funds hold"), m_factors);
    form->addRow(tr("Yields"), m_units);
    form->setRowVisible(m_step, academy);
    form->setRowVisible(m_factors, academy);
    form->setRowVisible(m_units, academy || m_files.mapping.known);

    auto* layout = new QVBoxLayout(this);
    layout->addWidget(found);
    if (!academy && !m_files.mapping.known) {
        const QVariant remembered = QSettings().value(mappingKey());
        layout->addWidget(
            m_mapping = new MappingEditor(
                m_files, remembered.isValid()
                             ? parseMapping(remembered.toString().toStdString(), "The remembered mapping")
                             : m_files.mapping),
            1);
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(tr("Import"), QDialogButtonBox::AcceptRole);
    layout->addLayout(form);
    layout->addWidget(m_status);
    layout->addWidget(buttons);
    resize(m_mapping != nullptr ? QSize(820, 560) : QSize(580, 260));
    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

QString ImportDialog::mappingKey() const {
    return qs("mappings/" + hashOf(fmt::format("{}", fmt::join(m_files.header.cells, "\n"))));
}

ImportOptions ImportDialog::options() const {
    ImportOptions options;
    if (const std::string date = m_date->text().trimmed().toStdString(); !date.empty()) {
        options.date = parseDate(date);
        if (!options.date)
            throw InputError("Start date", inQuotes(date) + " is not a date. Write it as 2025-12-31.");
    }
    if (m_step->currentIndex() > 0)
        options.step = kStepMonths.at(static_cast<size_t>(m_step->currentIndex()) - 1);
    if (m_factors->currentIndex() > 0)
        options.factors = static_cast<ImportOptions::Factors>(m_factors->currentIndex() - 1);
    if (m_units->currentIndex() > 0)
        options.units = m_units->currentIndex() == 1 ? Unit::Percent : Unit::Number;
    if (m_mapping != nullptr)
        options.mapping = m_mapping->mapping();
    return options;
}

void ImportDialog::accept() {
    try {
        const ImportOptions chosen = options();
        RunRequest request;
        if (!withProgress(this, tr("Reading scenarios"), [&](Engine&, const Job& job) {
                request = importScenarios(pathOf(m_path), chosen, job);
            }))
            return;
        // Judged as the others are, so that they can be compared.
        if (!m_document.request().packs.empty())
            request.packs = m_document.request().packs;
        request.simulation.ownHistory = m_document.request().simulation.ownHistory;
        m_document.addCandidate(request.calibration.name, request);
        if (chosen.mapping)
            QSettings().setValue(mappingKey(), qs(mappingToml(*chosen.mapping)));
        QDialog::accept();
    } catch (const InputError& error) {
        m_status->setText(qs(error.what()));
    }
}

} // namespace plumb
