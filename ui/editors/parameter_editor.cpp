#include "ui/editors/parameter_editor.h"

#include "core/calibrate/free_parameters.h"
#include "ui/document/qt_text.h"
#include "ui/editors/dial_row.h"

#include <QVBoxLayout>

namespace plumb {

ParameterEditor::ParameterEditor(Selection selection, Document& document, RowKinds kinds)
    : m_selection(std::move(selection)), m_document(document), m_kinds(kinds) {
    (new QVBoxLayout(this))->setContentsMargins(0, 0, 0, 0);
}

void ParameterEditor::refresh(const Values& resolved) {
    if (const auto models = selectedModels(resolved); models != m_models) {
        m_models = models;
        const std::vector<RowSpec> offers = selectRows(resolved);
        std::string offered;
        for (const RowSpec& offer : offers)
            offered += offer.parameter.model + offer.parameter.key;
        if (offered != m_rowKeys) {
            m_rowKeys = offered;
            rebuild(offers);
        }
    }
    for (ParameterRow* row : m_rows)
        row->refresh(resolved);
}

std::vector<ParameterEditor::RowSpec> ParameterEditor::selectRows(const Values& resolved) const {
    std::vector<RowSpec> offers;
    if (m_kinds != RowKinds::Parameters)
        for (const Model* model : selectedModels(resolved))
            for (const Dial& dial : model->dials) {
                Parameter declaration = dial.declaration;
                declaration.model = model->name;
                if (m_selection(declaration))
                    offers.push_back({std::move(declaration), &dial});
            }
    if (m_kinds != RowKinds::Dials)
        for (Parameter& parameter : selectedParameters(resolved))
            if (m_selection(parameter))
                offers.push_back({std::move(parameter)});
    return offers;
}

void ParameterEditor::rebuild(const std::vector<RowSpec>& offers) {
    detachAndDeleteLater(m_body);
    m_rows.clear();
    for (const auto& [parameter, dial] : offers)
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
