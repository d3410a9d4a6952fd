#include "ui/window/presentation.h"

#include "core/calibrate/dials.h"
#include "core/calibrate/free_parameters.h"
#include "core/models/dial_declarations.h"
#include "core/studies/comparison_studies.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/views/baseline_button.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/theme.h"
#include "ui/window/result_header.h"

#include <QBoxLayout>
#include <QGridLayout>
#include <QHBoxLayout>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QToolButton>
#include <QVBoxLayout>

namespace plumb {
Presentation::Presentation(Document& document, const Runner& runner, EngineThread& thread, QAction* leave)
    : m_document(document),
      m_sliders(new ParameterEditor([this](Parameter& parameter) { return m_chosen.contains(parameter.key); },
                                    document, ParameterEditor::Among::Both)),
      m_view(new StudyView(presentationStudy, document, thread)) {
    setObjectName("presentation");
    for (const Parameter& dial : allDialDeclarations())
        m_chosen.insert(dial.key);
    auto* choose = new QPushButton(tr("Choose sliders"));
    choose->setMenu(new QMenu(choose));
    connect(choose->menu(), &QMenu::aboutToShow, this, [this, choose] { listParameters(*choose->menu()); });
    auto* back = new QToolButton;
    back->setText(tr("Leave (F11)"));
    connect(back, &QToolButton::clicked, leave, &QAction::trigger);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(baselineButton(document));
    buttons->addWidget(back);
    auto* scroll = new QScrollArea;
    scroll->setWidget(m_sliders);
    scroll->setWidgetResizable(true);
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setFixedWidth(360);
    static_cast<QBoxLayout*>(m_sliders->layout())->addStretch();
    auto* side = new QVBoxLayout;
    side->addWidget(scroll, 1);
    side->addWidget(choose);
    side->addLayout(buttons);

    m_view->setBackgroundRole(QPalette::Base);
    m_view->setAutoFillBackground(true);
    auto* grid = new QGridLayout(this);
    grid->addWidget(new ResultHeader(document, runner), 0, 0, 1, 2);
    grid->addLayout(side, 1, 0);
    grid->addWidget(m_view, 1, 1);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(1, 1);
    connect(&document, &Document::changed, this, &Presentation::refresh);
    connect(&document, &Document::resultChanged, this, &Presentation::refresh);
}

void Presentation::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void Presentation::listParameters(QMenu& menu) {
    menu.clear();
    QMenu* group = menu.addMenu(tr("Dials"));
    for (const Dial* dial : dialsOf(m_document.request().simulation.parameters))
        offer(*group, dial->declaration.key, fullLabel(dial->declaration));
    for (const FreeParameter& free : movableParameters(m_document.request())) {
        const Parameter parameter = findParameter(m_document.request().simulation.parameters, free.key);
        if (const QString title =
                qs(capitalised(free.key.substr(0, free.key.find('.'))) + ": " + parameter.group);
            group->title() != title)
            group = menu.addMenu(title);
        offer(*group, free.key, parameter.label + ' ' + parameter.symbol);
    }
}

void Presentation::offer(QMenu& menu, const std::string& key, const std::string& label) {
    QAction* action = menu.addAction(qs(label), this, [this, key] {
        if (m_chosen.erase(key) == 0)
            m_chosen.insert(key);
        m_sliders->reselect();
        refresh();
    });
    action->setCheckable(true);
    action->setChecked(m_chosen.contains(key));
}

void Presentation::refresh() {
    if (!isVisible())
        return;
    m_sliders->setVisible(!m_document.request().imported);
    if (!m_document.request().imported)
        m_sliders->refresh(parametersToShow(m_document.request()));
    m_view->present(shownOf(m_document));
}

} // namespace plumb
