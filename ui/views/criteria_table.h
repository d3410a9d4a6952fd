// Shows one finding per row on the criteria page, with its verdict, value, limit, margin and interval.
#pragma once

#include "core/project/record.h"
#include "core/studies/result_tables.h"
#include "ui/widgets/data_table_view.h"

#include <map>

namespace plumb {

/// The name and score of a family of criteria, which are drawn above its first row.
struct GroupHeading {
    std::string title;
    Table::Cell score;
};

class CriteriaTable : public DataTableView {
    Q_OBJECT

public:
    CriteriaTable();

    /// Replaces the rows. `withPacks` shows each finding's pack, a non-null `baseline` adds a comparison
    /// column, and `status` supplies the reviewers' decisions. `headings` must be empty or include row 0.
    void setFindings(const std::vector<const Finding*>& findings, bool withPacks, const RunOutput* baseline,
                     const std::function<DecisionStatus(const Finding&)>& status,
                     std::map<int, GroupHeading> headings);
    /// Returns the group headings, keyed by the first row of each group.
    const std::map<int, GroupHeading>& headings() const { return m_headings; }

    /// Returns whether the column's text is drawn beneath another column's because the table is narrow.
    bool isFolded(int column) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    /// Displays `table` with the columns and row heights that suit the current width.
    void layOut(Table table);
    void fitRows();

    bool m_narrow = true;
    bool m_withPacks = false;

    /// Caches heights by title and column width, because measuring every title again would slow a drag.
    std::map<std::pair<QString, int>, int> m_titleHeights;
    std::map<int, GroupHeading> m_headings;
};

} // namespace plumb
