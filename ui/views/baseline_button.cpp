#include "ui/views/baseline_button.h"

#include <QToolButton>

namespace plumb {

QAction* baselineAction(Document& document, QObject* parent) {
    auto* action = new QAction(Document::tr("Pin as &Baseline"), parent);
    action->setToolTip(Document::tr("Keep this result, and show how each figure moves against it"));
    action->setCheckable(true);
    action->setChecked(document.baseline() != nullptr);
    QObject::connect(action, &QAction::triggered, &document, &Document::pinBaseline);
    const auto refresh = [&document, action] { action->setChecked(document.baseline() != nullptr); };
    QObject::connect(&document, &Document::resultChanged, action, refresh);
    QObject::connect(&document, &Document::changed, action, refresh);
    return action;
}

QWidget* baselineButton(Document& document) {
    auto* button = new QToolButton;
    button->setObjectName("baseline");
    button->setDefaultAction(baselineAction(document, button));
    return button;
}

} // namespace plumb
