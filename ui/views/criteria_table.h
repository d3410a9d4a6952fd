#pragma once

#include "core/project/record.h"
#include "core/studies/result_tables.h"
#include "ui/widgets/figure_table.h"

#include <map>

namespace plumb {

/// A family's name and score, which stand above its first row.
struct GroupHeading {
    std::string title;
    Table::Cell score;
};

/// Findings as rows: verdict, value, limit, margin and sampling interval.
class CriteriaTable : public FigureTable {
    Q_OBJECT

public:
    CriteriaTable();

    void list(const std::vector<const Finding*>& findings, bool withPacks, const RunResult* baseline,
              const std::function<DecisionStatus(const Finding&)>& status,
              std::map<int, GroupHeading> headings);
    /// By row.
    const std::map<int, GroupHeading>& headings() const { return m_headings; }

    /// Whether the column is shown beneath another, for want of room.
    bool isFolded(int column) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void layOut(Table table);
    void fitRows();

    bool m_narrow = true;
    bool m_withPacks = false;

    /// By title and width, since measuring them all again would slow a drag.
    std::map<std::pair<QString, int>, int> m_titleHeights;
    std::map<int, GroupHeading> m_headings;
};

} // namespace plumb
