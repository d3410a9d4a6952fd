#include "ui/editors/dial_row.h"

#include "core/calibrate/dials.h"

#include <cmath>

namespace plumb {

DialRow::DialRow(const Dial& dial, Document& document)
    : ParameterRow(dial.declaration, document), m_dial(dial) {}

double DialRow::rounded(double reading) const {
    const Unit unit = m_dial.declaration.unit;
    const double steps = unit == Unit::BasisPoints ? 1 : unit == Unit::Years ? 10 : 100;
    return std::isfinite(reading) ? fromDisplay(std::round(toDisplay(reading, unit) * steps) / steps, unit)
                                  : kUndefined;
}

ParameterRow::FieldValue DialRow::read(const Values& resolved) {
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

void DialRow::change(RunRequest& request, const Value& value) const {
    const double wanted = std::get<double>(value);
    turnDial(request, m_dial, wanted == rounded(m_presetValue) ? m_presetValue : wanted);
}

} // namespace plumb
