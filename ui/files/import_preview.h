#pragma once

#include "core/io/imports/scenario_import.h"
#include "ui/document/worker.h"

#include <QWidget>

class QLabel;

namespace plumb {

class XyChart;

/// The first rows of scenario files, and a fan of them as they will be read, with whatever that assumes.
class ImportPreview : public QWidget {
    Q_OBJECT

public:
    explicit ImportPreview(const TableHead& head);

    /// Reads them on another thread, in place of any reading under way.
    void read(const std::filesystem::path& path, const ImportOptions& options);
    void refuse(const QString& why);
    /// Empty until the latest reading has gone through.
    const std::optional<RunRequest>& request() const { return m_request; }

private:
    void say(const QString& text, const char* role);

    EngineThread m_thread;
    Worker m_worker;
    XyChart* m_fan;
    QLabel* m_status;
    std::optional<RunRequest> m_request;
};

} // namespace plumb
