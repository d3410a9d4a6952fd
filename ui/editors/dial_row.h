// The row of a dial, which moves several parameters so that one statistic changes and the other dials do not.
#pragma once

#include "ui/editors/parameter_row.h"

namespace plumb {

class DialRow : public ParameterRow {
    Q_OBJECT

public:
    DialRow(const Dial& dial, Document& document);

private:
    FieldValue read(const Values& resolved) override;
    void change(RunRequest& request, const Value& value) const override;
    /// Rounds to the displayed precision: 1 bp, 0.1 year, or otherwise two decimals. Returns NaN if not
    /// finite.
    double rounded(double reading) const;

    const Dial& m_dial;
    /// The inputs for which the preset's dial value, which is slow to compute, is cached.
    std::pair<Values, Start> m_presetAndStart;
    double m_presetValue = kUndefined;
};

} // namespace plumb
