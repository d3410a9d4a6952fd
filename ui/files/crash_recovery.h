// Keeps a copy of unsaved work beside the user's settings, and offers to restore it after a crash.
#pragma once

#include "ui/document/document.h"

#include <QLockFile>
#include <QObject>
#include <QTimer>

#include <future>

namespace plumb {

class CrashRecovery : public QObject {
    Q_OBJECT

public:
    /// Backs up the document in the background a few seconds after each change. `window` parents the dialogs.
    CrashRecovery(Document& document, QWidget* window);
    /// Deletes the copy, since the user has saved or discarded the work, unless an exception is unwinding.
    ~CrashRecovery() override;

    /// Offers each copy that a crashed window left, newest first. Returns true once one is restored.
    bool offer();

    static QString folder();

signals:
    /// Emitted, from a background thread, when a copy cannot be written.
    void failed(const QString& message);

private:
    /// Starts writing the copy, or deletes it if nothing is unsaved. Retries later during a drag or a write.
    void update();

    Document& m_document;
    QWidget* m_window;
    /// The path, without extension, of the copy (.plumb), the note of its original (.ini) and the lock.
    QString m_basePath;
    QLockFile m_lock;
    QTimer m_delay;
    /// The latest background write, whose result is the time that it took.
    std::future<std::chrono::milliseconds> m_writing;
};

} // namespace plumb
