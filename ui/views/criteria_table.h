#pragma once

#include "core/project/record.h"
#include "core/studies/result_tables.h"
#include "ui/widgets/figure_table.h"

namespace plumb {

/// Findings as rows: verdict, value, limit, margin and sampling interval.
class CriteriaTable : public FigureTable {
    Q_OBJECT

public:
    CriteriaTable();

    void list(const std::vector<const Finding*>& findings, bool withPacks, const RunResult* baseline,
              const std::function<DecisionStatus(const Finding&)>& status);
};

} // namespace plumb
