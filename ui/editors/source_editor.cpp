#include "ui/editors/source_editor.h"

#include "core/io/imports/start_date.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/files/data_files.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"

#include <QClipboard>
#include <QFormLayout>
#include <QGuiApplication>
#include <fmt/format.h>

namespace plumb {

SourceEditor::SourceEditor(Document& document)
    : m_document(document), m_problem(new ProblemLabel), m_verdict(wrappingLabel()),
      m_source(wrappingLabel("muted")) {
    m_date = new TextField(tr("Date of the scenarios"),
                           tr("The date that they start from. Reference runs need it."), *m_problem,
                           [this](const std::string& text) {
                               const Date date = TextField::parseDate(text);
                               m_document.edit(tr("Change Start"), [&](RunRequest& request) {
                                   request.start().date = date;
                                   request.start().source = StartSource::Scenarios;
                                   checkDateAgainstName(request.imported(), date);
                                   checkDateAgainstCurves(request.imported(), request.start(), {});
                               });
                           });
    m_date->setPlaceholderText(tr("Unknown"));
    auto* form = new QFormLayout;
    form->addRow(tr("Start date"), m_date);
    form->addRow(m_problem);
    form->addRow(makeButton(
        {tr("Recover the generator"), "recover generator",
         tr("Adds a candidate that replays these same scenarios from any curve, with editable parameters.")},
        this, &SourceEditor::recoveryRequested));
    form->addRow(makeButton(
        {tr("Fit a model to these scenarios"), "fit model",
         tr("Adds a three-factor candidate that resembles them, which can run from other curves.")},
        this, &SourceEditor::fitRequested));
    form->addRow(
        makeButton({tr("Import the exclusion test's 16…"), "import exclusion",
                    tr("Keeps their generator's 16 fixed scenarios beside these.")},
                   this, [this] { askAndImportScenarios(m_document, window(), ImportAs::ExclusionTest); }));
    m_copyChecksums = makeButton({tr("Copy the files' SHA-256"), "copy checksums"}, this, [this] {
        QStringList lines;
        for (const Shared<ImportedSet>& files : m_document.request().importedSets())
            lines << toQStringList(files->checksums);
        QGuiApplication::clipboard()->setText(lines.join('\n'));
    });
    form->addRow(m_copyChecksums);
    // The long labels stay outside the form, which would cut off their last line.
    makeLayout<QVBoxLayout>({form, m_verdict, m_source}, this);
}

void SourceEditor::refresh() {
    const RunRequest& request = m_document.request();
    const Start& start = request.start();
    m_problem->dismiss();
    m_date->showValue(start.source == StartSource::Undated ? QString() : toQString(formatDate(start.date)));
    const Audit& audit = request.imported().audit;
    const bool inDoubt = !auditInputWarnings(audit, start).empty() ||
                         (!audit.numbers.empty() && (!audit.exact || isAfterAcademyGenerator(start)));
    setStyleProperty(*m_verdict, "role", inDoubt ? "problem" : "");
    m_verdict->setText(toQString(describeAudit(audit, start)));
    m_verdict->setVisible(!audit.verdict.empty());

    Notices paragraphs = request.imported().notices;
    if (request.files().exclusion)
        paragraphs.insert(paragraphs.begin(),
                          "The exclusion test's 16 are from " + request.files().exclusion->source + '.');
    paragraphs.insert(paragraphs.begin(), fmt::format("{} series from {}.", request.imported().series.size(),
                                                      request.imported().source));
    m_source->setText(toQString(join(paragraphs, "\n\n")));
    m_copyChecksums->setVisible(!request.imported().checksums.empty());
    m_copyChecksums->setToolTip(plainTextToolTip(toQString(describeChecksums(request.imported(), 2))));
}

} // namespace plumb
