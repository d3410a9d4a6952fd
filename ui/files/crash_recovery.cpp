#include "ui/files/crash_recovery.h"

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

constexpr std::chrono::milliseconds kMinDelay{2000};

void discardCopy(const QString& base) {
    for (const char* extension : {".plumb", ".plumb-journal", ".plumb.writing", ".ini"})
        QFile::remove(base + extension);
    AtomicFile::removeLeftovers(toPath(base + ".plumb"));
}

/// A recovery copy holds a whole project, which other users of this computer may have no right to read. On
/// Windows, the folder of the user's settings is private already.
void restrictToOwner(const QString& path) {
    const QFile::Permissions readWrite = QFile::ReadOwner | QFile::WriteOwner;
    QFile::setPermissions(path, QFileInfo(path).isDir() ? readWrite | QFile::ExeOwner : readWrite);
}

} // namespace

QString CrashRecovery::folder() {
    const QSettings settings(QSettings::IniFormat, QSettings::UserScope, "Plumbline", "Plumbline");
    return QFileInfo(settings.fileName()).dir().filePath("recovery");
}

CrashRecovery::CrashRecovery(Document& document, QWidget* window)
    : m_document(document), m_window(window),
      m_basePath(QDir(folder()).filePath(QUuid::createUuid().toString(QUuid::Id128))),
      m_lock(m_basePath + ".lock") {
    m_delay.setSingleShot(true);
    m_delay.setInterval(kMinDelay);
    connect(&m_delay, &QTimer::timeout, this, &CrashRecovery::update);
    const auto scheduleUpdate = [this] {
        if (!m_delay.isActive())
            m_delay.start();
    };
    connect(&document, &Document::changed, this, scheduleUpdate);
    connect(&document, &Document::pastRunsChanged, this, scheduleUpdate);
    connect(&document, &Document::fileChanged, this, scheduleUpdate);
}

CrashRecovery::~CrashRecovery() {
    if (m_writing.valid())
        m_writing.wait();
    if (std::uncaught_exceptions() == 0)
        discardCopy(m_basePath);
}

void CrashRecovery::update() {
    if (m_document.isDragging() ||
        (m_writing.valid() && m_writing.wait_for(std::chrono::seconds(0)) == std::future_status::timeout)) {
        m_delay.start();
        return;
    }
    // A large project takes seconds to write, so the delay grows with the time that it took.
    if (m_writing.valid())
        m_delay.setInterval(std::max(kMinDelay, 5 * m_writing.get()));
    if (!m_document.isModified()) {
        discardCopy(m_basePath);
        return;
    }
    if (!m_lock.isLocked() && QDir().mkpath(folder())) {
        restrictToOwner(folder());
        m_lock.tryLock();
    }
    m_writing = std::async(std::launch::async | std::launch::deferred, [this, project = m_document.project(),
                                                                        file = m_document.file()] {
        QElapsedTimer clock;
        clock.start();
        try {
            saveRecoveryCopy(toPath(m_basePath + ".plumb"), project);
            restrictToOwner(m_basePath + ".plumb");
            QSettings note(m_basePath + ".ini", QSettings::IniFormat);
            note.setValue("file", file);
            note.setValue("revision", toQString(project.revision));
        } catch (const std::exception& error) {
            emit failed(tr("Unsaved work is not being backed up: %1").arg(toQString(error.what())));
        }
        return std::chrono::milliseconds(clock.elapsed());
    });
}

bool CrashRecovery::offer() {
    for (const QFileInfo& copy : QDir(folder()).entryInfoList({"*.plumb"}, QDir::Files, QDir::Time)) {
        const QString base = copy.dir().filePath(copy.completeBaseName());
        // The window that owns the copy may still be open, so a lock's age does not make it stale.
        QLockFile lock(base + ".lock");
        lock.setStaleLockTime(0);
        if (!lock.tryLock())
            continue;
        const QString file = QSettings(base + ".ini", QSettings::IniFormat).value("file").toString();
        QMessageBox question(QMessageBox::Question, "Plumbline",
                             tr("Plumbline ended with unsaved work on %1, from %2. Open it again?")
                                 .arg(file.isEmpty() ? tr("a new project") : QDir::toNativeSeparators(file),
                                      QLocale().toString(copy.lastModified(), QLocale::ShortFormat)),
                             QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel, m_window);
        question.setTextFormat(Qt::PlainText);
        question.button(QMessageBox::Cancel)->setText(tr("Ask Next Time"));
        const int answer = question.exec();
        if (answer == QMessageBox::Discard)
            discardCopy(base);
        if (answer == QMessageBox::Open && runAndShowErrors(m_window, [&] {
                Project project = openProject(toPath(copy.filePath()), toPath(file));
                project.revision =
                    QSettings(base + ".ini", QSettings::IniFormat).value("revision").toString().toStdString();
                m_document.recover(project, file);
                showNotices(m_window, project.notices);
            })) {
            // The old copy becomes this window's own, so that the work is never without one.
            m_lock.tryLock();
            discardCopy(m_basePath);
            for (const char* extension : {".plumb", ".ini"})
                QFile::rename(base + extension, m_basePath + extension);
            return true;
        }
    }
    return false;
}

} // namespace plumb
