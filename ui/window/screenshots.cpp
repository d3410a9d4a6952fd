#include "ui/window/screenshots.h"

#include "ui/window/main_window.h"
#include "ui/window/view_tabs.h"

#include <QCoreApplication>
#include <QDir>
#include <QEventLoop>

namespace plumb {
namespace {

void settle(MainWindow& window) {
    // A few rounds, since layouts and replots each queue the next.
    for (int round = 0; round < 4; ++round) {
        QCoreApplication::processEvents();
        while (window.isBusy())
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
    for (const View* view : views.views()) {
        views.showView(view->objectName());
        settle(window);
        files << QDir(folder).filePath(view->objectName() + ".png");
        if (folder.isEmpty() || !QDir().mkpath(folder) || !window.grab().save(files.back()))
            throw InputError(folder.toStdString(),
                             "the screenshots cannot be written there. Choose another folder.");
    }
    return files;
}

} // namespace plumb
