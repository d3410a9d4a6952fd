#include "ui/files/recovery.h"

#include "core/files/atomic_file.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/dialogs.h"

#include <QDateTime>
#include <QDir>
#include <QElapsedTimer>
#include <QFile>
#include <QFileInfo>
#include <QLocale>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QUuid>

namespace plumb {
namespace {

constexpr std::chrono::milliseconds kShortestPause{2000};

void discardCopy(const QString& name) {
    for (const char* ending : {".plumb", ".plumb-journal", ".plumb.writing", ".ini"})
        QFile::remove(name + ending);
    AtomicFile::removeLeftovers(pathOf(name + ".plumb"));
}

/// A recovery copy holds a whole project, which other users of this computer may have no right to read. On
/// Windows, the folder of the user's settings is private already.
void restrictToOwner(const QString& path) {
    const QFile::Permissions readWrite = QFile::ReadOwner | QFile::WriteOwner;
    QFile::setPermissions(path, QFileInfo(path).isDir() ? readWrite | QFile::ExeOwner : readWrite);
}

} // namespace

QString Recovery::folder() {
    const QSettings settings(QSettings::IniFormat, QSettings::UserScope, "Plumbline", "Plumbline");
    return QFileInfo(settings.fileName()).dir().filePath("recovery");
}

Recovery::Recovery(Document& document, QWidget* window)
    : m_document(document), m_window(window),
      m_name(QDir(folder()).filePath(QUuid::createUuid().toString(QUuid::Id128))), m_lock(m_name + ".lock") {
    m_pause.setSingleShot(true);
    m_pause.setInterval(kShortestPause);
    connect(&m_pause, &QTimer::timeout, this, &Recovery::update);
    const auto soon = [this] {
        if (!m_pause.isActive())
            m_pause.start();
    };
    connect(&document, &Document::changed, this, soon);
    connect(&document, &Document::pastRunsChanged, this, soon);
    connect(&document, &Document::fileChanged, this, soon);
}

Recovery::~Recovery() {
    if (m_writing.valid())
        m_writing.wait();
    if (std::uncaught_exceptions() == 0)
        discardCopy(m_name);
}

void Recovery::update() {
    if (m_document.isDragging() ||
        (m_writing.valid() && m_writing.wait_for(std::chrono::seconds(0)) != std::future_status::ready)) {
        m_pause.start();
        return;
    }
    // A copy with large imports takes seconds, and must not take all the time there is.
    if (m_writing.valid())
        m_pause.setInterval(std::max(kShortestPause, 5 * m_writing.get()));
    if (!m_document.isModified()) {
        discardCopy(m_name);
        return;
    }
    if (!m_lock.isLocked() && QDir().mkpath(folder())) {
        restrictToOwner(folder());
        m_lock.tryLock();
    }
    m_writing =
        std::async(std::launch::async, [this, project = m_document.project(), file = m_document.file()] {
            QElapsedTimer clock;
            clock.start();
            try {
                saveProject(pathOf(m_name + ".plumb"), project, Overwrite::Always);
                restrictToOwner(m_name + ".plumb");
                QSettings note(m_name + ".ini", QSettings::IniFormat);
                note.setValue("file", file);
                note.setValue("revision", qs(project.revision));
            } catch (const std::exception& error) {
                emit failed(tr("Unsaved work is not being backed up: %1").arg(qs(error.what())));
            }
            return std::chrono::milliseconds(clock.elapsed());
        });
}

bool Recovery::offer() {
    for (const QFileInfo& copy : QDir(folder()).entryInfoList({"*.plumb"}, QDir::Files, QDir::Time)) {
        const QString name = copy.dir().filePath(copy.completeBaseName());
        // Its window may still be open, however long ago it began.
        QLockFile lock(name + ".lock");
        lock.setStaleLockTime(0);
        if (!lock.tryLock())
            continue;
        const QString file = QSettings(name + ".ini", QSettings::IniFormat).value("file").toString();
        QMessageBox question(QMessageBox::Question, "Plumbline",
                             tr("Plumbline ended with unsaved work on %1, from %2. Open it again?")
                                 .arg(file.isEmpty() ? tr("a new project") : QDir::toNativeSeparators(file),
                                      QLocale().toString(copy.lastModified(), QLocale::ShortFormat)),
                             QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel, m_window);
        question.setTextFormat(Qt::PlainText);
        question.button(QMessageBox::Cancel)->setText(tr("Ask Next Time"));
        const int answer = question.exec();
        if (answer == QMessageBox::Discard)
            discardCopy(name);
        if (answer == QMessageBox::Open && reportingErrors(m_window, [&] {
                Project project = openProject(pathOf(copy.filePath()));
                project.revision =
                    QSettings(name + ".ini", QSettings::IniFormat).value("revision").toString().toStdString();
                m_document.recover(project, file);
            })) {
            // The old copy becomes this window's own, so that the work is never without one.
            m_lock.tryLock();
            discardCopy(m_name);
            for (const char* ending : {".plumb", ".ini"})
                QFile::rename(name + ending, m_name + ending);
            return true;
        }
    }
    return false;
}

} // namespace plumb
