#pragma once

#include "ui/editors/parameter_row.h"

namespace plumb {

/// A row that moves several parameters, so that one figure changes and the other dials do not.
class DialRow : public ParameterRow {
    Q_OBJECT

public:
    DialRow(const Dial& dial, Document& document);

private:
    Reading read(const Values& resolved) override;
    void change(RunRequest& request, const Value& value) const override;
    /// To the digits that mean something.
    double rounded(double reading) const;

    const Dial& m_dial;
    /// The preset's reading takes a while, and holds for as long as these do.
    std::pair<Values, Start> m_presetAndStart;
    double m_presetReading = kUndefined;
};

} // namespace plumb
