// Shows the first rows of scenario files, a fan chart of how they will be read, and the assumptions made.
#pragma once

#include "core/io/imports/scenario_import.h"
#include "ui/document/worker.h"

#include <QWidget>

class QLabel;

namespace plumb {

class XyChart;

class ImportPreview : public QWidget {
    Q_OBJECT

public:
    explicit ImportPreview(const TableHead& head);

    /// Starts importing the files on another thread, and cancels any import in progress.
    void read(const std::filesystem::path& path, const ImportOptions& options);
    /// Waits for the import in progress behind a progress dialog, from which the user can cancel it.
    void waitWithProgress();
    bool isReading() const { return m_worker.isBusy(); }
    /// Cancels any import in progress, clears the preview and shows `why` as an error.
    void showError(const QString& why);
    /// Returns the request for the imported scenarios, or nothing until the latest import has succeeded.
    const std::optional<RunRequest>& request() const { return m_request; }

signals:
    /// Emitted when an import has succeeded or failed.
    void finished();

private:
    void showStatus(const QString& text, const char* role);

    EngineThread m_thread;
    Worker m_worker;
    XyChart* m_fan;
    QLabel* m_status;
    std::optional<RunRequest> m_request;
};

} // namespace plumb
