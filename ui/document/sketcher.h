// Sketches the fan charts on screen while a slider is dragged.
#pragma once

#include "ui/document/document.h"
#include "ui/document/worker.h"

#include <QObject>

#include <functional>
#include <optional>

namespace plumb {

/// The sketcher has its own engine and thread, so that it need not wait for the verdicts.
class Sketcher : public QObject {
    Q_OBJECT

public:
    /// `screen` reports which fans are visible.
    Sketcher(Document& document, std::function<OnScreen()> screen);

    bool isBusy() const { return m_worker.isBusy(); }

private:
    /// Starts a sketch of the current inputs during a drag, unless one is under way or none is needed.
    void followTheDrag();

    Document& m_document;
    std::function<OnScreen()> m_screen;
    EngineThread m_thread;
    Worker m_worker;
    /// The simulation that was last sketched, which need not be sketched again.
    std::optional<Simulation> m_asked;
};

} // namespace plumb
