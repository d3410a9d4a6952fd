#pragma once

#include "ui/document/runner.h"
#include "ui/editors/parameter_editor.h"
#include "ui/views/study_view.h"

#include <QAction>
#include <QMenu>

namespace plumb {

/// The window for a shared screen: large type, a few sliders, one or two charts and a few figures to watch.
class Presentation : public QWidget {
    Q_OBJECT

public:
    /// `leave` goes back to the workbench.
    Presentation(Document& document, const Runner& runner, EngineThread& thread, QAction* leave);

    const StudyView& view() const { return *m_view; }

protected:
    void showEvent(QShowEvent* event) override;

private:
    void listParameters(QMenu& menu);
    void offer(QMenu& menu, const std::string& key, const std::string& label);
    void listWatchables(QMenu& menu);
    void watch(std::vector<std::string> keys);
    void reviewWatched(const RunResult& result);
    void refresh();
    void showResult();

    Document& m_document;
    std::set<std::string> m_chosen;
    std::vector<std::string> m_watched;
    /// All that could be watched when those were chosen. While it stays, so do they.
    std::vector<std::string> m_watchable;
    bool m_watchedByChoice = false;
    ParameterEditor* m_sliders;
    StudyView* m_view;
};

} // namespace plumb
