#include "ui/window/screenshots.h"

#include "ui/window/main_window.h"
#include "ui/window/view_tabs.h"

#include <QCoreApplication>
#include <QDir>
#include <QThread>

namespace plumb {
namespace {

void settle(MainWindow& window) {
    // A few rounds, since layouts and replots each queue the next.
    for (int round = 0; round < 4; ++round) {
        QCoreApplication::processEvents();
        // Polled, since on Windows a wait for events can deliver the last answer and then go on waiting.
        while (window.isBusy()) {
            QThread::msleep(5);
            QCoreApplication::processEvents();
        }
    }
}

} // namespace

QStringList saveScreenshots(MainWindow& window, const QString& folder) {
    window.show();
    settle(window);
    if (!window.runner().failure().isEmpty())
        throw InputError("", window.runner().failure().toStdString());

    QStringList files;
    const auto save = [&](const QString& name) {
        settle(window);
        files << QDir(folder).filePath(name + ".png");
        if (folder.isEmpty() || !QDir().mkpath(folder) || !window.grab().save(files.back()))
            throw InputError(folder.toStdString(),
                             "the screenshots cannot be written there. Choose another folder.");
    };
    for (const View* view : window.views().views()) {
        window.views().showView(view->objectName());
        save(view->objectName());
    }
    window.present(true);
    save("presentation");
    return files;
}

} // namespace plumb
