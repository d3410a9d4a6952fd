#include "ui/window/walk_through_bar.h"

#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"
#include "ui/window/view_tabs.h"

#include <QFile>
#include <QLabel>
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
    auto* choices = makeLayout<QHBoxLayout>({}, m_choices);
    for (size_t walk = 0; walk < m_walks.size(); ++walk) {
        const QString label = m_walks[walk].title.section(':', 0, 0);
        choices->addWidget(makeButton({label, label, m_walks[walk].title}, this, [this, walk] {
            m_walk = walk;
            showStep(0);
            m_next->setFocus();
        }));
    }
    auto* close = makeButton({tr("Close"), "close guide", tr("Help > Walk-throughs brings it back.")}, this,
                             &QWidget::hide);
    connect(m_back, &QPushButton::clicked, this, [this] { m_step > 0 ? showStep(m_step - 1) : offer(); });
    connect(m_next, &QPushButton::clicked, this, [this] { showStep(m_step + 1); });
    auto* row = makeLayout<QHBoxLayout>({{m_text, 1}, m_choices, m_back, m_next, close}, this);
    row->setContentsMargins(12, 5, 12, 5);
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
