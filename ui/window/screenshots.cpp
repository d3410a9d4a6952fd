#include "ui/window/screenshots.h"

#include "core/io/exports/output_check.h"
#include "ui/document/qt_text.h"
#include "ui/window/main_window.h"
#include "ui/window/view_tabs.h"

#include <QBuffer>
#include <QCoreApplication>
#include <QDir>
#include <QThread>

namespace plumb {
namespace {

void waitUntilIdle(MainWindow& window) {
    // Several rounds are needed, since each layout or replot queues the next.
    for (int round = 0; round < 4; ++round) {
        QCoreApplication::processEvents();
        // This loop polls, since on Windows a wait for events can deliver the last answer and then go on
        // waiting.
        while (window.isBusy()) {
            QThread::msleep(5);
            QCoreApplication::processEvents();
        }
    }
}

} // namespace

QStringList saveScreenshots(MainWindow& window, const QString& folder) {
    const auto fileFor = [&](const QString& name) { return QDir(folder).filePath(name + ".png"); };
    if (QDir(folder).exists()) {
        for (const View* view : window.views().views())
            checkOutputFile(toPath(fileFor(view->objectName())));
        checkOutputFile(toPath(fileFor("presentation")));
    }
    window.show();
    waitUntilIdle(window);
    if (!window.runner().failure().isEmpty())
        throw InputError(ErrorCode::TaskFailed, "", window.runner().failure().toStdString());

    QStringList files;
    const auto save = [&](const QString& name) {
        waitUntilIdle(window);
        files << fileFor(name);
        QBuffer picture;
        if (folder.isEmpty() || !QDir().mkpath(folder) || !window.grab().save(&picture, "PNG"))
            throw InputError(ErrorCode::WriteFailed, folder.toStdString(),
                             "the screenshots cannot be written there. Choose another folder.");
        writeTextFile(toPath(files.back()), picture.data().toStdString());
    };
    for (const View* view : window.views().views()) {
        window.views().showView(view->objectName());
        save(view->objectName());
    }
    window.setPresentationMode(true);
    save("presentation");
    return files;
}

} // namespace plumb
