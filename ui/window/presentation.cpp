#include "ui/window/presentation.h"

#include "core/calibrate/free_parameters.h"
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

#include <algorithm>

namespace plumb {
namespace {

/// Those that the user has been changing or, failing that, the ones that are most argued over.
std::set<std::string> firstChoice(const RunRequest& request) {
    constexpr size_t most = 5;
    std::vector<std::string> keys = changedKeys(request);
    keys.insert(keys.end(), {"rates.tau1", "rates.tau3", "rates.beta1", "rates.factor3.sigma",
                             "rates.factor3.lambda0", "rates.factor3.lambda1", "rates.shift"});
    const std::vector<FreeParameter> movable = movableParameters(request);
    std::set<std::string> chosen;
    for (const std::string& key : keys)
        if (chosen.size() < most && std::ranges::count(movable, key, &FreeParameter::key) > 0)
            chosen.insert(key);
    return chosen;
}

} // namespace

Presentation::Presentation(Document& document, const Runner& runner, EngineThread& thread, QAction* leave)
    : m_document(document),
      m_sliders(new ParameterEditor([this](Parameter& parameter) { return m_chosen.contains(parameter.key); },
                                    document)),
      m_view(new StudyView(presentationStudy, document, thread)) {
    setObjectName("presentation");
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
    const Values& values = m_document.request().simulation.parameters;
    if (std::ranges::none_of(m_chosen, [&](const std::string& key) { return values.contains(key); }))
        m_chosen = firstChoice(m_document.request());
    m_sliders->reselect();
    refresh();
}

void Presentation::listParameters(QMenu& menu) {
    menu.clear();
    QMenu* group = nullptr;
    for (const FreeParameter& free : movableParameters(m_document.request())) {
        const Parameter parameter = findParameter(m_document.request().simulation.parameters, free.key);
        if (const QString title =
                qs(capitalised(free.key.substr(0, free.key.find('.'))) + ": " + parameter.group);
            group == nullptr || group->title() != title)
            group = menu.addMenu(title);
        QAction* action =
            group->addAction(qs(parameter.label + ' ' + parameter.symbol), this, [this, key = free.key] {
                if (m_chosen.erase(key) == 0)
                    m_chosen.insert(key);
                m_sliders->reselect();
                refresh();
            });
        action->setCheckable(true);
        action->setChecked(m_chosen.contains(free.key));
    }
}

void Presentation::refresh() {
    if (!isVisible())
        return;
    m_sliders->setVisible(!m_document.request().imported);
    if (!m_document.request().imported)
        m_sliders->refresh(resolvedParameters(m_document.request()));
    m_view->present(shownOf(m_document));
}

} // namespace plumb
