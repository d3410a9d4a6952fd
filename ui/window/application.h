#pragma once

#include <QApplication>

namespace plumb {

/// An exception in a slot is told to the user, and ends only the action that it came from.
class Application : public QApplication {
    Q_OBJECT

public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override;

signals:
    void faulted(const QString& message);

private:
    void report(const QString& message);

    bool m_telling = false;
};

/// Names the application and styles it, as last chosen or else like the desktop. Call once, before any
/// window.
void setUpApplication();

} // namespace plumb
