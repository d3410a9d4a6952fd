#pragma once

#include "ui/document/document.h"

#include <QLockFile>
#include <QObject>
#include <QTimer>

#include <future>

namespace plumb {

/// Keeps a copy of unsaved work beside the user's settings, and offers it back after a crash.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(Document& document, QWidget* window);
    /// At an orderly end the user has saved the work, or let it go, and the copy goes. An exception leaves
    /// it.
    ~Recovery() override;

    /// Asks about what a crashed window left. Returns whether any was taken up.
    bool offer();

    static QString folder();

signals:
    void failed(const QString& message);

private:
    void update();

    Document& m_document;
    QWidget* m_window;
    /// Without an ending: the copy, a note of the file that it belongs to, and the lock share it.
    QString m_name;
    QLockFile m_lock;
    QTimer m_pause;
    /// Gives how long the copy took.
    std::future<std::chrono::milliseconds> m_writing;
};

} // namespace plumb
