// The application object and its one-time setup.
#pragma once

#include <QApplication>

namespace plumb {

/// Catches and shows an exception from any main-thread slot or event handler, so that only that action fails.
class Application : public QApplication {
    Q_OBJECT

public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override;

signals:
    /// This signal is emitted when notify() catches an exception, before any message box is shown.
    void faulted(const QString& message);

private:
    void report(const QString& message);

    bool m_showingMessage = false;
};

/// Loads resources, names the application, sets the C numeric locale and applies the saved theme, or else one
/// that matches the desktop. Call this once, before creating any window.
void setUpApplication();

} // namespace plumb
