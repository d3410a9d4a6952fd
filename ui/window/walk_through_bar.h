// A bar that lists the manual's walk-throughs and leads the user through one, step by step.
#pragma once

#include <QFrame>
#include <QStringList>

#include <vector>

class QLabel;
class QPushButton;

namespace plumb {

class ViewTabs;

class WalkThroughBar : public QFrame {
    Q_OBJECT

public:
    explicit WalkThroughBar(ViewTabs& views);

    /// Shows the bar with the list of walk-throughs, leaving any that is in progress.
    void offer();

private:
    struct WalkThrough {
        QString title;
        /// The text of each step, in Markdown.
        QStringList steps;
    };

    static std::vector<WalkThrough> readWalkThroughs();
    void showStep(qsizetype step);
    /// Switches to the first page that the step names in the form **Question > Page**.
    void showPageOf(const QString& step);

    ViewTabs& m_views;
    std::vector<WalkThrough> m_walks;
    size_t m_walk = 0;
    qsizetype m_step = 0;
    QLabel* m_text;
    QWidget* m_choices;
    QPushButton* m_back;
    QPushButton* m_next;
};

} // namespace plumb
