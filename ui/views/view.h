#pragma once

#include "core/run/result.h"
#include "core/studies/study.h"
#include "ui/document/document.h"

#include <QShowEvent>
#include <QWidget>

class QBoxLayout;

class QLabel;
class QVBoxLayout;

namespace plumb {

/// A result, in its candidate's colour.
struct ShownResult {
    std::shared_ptr<const RunResult> result;
    int colour = 0;
    std::vector<ComparedResult> peers;
    std::shared_ptr<const RunResult> baseline;
    double subsetTolerance = kUsualSubsetTolerance;
    std::shared_ptr<const Sketch> sketch;
    /// Whether the result is only the main fans, of a run that is under way.
    bool isFirstLook = false;
    bool isDragging = false;
    /// Whether the candidate has been edited since, and the result is not keeping up.
    bool isStale = false;

    bool operator==(const ShownResult&) const = default;
};

/// The document's current candidate, as the views should draw it. Null if it has no result.
std::shared_ptr<const ShownResult> shownOf(const Document& document);

/// One page of results. It draws what it is given, when it is on screen, and computes no statistic.
class View : public QWidget {
    Q_OBJECT

public:
    /// Null until there is a result.
    void present(std::shared_ptr<const ShownResult> shown);

    /// Unless this is set, news of other candidates does not redraw it.
    void setShowsPeers() { m_showsPeers = true; }
    /// Unless this is set, it waits for a whole result.
    void setTakesFirstLook() { m_onScreen.takesFirstLook = true; }
    /// As if by its own controls. It passes over what it has no control for.
    virtual void choose(const ChosenOptions& /*options*/) {}
    /// The parts of the result that it last drew.
    const OnScreen& onScreen() const { return m_onScreen; }

signals:
    void linkFollowed(const plumb::Link& link);

protected:
    View();
    void setOnScreen(OnScreen parts);
    void markOutdated() { m_outdated = true; }
    int colour() const { return m_shown ? m_shown->colour : 0; }

    /// Draws `shown()`. Returns, instead, why there is nothing to draw.
    virtual QString draw() = 0;
    void redraw();
    virtual void showStaleness(bool /*stale*/) {}

    const ShownResult& shown() const { return *m_shown; }
    const RunResult& result() const { return *m_shown->result; }
    QVBoxLayout& body() { return *m_body; }
    /// Adds a row for the view's controls.
    QBoxLayout& addControls();
    void showEvent(QShowEvent* event) override;

private:
    std::shared_ptr<const ShownResult> m_shown;
    OnScreen m_onScreen;
    bool m_showsPeers = false;
    bool m_outdated = true;
    bool m_drawnInMotion = false;
    QWidget* m_page;
    QVBoxLayout* m_body;
    QLabel* m_placeholder;
};

} // namespace plumb
