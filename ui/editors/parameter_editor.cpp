#include "ui/editors/parameter_editor.h"

#include "core/calibrate/free_parameters.h"
#include "ui/document/qt_text.h"
#include "ui/editors/dial_row.h"
#include "ui/widgets/section.h"

#include <QVBoxLayout>

namespace plumb {

ParameterEditor::ParameterEditor(Selection selection, Document& document, Among among)
    : m_selection(std::move(selection)), m_document(document), m_among(among) {
    (new QVBoxLayout(this))->setContentsMargins(0, 0, 0, 0);
}

void ParameterEditor::refresh(const Values& resolved) {
    if (const auto models = modelsOf(resolved); models != m_models) {
        m_models = models;
        const std::vector<Offer> offers = offersFor(resolved);
        std::string offered;
        for (const Offer& offer : offers)
            offered += offer.parameter.model + offer.parameter.key;
        if (offered != m_offered) {
            m_offered = offered;
            rebuild(offers);
        }
    }
    for (ParameterRow* row : m_rows)
        row->refresh(resolved);
}

std::vector<ParameterEditor::Offer> ParameterEditor::offersFor(const Values& resolved) const {
    std::vector<Offer> offers;
    if (m_among != Among::Parameters)
        for (const Model* model : modelsOf(resolved))
            for (const Dial& dial : model->dials) {
                Parameter declaration = dial.declaration;
                declaration.model = model->name;
                if (m_selection(declaration))
                    offers.push_back({std::move(declaration), &dial});
            }
    if (m_among != Among::Dials)
        for (Parameter& parameter : parametersOf(resolved))
            if (m_selection(parameter))
                offers.push_back({std::move(parameter)});
    return offers;
}

void ParameterEditor::rebuild(const std::vector<Offer>& offers) {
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
    m_body = new QWidget;
    QVBoxLayout* const groups = newColumn(m_body);
    QVBoxLayout* rows = groups;
    std::string group;
    for (const auto& [parameter, dial] : offers) {
        if (group != parameter.group) {
            group = parameter.group;
            // Of a long list, only the first groups start unfolded.
            auto* contents = new QWidget;
            rows = newColumn(contents);
            groups->addWidget(new Section(qs(group), contents, offers.size() <= 28 || m_rows.size() < 5,
                                          Section::Rank::Group));
        }
        m_rows.push_back(dial != nullptr ? new DialRow(*dial, m_document)
                                         : new ParameterRow(parameter, m_document));
        rows->addWidget(m_rows.back());
    }
    static_cast<QVBoxLayout*>(layout())->insertWidget(0, m_body);
}

Values parametersToShow(const RunRequest& request) {
    try {
        return resolvedParameters(request);
    } catch (const InputError&) {
        Values values = request.simulation.parameters;
        for (const Parameter& parameter : parametersOf(values))
            if (parameter.valid && std::holds_alternative<std::string>(values.at(parameter.key)))
                values[parameter.key] = kUndefined;
        return values;
    }
}

} // namespace plumb
