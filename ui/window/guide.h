#pragma once

#include <QFrame>
#include <QString>
#include <QStringList>
#include <QWidget>

#include <vector>

class QLabel;
class QPushButton;

namespace plumb {

class ViewTabs;

/// A strip that offers the manual's walk-throughs, and leads through one a step at a time.
class Guide : public QFrame {
    Q_OBJECT

public:
    explicit Guide(ViewTabs& views);

    void offer();

private:
    struct WalkThrough {
        QString title;
        /// In Markdown.
        QStringList steps;
    };

    static std::vector<WalkThrough> readWalkThroughs();
    void showStep(qsizetype step);
    /// The first that the step names as **Question > Page**.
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
