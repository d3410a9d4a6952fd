// Holds every page, and shows a tab for each question above the pages that apply to the current candidate.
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

class ViewTabs : public QWidget {
    Q_OBJECT

public:
    ViewTabs(Document& document, EngineThread& thread);

    const std::vector<Question>& questions() const { return m_questions; }
    std::vector<View*> views() const;
    View& currentView() const;
    /// Shows the page with this id, if there is one. A page that is not offered says why it does not apply.
    void showView(const QString& name);
    /// Shows the linked page, and applies the link's options to it.
    void follow(const PageLink& link);
    /// Shows the question's last visited page if it is offered, or else its first offered page, if any.
    void showQuestion(size_t question);
    /// Returns whether the page applies to the latest result shown. All pages apply until there is one.
    bool isOffered(const View& view) const { return !m_unavailable.contains(&view); }
    void addLeadingAction(QAction* action);

private:
    void addPageBar(const Question& question);
    void refresh();
    void updateOfferedPages(const ShownResult& shown);
    void updateTabsAndButtons();

    Document& m_document;
    std::vector<Question> m_questions;
    QHBoxLayout* m_top;
    QTabBar* m_tabs;
    PageStack* m_pages;
    /// For each question, its row of page buttons and its last visited page.
    std::vector<QWidget*> m_bars;
    std::vector<View*> m_lastShown;
    std::map<const View*, QAction*> m_actions;
    /// The pages of a menu share its button.
    std::map<const View*, QToolButton*> m_buttons;
    std::set<const View*> m_unavailable;
};

} // namespace plumb
