#include "ui/editors/parameter_editor.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/section.h"

#include <QVBoxLayout>

namespace plumb {

ParameterEditor::ParameterEditor(Selection selection, Document& document)
    : m_selection(std::move(selection)), m_document(document) {
    (new QVBoxLayout(this))->setContentsMargins(0, 0, 0, 0);
}

void ParameterEditor::refresh(const Values& resolved) {
    if (const auto models = modelsOf(resolved); models != std::exchange(m_models, models)) {
        std::vector<Parameter> parameters;
        std::string offered;
        for (Parameter& parameter : parametersOf(resolved))
            if (m_selection(parameter)) {
                offered += parameter.model + parameter.key;
                parameters.push_back(std::move(parameter));
            }
        if (offered != std::exchange(m_offered, offered))
            rebuild(parameters);
    }
    for (ParameterRow* row : m_rows)
        row->refresh(resolved);
}

void ParameterEditor::rebuild(const std::vector<Parameter>& parameters) {
    m_rows.clear();
    if (m_body != nullptr) {
        // One of its controls may be in the middle of an event.
        m_body->setParent(nullptr);
        m_body->deleteLater();
    }
    const auto newColumn = [](QWidget* widget) {
        auto* column = new QVBoxLayout(widget);
        column->setContentsMargins(0, 0, 0, 0);
        column->setSpacing(0);
        return column;
    };
    QVBoxLayout* const groups = newColumn(m_body = new QWidget);
    QVBoxLayout* rows = groups;
    std::string group;
    for (const Parameter& parameter : parameters) {
        if (std::exchange(group, parameter.group) != parameter.group) {
            // Of a long list, only the first groups start unfolded.
            auto* contents = new QWidget;
            rows = newColumn(contents);
            groups->addWidget(new Section(qs(group), contents, parameters.size() <= 26 || m_rows.size() < 5,
                                          Section::Rank::Group));
        }
        rows->addWidget(m_rows.emplace_back(new ParameterRow(parameter, m_document)));
    }
    static_cast<QVBoxLayout*>(layout())->insertWidget(0, m_body);
}

} // namespace plumb
