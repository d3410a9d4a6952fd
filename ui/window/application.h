// The application object and its one-time setup.
#pragma once

#include <QApplication>

namespace plumb {

/// Catches an exception from any slot or event handler and shows it, so that only that action fails.
class Application : public QApplication {
    Q_OBJECT

public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override;

signals:
    void faulted(const QString& message);

private:
    void report(const QString& message);

    bool m_showingMessage = false;
};

/// Loads resources, names the application and applies the saved theme, or else one that matches the desktop.
/// Call this once, before creating any window.
void setUpApplication();

} // namespace plumb
