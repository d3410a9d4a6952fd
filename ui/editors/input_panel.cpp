#include "ui/editors/input_panel.h"

#include "core/models/transitions.h"
#include "core/run/replay_request.h"
#include "ui/document/qt_text.h"
#include "ui/editors/c1_editor.h"
#include "ui/editors/contract_list.h"
#include "ui/editors/correlation_dialog.h"
#include "ui/editors/transition_dialog.h"
#include "ui/widgets/collapsible_section.h"
#include "ui/widgets/dialogs.h"

#include <QLineEdit>
#include <QScrollBar>
#include <QTimer>
#include <utility>

namespace plumb {

InputPanel::InputPanel(Document& document)
    : m_document(document), m_start(new StartEditor(document)), m_size(new SizeEditor(document)),
      m_packs(new PackList(document)), m_contracts(new ContractList(document)), m_c1(new C1Editor(document)),
      m_source(new SourceEditor(document)),
      m_startSection(new CollapsibleSection(tr("Starting conditions"), m_start)),
      m_sourceSection(new CollapsibleSection(tr("Scenario files"), m_source)) {
    auto* body = new QWidget;
    auto* layout = makeLayout<QVBoxLayout>({m_startSection, m_sourceSection}, body, 0);
    const auto addParameters = [&](const QString& title, bool open, ParameterEditor::Selection selection,
                                   ParameterEditor::RowKinds kinds = ParameterEditor::RowKinds::Parameters) {
        auto* editor = new ParameterEditor(std::move(selection), document, kinds);
        m_parameters[editor] = new CollapsibleSection(title, editor, open);
        layout->addWidget(m_parameters[editor]);
    };
    addParameters(tr("Starting volatility and spreads (assumed)"), false, [](Parameter& parameter) {
        std::swap(parameter.label, parameter.group);
        return parameter.role == Parameter::Role::StartingCondition;
    });
    addToLayout(*layout, {new CollapsibleSection(tr("Run size"), m_size),
                          new CollapsibleSection(tr("Criteria packs"), m_packs, false),
                          new CollapsibleSection(tr("Contracts and your results"), m_contracts, false),
                          new CollapsibleSection(tr("C-1 method and holdings"), m_c1, false)});
    addParameters(
        tr("Dials"), true, [](Parameter&) { return true; }, ParameterEditor::RowKinds::Dials);
    for (const auto& [section, title] : {std::pair("rates.", tr("Rates")),
                                         {"equity.", tr("Equity")},
                                         {"funds.", tr("Bond funds")},
                                         {"credit.", tr("Corporate credit")}})
        addParameters(title, title == tr("Rates"), [this, prefix = section](Parameter& parameter) {
            // A replay's models are fixed by its file.
            if (m_showsReplay && parameter.model.empty())
                return false;
            // The rates' three correlations are few enough for sliders too.
            return parameter.key.starts_with(prefix) &&
                   (parameter.role == Parameter::Role::Model ||
                    (parameter.role == Parameter::Role::Correlation && parameter.key.starts_with("rates.")));
        });
    m_correlations = makeButton({tr("Edit shock correlations…"), "Edit correlations"}, this,
                                [this] { CorrelationDialog(m_document, this).exec(); });
    m_transitions = makeButton({tr("Edit transition matrix…"), "Edit transitions"}, this,
                               [this] { TransitionDialog(m_document, this).exec(); });
    m_ordinary = makeButton(
        {tr("Add as an ordinary calibration"), "add ordinary",
         tr("Adds a candidate with these rate parameters and fresh random numbers, to "
            "which you can add other models.")},
        this, [this] {
            Notices notices;
            const RunRequest request = withoutReplay(m_document.request(), notices);
            if (runAndShowErrors(this, [&] { m_document.addCandidate(request.sourceName(), request); }))
                showNotices(this, notices);
        });
    auto* inset = makeLayout<QVBoxLayout>({m_transitions, m_correlations, m_ordinary});
    inset->setContentsMargins(10, 6, 8, 8);
    addToLayout(*layout, {inset, Spacer{}});
    setWidget(body);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&document, &Document::changed, this, &InputPanel::refresh);
    refresh();
}

std::vector<InputPanel::JumpTarget> InputPanel::jumpTargets() {
    std::vector<JumpTarget> found;
    for (CollapsibleSection* section :
         widget()->findChildren<CollapsibleSection*>(Qt::FindDirectChildrenOnly)) {
        if (section->isHidden())
            continue;
        found.push_back({section->objectName(), section});
        for (QLineEdit* field : section->findChildren<QLineEdit*>())
            if (!field->objectName().isEmpty() && !field->accessibleName().isEmpty() && !field->isHidden() &&
                qobject_cast<ParameterRow*>(field->parentWidget()) == nullptr)
                found.push_back({section->objectName() + " › " + field->accessibleName(), field});
        for (ParameterRow* row : section->findChildren<ParameterRow*>()) {
            QStringList path{section->objectName(), toQString(row->group()),
                             toQString(row->label() + ' ' + row->symbol()).trimmed()};
            path.removeAll(QString());
            if (!row->isHidden())
                found.push_back({path.join(" › "), row});
        }
    }
    for (QPushButton* button : widget()->findChildren<QPushButton*>(Qt::FindDirectChildrenOnly))
        if (!button->isHidden())
            found.push_back({button->text(), button});
    return found;
}

void InputPanel::reveal(QWidget& widget) {
    for (QWidget* holder = &widget; holder != this; holder = holder->parentWidget())
        if (auto* section = qobject_cast<CollapsibleSection*>(holder))
            section->setOpen(true);
    widget.setFocus(Qt::TabFocusReason);
    // The scrolling waits until the expanded sections have been laid out.
    QTimer::singleShot(std::chrono::milliseconds(30), &widget, [this, &widget] {
        verticalScrollBar()->setValue(widget.mapTo(this->widget(), QPoint()).y() - viewport()->height() / 4);
    });
}

StartEditor& InputPanel::revealStart() {
    m_startSection->setOpen(true);
    ensureWidgetVisible(m_startSection);
    return *m_start;
}

void InputPanel::refresh() {
    const RunRequest& request = m_document.request();
    m_size->refresh();
    m_packs->refresh();
    m_contracts->refresh();
    m_c1->refresh();
    m_startSection->setVisible(request.hasModel());
    m_correlations->setVisible(request.hasModel() && !request.isReplay());
    m_ordinary->setVisible(request.isReplay());
    const Values& values = request.parameters();
    m_transitions->setVisible(values.contains(transitionKey(0, 0)) &&
                              applies(findParameter(values, transitionKey(0, 0)), values));
    m_sourceSection->setVisible(request.isImported());
    if (request.isImported()) {
        m_source->refresh();
        for (const auto& entry : m_parameters)
            entry.second->hide();
        return;
    }
    m_start->refresh();
    const Values resolved = parametersToShow(request);
    const bool showedReplay = std::exchange(m_showsReplay, request.isReplay());
    for (const auto& [editor, section] : m_parameters) {
        if (showedReplay != m_showsReplay)
            editor->reselect();
        editor->refresh(resolved);
        section->setVisible(!editor->isEmpty());
    }
}

} // namespace plumb
