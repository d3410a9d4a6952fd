// Presentation mode, for a shared screen: large type, a few sliders, one or two charts and a few cards.
#pragma once

#include "ui/document/runner.h"
#include "ui/editors/parameter_editor.h"
#include "ui/views/study_view.h"

#include <QMenu>

namespace plumb {

class Presentation : public QWidget {
    Q_OBJECT

public:
    /// `leave` is the action that returns to the normal window.
    Presentation(Document& document, const Runner& runner, EngineThread& thread, QAction* leave);

    const StudyView& view() const { return *m_view; }

protected:
    void showEvent(QShowEvent* event) override;

private:
    /// Fills the menu with the dials and parameters that the user can show as sliders.
    void listParameters(QMenu& menu);
    void addSliderChoice(QMenu& menu, const std::string& key, const std::string& label);
    /// Fills the menu with the results that the user can show as cards.
    void listWatchables(QMenu& menu);
    /// Shows a card for each result in `keys`, replacing the earlier selection.
    void watch(std::vector<std::string> keys);
    /// When the criteria or contracts change, watches the user's remaining choices, or the defaults if none.
    void updateWatched(const RunOutput& result);
    void refresh();
    void showResult();

    Document& m_document;
    std::set<std::string> m_chosen;
    std::vector<std::string> m_watched;
    /// The keys that were available when m_watched was last updated.
    std::vector<std::string> m_watchable;
    bool m_watchedByChoice = false;
    ParameterEditor* m_sliders;
    StudyView* m_view;
};

} // namespace plumb
