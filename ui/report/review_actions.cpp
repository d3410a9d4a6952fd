#include "ui/report/review_actions.h"

#include "core/report/review_report.h"
#include "ui/document/qt_text.h"
#include "ui/files/progress_dialog.h"
#include "ui/report/report_file.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"

#include <QDialog>
#include <QListWidget>

namespace plumb {
namespace {

/// Returns the names of the chosen candidates, or none if the user cancels.
std::vector<std::string> askForCandidates(const Project& project, const QString& title, QWidget* parent) {
    if (project.candidates.size() == 1)
        return {project.candidates.front().name};
    QDialog dialog(parent);
    dialog.setWindowTitle(title);
    auto* list = new QListWidget;
    list->setObjectName("reviewed candidates");
    list->setAccessibleName(QObject::tr("Candidates to review"));
    for (const Candidate& candidate : project.candidates) {
        const bool isSelected = list->count() == project.selected;
        (new QListWidgetItem(toQString(candidate.name), list))
            ->setCheckState(isSelected ? Qt::Checked : Qt::Unchecked);
    }
    QDialogButtonBox* const buttons =
        makeDialogButtons(dialog, QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    const QString prompt =
        QObject::tr(
            "Choose up to %1 candidates. Each model is run from many starts, which takes a minute or two.")
            .arg(kMaxReviewedCandidates);
    addToLayout(*new QVBoxLayout(&dialog), {wrappingLabel("strong", prompt), list, buttons});
    const auto checkedNames = [&] {
        std::vector<std::string> names;
        for (int row = 0; row < list->count(); ++row)
            if (list->item(row)->checkState() == Qt::Checked)
                names.push_back(project.candidates[static_cast<size_t>(row)].name);
        return names;
    };
    QObject::connect(list, &QListWidget::itemChanged, &dialog, [&] {
        const size_t count = checkedNames().size();
        buttons->button(QDialogButtonBox::Ok)->setEnabled(count > 0 && count <= kMaxReviewedCandidates);
    });
    return dialog.exec() == QDialog::Accepted ? checkedNames() : std::vector<std::string>();
}

} // namespace

void askAndSaveReviewReport(const Document& document, QWidget* parent) {
    runAndShowErrors(parent, [&] {
        const Project project = document.project();
        const QString title = QObject::tr("Save Review Report");
        const std::vector<std::string> names = askForCandidates(project, title, parent);
        if (names.empty())
            return;
        const QString file = askSaveFileName(
            parent, title, "review",
            {QObject::tr("PDF document (*.pdf)"), QObject::tr("Word document (*.docx)")}, checkReviewOutput);
        Report report;
        if (!file.isEmpty() && runWithProgress(parent, title, [&](Engine& engine, const Job& job) {
                report = buildReviewReport(project, names, engine, job);
            }))
            saveReport(report, toPath(file));
    });
}

} // namespace plumb
