#pragma once

#include "ui/document/document.h"
#include "ui/views/study_view.h"

#include <QTabWidget>

namespace plumb {

/// The views, in groups, each showing the current candidate's result.
class ViewTabs : public QTabWidget {
    Q_OBJECT

public:
    ViewTabs(Document& document, EngineThread& thread);

    const std::vector<View*>& views() const { return m_views; }
    View& currentView() const;
    /// By its object name. Does nothing for an unknown one.
    void showView(const QString& name);

private:
    void addViews();
    /// The views added after it go under this tab.
    void addGroup(const QString& title);
    void add(View* view, const QString& name, const QString& title);
    StudyView& add(StudyView::Maker maker, const QString& name, const QString& title);
    void refresh();

    Document& m_document;
    EngineThread& m_thread;
    std::vector<View*> m_views;
};

} // namespace plumb
