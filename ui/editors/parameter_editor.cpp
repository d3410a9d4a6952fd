#include "ui/editors/parameter_editor.h"

#include "ui/document/qt_text.h"

#include <QVBoxLayout>

namespace plumb {

ParameterEditor::ParameterEditor(const Parameter& choice, Document& document)
    : m_choiceKey(choice.key), m_document(document) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    if (choice.choices.size() > 1) {
        m_choice = new ParameterRow(choice, document);
        layout->addWidget(m_choice);
    }
}

void ParameterEditor::refresh(const Values& resolved) {
    for (const Model* model : modelsOf(resolved))
        if (model->section + ".model" == m_choiceKey && model != m_model)
            rebuild(*model);
    if (m_choice != nullptr)
        m_choice->refresh(resolved);
    for (ParameterRow* row : m_rows)
        row->refresh(resolved);
}

void ParameterEditor::rebuild(const Model& model) {
    m_model = &model;
    m_rows.clear();
    if (m_body != nullptr) {
        // One of its controls may be in the middle of an event.
        m_body->setParent(nullptr);
        m_body->deleteLater();
    }
    m_body = new QWidget;
    auto* rows = new QVBoxLayout(m_body);
    rows->setContentsMargins(0, 0, 0, 0);
    rows->setSpacing(0);
    std::string group;
    for (const Parameter& parameter : model.parameters) {
        if (std::exchange(group, parameter.group) != parameter.group)
            rows->addWidget(plainLabel(qs(group).toUpper(), "heading"));
        rows->addWidget(m_rows.emplace_back(new ParameterRow(parameter, m_document)));
    }
    layout()->addWidget(m_body);
}

} // namespace plumb
