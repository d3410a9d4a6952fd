#pragma once

#include "ui/views/study_view.h"
#include "ui/widgets/page_stack.h"
#include "ui/window/page_list.h"

#include <QAction>
#include <QString>
#include <QWidget>

#include <map>
#include <set>
#include <vector>

class QHBoxLayout;
class QTabBar;
class QToolButton;

namespace plumb {

/// A tab for each question, and beneath it the pages that apply to the current candidate.
class ViewTabs : public QWidget {
    Q_OBJECT

public:
    ViewTabs(Document& document, EngineThread& thread);

    const std::vector<Question>& questions() const { return m_questions; }
    std::vector<View*> views() const;
    View& currentView() const;
    /// By its object name. One that is not offered says why it cannot apply. Does nothing for an unknown one.
    void showView(const QString& name);
    void follow(const Link& link);
    /// At the page of it that was last in sight. Does nothing if none of its pages applies.
    void showQuestion(size_t question);
    bool isOffered(const View& view) const { return !m_withheld.contains(&view); }
    /// Puts a button before the tabs.
    void addLeadingAction(QAction* action);

private:
    void addPageBar(const Question& question);
    void refresh();
    void withhold(const ShownResult& shown);
    void showPlace();

    Document& m_document;
    std::vector<Question> m_questions;
    QHBoxLayout* m_top;
    QTabBar* m_tabs;
    PageStack* m_pages;
    /// One for each question.
    std::vector<QWidget*> m_bars;
    std::vector<View*> m_lastShown;
    std::map<const View*, QAction*> m_actions;
    /// The pages of a menu share its button.
    std::map<const View*, QToolButton*> m_buttons;
    std::set<const View*> m_withheld;
};

} // namespace plumb
