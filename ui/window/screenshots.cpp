#include "ui/window/screenshots.h"

#include "ui/window/main_window.h"
#include "ui/window/view_tabs.h"

#include <QCoreApplication>
#include <QDir>

namespace plumb {
namespace {

void settle(MainWindow& window) {
    // A few rounds, since layouts and replots each queue the next.
    for (int round = 0; round < 4; ++round) {
        QCoreApplication::processEvents();
        while (window.runner().state() == Runner::State::Running)
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
}

} // namespace

QStringList saveScreenshots(MainWindow& window, const QString& folder) {
    window.show();
    settle(window);
    if (!window.runner().failure().isEmpty())
        throw InputError("", window.runner().failure().toStdString());

    QStringList files;
    ViewTabs& views = window.views();
    for (int index = 0; index < views.count(); ++index) {
        views.setCurrentIndex(index);
        settle(window);
        files << QDir(folder).filePath(views.currentWidget()->objectName() + ".png");
        if (folder.isEmpty() || !QDir().mkpath(folder) || !window.grab().save(files.back()))
            throw InputError(folder.toStdString(),
                             "the screenshots cannot be written there. Choose another folder.");
    }
    return files;
}

} // namespace plumb
