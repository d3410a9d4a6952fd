#include "ui/files/project_files.h"

#include "core/files/permissions.h"
#include "core/project/companion_files.h"
#include "ui/document/qt_text.h"
#include "ui/files/progress_dialog.h"
#include "ui/widgets/dialogs.h"

#include <QDir>
#include <QFileInfo>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QSettings>

namespace plumb {
namespace {

constexpr const char* kRecentKey = "recentFiles";
constexpr int kMaxRecentFiles = 8;

QString projectFilter() {
    return ProjectFiles::tr("Plumbline projects (*.plumb)");
}

} // namespace

ProjectFiles::ProjectFiles(Document& document, QWidget* window) : m_document(document), m_window(window) {}

bool ProjectFiles::startNew() {
    if (!confirmClose())
        return false;
    m_document.reset();
    return true;
}

bool ProjectFiles::askAndOpen() {
    const QString file = askOpenFileName(m_window, tr("Open Project"), projectFilter());
    return !file.isEmpty() && open(file);
}

bool ProjectFiles::open(const QString& file) {
    Notices notices;
    if (!confirmClose() || !runAndShowErrors(m_window, [&] { notices = m_document.open(file); }))
        return false;
    addToRecentFiles();
    for (const std::string& notice : notices)
        showMessage(m_window, toQString(notice), false);
    return true;
}

bool ProjectFiles::save() {
    return m_document.file().isEmpty() || isReadOnly(toPath(m_document.file())) ? saveAs()
                                                                                : saveTo(m_document.file());
}

bool ProjectFiles::saveAs() {
    const QString name = m_document.file().isEmpty() ? toQString(m_document.current().name)
                                                     : QFileInfo(m_document.file()).completeBaseName();
    const QString file =
        askSaveFileName(m_window, tr("Save Project As"), name, {projectFilter()}, checkProjectPath);
    return !file.isEmpty() && saveTo(file);
}

bool ProjectFiles::saveSelfContainedCopy() {
    if (!ensureSaved())
        return false;
    const QString title = tr("Save Self-Contained Copy");
    const QString zip = askSaveFileName(m_window, title, QFileInfo(m_document.file()).completeBaseName(),
                                        {tr("Zip archive (*.zip)")}, checkSelfContainedCopyPath);
    bool finished = false;
    return !zip.isEmpty() && runAndShowErrors(m_window, [&] {
        finished =
            runWithProgress(m_window, title, [&, file = toPath(m_document.file())](Engine&, const Job& job) {
                writeSelfContainedCopy(file, toPath(zip), job);
            });
    }) && finished;
}

bool ProjectFiles::saveTo(const QString& file) {
    commitPendingEdit();
    const auto inBackground = [this](const std::function<void()>& write) {
        runUncancelable(m_window, tr("Saving"), write);
    };
    if (!runAndShowErrors(m_window, [&] { showNotices(m_window, m_document.save(file, inBackground)); }))
        return false;
    addToRecentFiles();
    return true;
}

// A shortcut leaves the focus where it is, so a value still being typed would otherwise be missed.
void ProjectFiles::commitPendingEdit() {
    if (auto* field = qobject_cast<QLineEdit*>(m_window->focusWidget());
        field != nullptr && field->isModified())
        emit field->editingFinished();
}

bool ProjectFiles::confirmClose() {
    commitPendingEdit();
    if (!m_document.isModified())
        return true;
    const auto answer = QMessageBox::question(
        m_window, "Plumbline", tr("This project has changes that are not saved. Save them first?"),
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool ProjectFiles::ensureSaved() {
    commitPendingEdit();
    if (!m_document.isModified() && !m_document.file().isEmpty())
        return true;
    return QMessageBox::question(m_window, "Plumbline", tr("This project must be saved first. Save it now?"),
                                 QMessageBox::Save | QMessageBox::Cancel,
                                 QMessageBox::Save) == QMessageBox::Save &&
           save();
}

void ProjectFiles::addToRecentFiles() {
    QSettings settings;
    QStringList files = settings.value(kRecentKey).toStringList();
    files.removeAll(m_document.file());
    files.prepend(m_document.file());
    settings.setValue(kRecentKey, files.mid(0, kMaxRecentFiles));
}

void ProjectFiles::listRecent(QMenu& menu) {
    menu.clear();
    for (const QString& file : QSettings().value(kRecentKey).toStringList())
        menu.addAction(QDir::toNativeSeparators(file).replace('&', "&&"), this, [this, file] { open(file); });
    if (menu.isEmpty())
        menu.addAction(tr("No recent projects"))->setEnabled(false);
}

} // namespace plumb
