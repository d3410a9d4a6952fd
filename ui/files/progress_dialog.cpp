#include "ui/files/progress_dialog.h"

#include "ui/document/worker.h"
#include <QCoreApplication>
#include <QDialog>
#include <QProgressBar>
#include <QProgressDialog>

#include <future>

namespace plumb {

bool runWithProgress(QWidget* parent, const QString& title,
                     const std::function<void(Engine&, const Job&)>& work) {
    EngineThread thread;
    Worker worker(thread);
    QProgressDialog dialog(parent);
    dialog.setWindowTitle(title);
    dialog.setLabelText(title + u'…');
    dialog.setAutoReset(false);
    dialog.setMinimumWidth(360);
    auto* bar = dialog.findChild<QProgressBar*>();
    bar->setTextVisible(false);
    std::optional<std::string> failure;
    // The dialog's own setValue would run the event loop from within a signal.
    QObject::connect(&worker, &Worker::progressed,
                     [bar](double fraction) { bar->setValue(qRound(100 * fraction)); });
    QObject::connect(&worker, &Worker::failed, [&](const QString& message) {
        failure = message.toStdString();
        dialog.accept();
    });
    QObject::connect(&dialog, &QProgressDialog::canceled, &dialog, &QDialog::reject);
    worker.start([&](Engine& engine, const Job& job) {
        work(engine, job);
        return [&dialog] { dialog.accept(); };
    });
    const bool finished = dialog.exec() == QDialog::Accepted;
    if (failure)
        throw InputError(ErrorCode::TaskFailed, "", *failure);
    return finished;
}

void runUncancelable(QWidget* parent, const QString& title, const std::function<void()>& work) {
    // If there is no memory for another thread, the work runs on this one.
    std::future<void> outcome = std::async(std::launch::async | std::launch::deferred, work);
    const auto endsWithin = [&](int milliseconds) {
        return outcome.wait_for(std::chrono::milliseconds(milliseconds)) != std::future_status::timeout;
    };
    if (!endsWithin(200)) {
        QProgressDialog dialog(title + u'…', QString(), 0, 0, parent);
        dialog.setWindowTitle(title);
        dialog.setModal(true);
        dialog.show();
        while (!endsWithin(15))
            QCoreApplication::processEvents(QEventLoop::ExcludeUserInputEvents);
    }
    outcome.get();
}

} // namespace plumb
