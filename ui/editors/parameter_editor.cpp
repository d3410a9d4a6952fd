#include "ui/editors/parameter_editor.h"

#include "core/calibrate/free_parameters.h"
#include "ui/document/qt_text.h"
#include "ui/editors/dial_row.h"
#include "ui/widgets/layouts.h"


namespace plumb {

ParameterEditor::ParameterEditor(Selection selection, Document& document, RowKinds kinds)
    : m_selection(std::move(selection)), m_document(document), m_kinds(kinds) {
    makeLayout<QVBoxLayout>({}, this);
}

void ParameterEditor::refresh(const Values& resolved) {
    if (const auto models = selectedModels(resolved); models != m_models) {
        m_models = models;
        const std::vector<RowSpec> specs = selectRows(resolved);
        std::string keys;
        for (const RowSpec& spec : specs)
            keys += spec.parameter.model + spec.parameter.key;
        if (keys != m_rowKeys) {
            m_rowKeys = keys;
            rebuild(specs);
        }
    }
    for (ParameterRow* row : m_rows)
        row->refresh(resolved);
}

std::vector<ParameterEditor::RowSpec> ParameterEditor::selectRows(const Values& resolved) const {
    std::vector<RowSpec> specs;
    if (m_kinds != RowKinds::Parameters)
        for (const Model* model : selectedModels(resolved))
            for (const Dial& dial : model->dials) {
                Parameter declaration = dial.declaration;
                declaration.model = model->name;
                if (m_selection(declaration))
                    specs.push_back({std::move(declaration), &dial});
            }
    if (m_kinds != RowKinds::Dials)
        for (Parameter& parameter : selectedParameters(resolved))
            if (m_selection(parameter))
                specs.push_back({std::move(parameter)});
    return specs;
}

void ParameterEditor::rebuild(const std::vector<RowSpec>& specs) {
    detachAndDeleteLater(m_body);
    m_rows.clear();
    for (const auto& [parameter, dial] : specs)
        m_rows.push_back(dial != nullptr ? new DialRow(*dial, m_document)
                                         : new ParameterRow(parameter, m_document));
    m_body = groupRows(m_rows);
    static_cast<QVBoxLayout*>(layout())->insertWidget(0, m_body);
}

Values parametersToShow(const RunRequest& request) {
    try {
        return resolvedParameters(request);
    } catch (const InputError&) {
        Values values = request.parameters();
        for (const Parameter& parameter : selectedParameters(values))
            if (parameter.valid && std::holds_alternative<std::string>(values.at(parameter.key)))
                values[parameter.key] = kUndefined;
        return values;
    }
}

} // namespace plumb
