#include "ui/editors/parameter_editor.h"

#include "core/calibrate/dials.h"
#include "core/calibrate/free_parameters.h"
#include "ui/widgets/layouts.h"

#include <cmath>

namespace plumb {
namespace {

/// The row of a dial, which moves several parameters so that one statistic changes and other dials do not.
class DialRow : public ParameterRow {
public:
    DialRow(const Dial& dial, Document& document) : ParameterRow(dial.declaration, document), m_dial(dial) {}

private:
    /// Rounds to the displayed precision: 1 bp, 0.1 year or two decimals. Returns NaN if not finite.
    double rounded(double reading) const {
        const Unit unit = m_dial.declaration.unit;
        const double steps = unit == Unit::BasisPoints ? 1 : unit == Unit::Years ? 10 : 100;
        return std::isfinite(reading)
                   ? fromDisplay(std::round(toDisplay(reading, unit) * steps) / steps, unit)
                   : kUndefined;
    }

    FieldValue read(const Values& resolved) override {
        if (request().calibration().values != m_presetAndStart.first ||
            request().start() != m_presetAndStart.second) {
            m_presetAndStart = {request().calibration().values, request().start()};
            m_presetValue = readPresetDial(request(), m_dial);
        }
        const double reading = rounded(m_dial.read(resolved));
        // The row offers a reset only if both the current and the preset reading are defined.
        if (std::isnan(reading))
            return {"none", reading, "none"};
        return {reading, reading, std::isnan(m_presetValue) ? reading : rounded(m_presetValue)};
    }

    void change(RunRequest& request, const Value& value) const override {
        const double wanted = std::get<double>(value);
        turnDial(request, m_dial, wanted == rounded(m_presetValue) ? m_presetValue : wanted);
    }

    const Dial& m_dial;
    /// The inputs for which the preset's dial value, which is slow to compute, is cached.
    std::pair<Values, Start> m_presetAndStart;
    double m_presetValue = kUndefined;
};

} // namespace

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
