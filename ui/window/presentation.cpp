#include "ui/window/presentation.h"

#include "core/calibrate/dials.h"
#include "core/calibrate/free_parameters.h"
#include "core/models/dial_declarations.h"
#include "core/studies/all_pages.h"
#include "core/studies/presentation_study.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/views/baseline_button.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"
#include "ui/window/result_header.h"

#include <QGridLayout>
#include <QPushButton>
#include <QToolButton>

namespace plumb {
namespace {

void clearMenu(QMenu& menu) {
    menu.clear();
    qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
}

} // namespace

Presentation::Presentation(Document& document, const Runner& runner, EngineThread& thread, QAction* leave)
    : m_document(document),
      m_sliders(new ParameterEditor([this](Parameter& parameter) { return m_chosen.contains(parameter.key); },
                                    document, ParameterEditor::RowKinds::Both)),
      m_view(new StudyView(kPresentationPage, document, thread)) {
    setObjectName("presentation");
    for (const Parameter& dial : allDialDeclarations())
        m_chosen.insert(dial.key);
    auto* choose = new QPushButton(tr("Choose sliders"));
    choose->setMenu(new QMenu(choose));
    connect(choose->menu(), &QMenu::aboutToShow, this, [this, choose] { listParameters(*choose->menu()); });
    auto* watched = new QPushButton(tr("Choose what to watch"));
    watched->setObjectName("watch");
    watched->setMenu(new QMenu(watched));
    connect(watched->menu(), &QMenu::aboutToShow, this,
            [this, watched] { listWatchables(*watched->menu()); });
    auto* back = new QToolButton;
    back->setText(tr("Leave (F11)"));
    connect(back, &QToolButton::clicked, leave, &QAction::trigger);
    auto* buttons = makeLayout<QHBoxLayout>({baselineButton(document), back});
    auto* scroll = new ScrollPane(m_sliders);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setFixedWidth(360);
    static_cast<QBoxLayout*>(m_sliders->layout())->addStretch();
    auto* side = makeLayout<QVBoxLayout>({{scroll, 1}, choose, watched, buttons});

    m_view->setBackgroundRole(QPalette::Base);
    m_view->setAutoFillBackground(true);
    auto* grid = new QGridLayout(this);
    grid->addWidget(new ResultHeader(document, runner), 0, 0, 1, 2);
    grid->addLayout(side, 1, 0);
    grid->addWidget(m_view, 1, 1);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(1, 1);
    connect(&document, &Document::changed, this, &Presentation::refresh);
    connect(&document, &Document::resultChanged, this, &Presentation::showResult);
    connect(&document, &Document::fansChanged, this, &Presentation::showResult);
}

void Presentation::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void Presentation::listParameters(QMenu& menu) {
    clearMenu(menu);
    QMenu* group = menu.addMenu(tr("Dials"));
    for (const Dial* dial : dialsOf(m_document.request().parameters()))
        addSliderChoice(*group, dial->declaration.key, fullLabel(dial->declaration));
    for (const FreeParameter& free : movableParameters(m_document.request())) {
        const Parameter parameter = findParameter(m_document.request().parameters(), free.key);
        if (const QString title =
                toQString(capitalized(free.key.substr(0, free.key.find('.'))) + ": " + parameter.group);
            group->title() != title)
            group = menu.addMenu(title);
        addSliderChoice(*group, free.key, parameter.label + ' ' + parameter.symbol);
    }
}

void Presentation::addSliderChoice(QMenu& menu, const std::string& key, const std::string& label) {
    QAction* action = menu.addAction(toQString(label), this, [this, key] {
        if (m_chosen.erase(key) == 0)
            m_chosen.insert(key);
        m_sliders->reselect();
        refresh();
    });
    action->setCheckable(true);
    action->setChecked(m_chosen.contains(key));
}

void Presentation::listWatchables(QMenu& menu) {
    clearMenu(menu);
    const auto result = m_document.shownOutputOf(m_document.current().id);
    if (!result)
        return;
    menu.addAction(tr("Watch Nothing"), this, [this] {
        m_watchedByChoice = true;
        watch({});
    });
    if (m_watched.size() >= kMaxWatched)
        menu.addAction(tr("%1 is the most: untick one first").arg(kMaxWatched))->setEnabled(false);
    menu.addSeparator();
    QMenu* group = nullptr;
    for (const Watchable& each : watchableItems(*result)) {
        if (group == nullptr || group->title() != toQString(each.group))
            group = menu.addMenu(toQString(each.group));
        QAction* action =
            group->addAction(toQString(each.title).replace('&', "&&"), this, [this, key = each.key] {
                std::vector<std::string> keys = m_watched;
                if (std::erase(keys, key) == 0)
                    keys.push_back(key);
                m_watchedByChoice = true;
                watch(std::move(keys));
            });
        action->setObjectName(toQString(each.key));
        action->setCheckable(true);
        action->setChecked(contains(m_watched, each.key));
        action->setEnabled(action->isChecked() || m_watched.size() < kMaxWatched);
    }
}

void Presentation::watch(std::vector<std::string> keys) {
    m_watched = std::move(keys);
    m_view->choose({{kWatchOption, join(m_watched, "\n")}});
}

// The cards change only when the criteria or the contracts do, and never during a drag.
void Presentation::updateWatched(const RunOutput& result) {
    const std::vector<std::string> watchable = transformed(watchableItems(result), &Watchable::key);
    if (watchable == m_watchable)
        return;
    m_watchable = watchable;
    std::vector<std::string> kept = m_watched;
    std::erase_if(kept, [&](const std::string& key) { return !contains(watchable, key); });
    m_watchedByChoice = m_watchedByChoice && !kept.empty();
    watch(m_watchedByChoice ? kept : defaultWatchedKeys(result));
}

void Presentation::refresh() {
    if (!isVisible())
        return;
    m_sliders->setVisible(m_document.request().hasModel());
    if (m_document.request().hasModel())
        m_sliders->refresh(parametersToShow(m_document.request()));
    showResult();
}

void Presentation::showResult() {
    if (!isVisible())
        return;
    const auto shown = currentShownResult(m_document);
    m_view->present(shown);
    if (shown && !shown->isFirstLook && !shown->isDragging)
        updateWatched(*shown->result);
}

} // namespace plumb
