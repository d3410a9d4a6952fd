#pragma once

#include "core/criteria/finding.h"
#include "ui/widgets/figure_table.h"

namespace plumb {

/// Findings as rows: verdict, value, limit, margin and sampling interval.
class CriteriaTable : public FigureTable {
    Q_OBJECT

public:
    CriteriaTable();

    void list(const std::vector<const Finding*>& findings, bool withPacks);
};

/// "✗ Fail", with "(close)" when the sampling interval holds the limit.
TableCell verdictCell(const Finding& finding);

} // namespace plumb
