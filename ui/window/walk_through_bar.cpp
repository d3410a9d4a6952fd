#include "ui/window/walk_through_bar.h"

#include "ui/widgets/labels.h"
#include "ui/window/view_tabs.h"

#include <QFile>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QRegularExpression>

#include <map>

namespace plumb {

WalkThroughBar::WalkThroughBar(ViewTabs& views)
    : m_views(views), m_walks(readWalkThroughs()), m_text(wrappingLabel()), m_choices(new QWidget),
      m_back(new QPushButton(tr("Back"))), m_next(new QPushButton(tr("Next"))) {
    setObjectName("guide");
    m_text->setObjectName("step");
    m_text->setTextFormat(Qt::MarkdownText);
    m_next->setObjectName("next step");
    auto* choices = new QHBoxLayout(m_choices);
    choices->setContentsMargins(0, 0, 0, 0);
    for (size_t walk = 0; walk < m_walks.size(); ++walk) {
        auto* button = new QPushButton(m_walks[walk].title.section(':', 0, 0));
        button->setObjectName(button->text());
        button->setToolTip(m_walks[walk].title);
        connect(button, &QPushButton::clicked, this, [this, walk] {
            m_walk = walk;
            showStep(0);
            m_next->setFocus();
        });
        choices->addWidget(button);
    }
    auto* close = new QPushButton(tr("Close"));
    close->setObjectName("close guide");
    close->setToolTip(tr("Help > Walk-throughs brings it back."));
    connect(close, &QPushButton::clicked, this, &QWidget::hide);
    connect(m_back, &QPushButton::clicked, this, [this] { m_step > 0 ? showStep(m_step - 1) : offer(); });
    connect(m_next, &QPushButton::clicked, this, [this] { showStep(m_step + 1); });
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(12, 5, 12, 5);
    row->addWidget(m_text, 1);
    for (QWidget* control : std::initializer_list<QWidget*>{m_choices, m_back, m_next, close})
        row->addWidget(control);
    hide();
}

std::vector<WalkThroughBar::WalkThrough> WalkThroughBar::readWalkThroughs() {
    static const QRegularExpression numbered(R"(^\d+\. )");
    std::vector<WalkThrough> walks;
    QFile page(":/manual/walk-throughs.md");
    page.open(QIODevice::ReadOnly | QIODevice::Text);
    for (QString line : QString(page.readAll()).split('\n'))
        if (line.startsWith("## "))
            walks.push_back({line.mid(3)});
        else if (line.contains(numbered))
            walks.back().steps << line.remove(numbered);
        else if (line.startsWith(' '))
            walks.back().steps.back() += ' ' + line.trimmed();
    return walks;
}

void WalkThroughBar::offer() {
    m_text->setText(tr("**New to Plumbline?** Follow the job of your choice, step by step."));
    m_choices->show();
    m_back->hide();
    m_next->hide();
    show();
}

void WalkThroughBar::showStep(qsizetype step) {
    const QStringList& steps = m_walks.at(m_walk).steps;
    m_step = step;
    m_text->setText(tr("**Step %1 of %2.** %3").arg(step + 1).arg(steps.size()).arg(steps.at(step)));
    m_choices->hide();
    m_back->show();
    m_next->show();
    m_next->setEnabled(step + 1 < steps.size());
    showPageOf(steps.at(step));
}

void WalkThroughBar::showPageOf(const QString& step) {
    std::map<qsizetype, const View*> named;
    for (const Question& question : m_views.questions())
        for (const Page& page : question.pages)
            if (const qsizetype at =
                    step.indexOf("**" + question.title + " > " + page.view->windowTitle() + "**");
                at >= 0)
                named[at] = page.view;
    if (!named.empty())
        m_views.showView(named.begin()->second->objectName());
}

} // namespace plumb
