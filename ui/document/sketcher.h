#pragma once

#include "ui/document/document.h"
#include "ui/document/worker.h"

#include <QObject>

#include <functional>
#include <optional>

namespace plumb {

/// Answers a drag at once with sketches of the fans on screen. It has an engine of its own, so that it need
/// not wait for the verdicts.
class Sketcher : public QObject {
    Q_OBJECT

public:
    /// `screen` tells which fans are in sight.
    Sketcher(Document& document, std::function<OnScreen()> screen);

    bool isBusy() const { return m_worker.isBusy(); }

private:
    void followTheDrag();

    Document& m_document;
    std::function<OnScreen()> m_screen;
    EngineThread m_thread;
    Worker m_worker;
    /// What was last asked for.
    std::optional<Simulation> m_asked;
};

} // namespace plumb
