#include "ui/views/criteria_table.h"

#include "core/report/record_tables.h"
#include "ui/document/qt_text.h"
#include "ui/views/criteria_delegates.h"
#include "ui/widgets/theme.h"

#include <QHeaderView>
#include <QPaintEvent>
#include <QPainter>

#include <algorithm>

namespace plumb {

CriteriaTable::CriteriaTable() : DataTableView("criteria") {
    setVerticalScrollMode(ScrollPerPixel);
    setAccessibleName(tr("Criteria"));
    installCriteriaDelegates(*this);
}

void CriteriaTable::setFindings(const std::vector<const Finding*>& findings, bool withPacks,
                                const RunOutput* baseline,
                                const std::function<DecisionStatus(const Finding&)>& status,
                                std::map<int, GroupHeading> headings) {
    Table table = criteriaTable(findings, withPacks, baseline);
    const bool anyDecided = std::ranges::any_of(
        findings, [&](const Finding* finding) { return status(*finding).decision != nullptr; });
    if (anyDecided) {
        table.columns.push_back({"Decision", Table::Column::Kind::Text});
        for (size_t row = 0; row < findings.size(); ++row) {
            const DecisionStatus decided = status(*findings[row]);
            table.rows[row].push_back({.text = decisionLabel(decided, *findings[row]),
                                       .tone = decided.outdated ? Table::Tone::Review : Table::Tone::Plain,
                                       .tip = describe(decided, *findings[row])});
        }
    }
    const auto decisionColumn = static_cast<int>(table.columns.size()) - 1;
    const int baselineColumn = decisionColumn - (anyDecided ? 1 : 0);
    if (!headings.empty()) {
        table.columns.push_back({"Family", Table::Column::Kind::Text, Table::Column::Use::ExportOnly});
        for (size_t row = 0; row < findings.size(); ++row)
            table.rows[row].push_back({std::prev(headings.upper_bound(static_cast<int>(row)))->second.title});
    }
    m_headings = std::move(headings);

    m_withPacks = withPacks;
    layOut(std::move(table));
    viewport()->update();
    QHeaderView& header = *horizontalHeader();
    for (int column = 0; column < header.count(); ++column)
        header.moveSection(header.visualIndex(column), column);
    if (baseline != nullptr)
        header.moveSection(baselineColumn, kValueColumn + 1);
    // Beside the verdict, "outdated" is never cut off by a narrow window.
    if (anyDecided)
        header.moveSection(header.visualIndex(decisionColumn), 1);
}

bool CriteriaTable::isFolded(int column) const {
    return m_narrow && (column == kIntervalColumn || (column == kPackColumn && m_withPacks));
}

void CriteriaTable::layOut(Table table) {
    std::set<int> hidden{kRunColumn};
    for (const int column : {kPackColumn, kIntervalColumn})
        if (isFolded(column))
            hidden.insert(column);
    hideOnScreen(std::move(hidden));
    renameOnScreen(kValueColumn, m_narrow ? tr("Value, 95% interval") : QString());
    setData(std::move(table), kTitleColumn);
    fitRows();
}

void CriteriaTable::fitRows() {
    constexpr int kPadding = 14;
    const QRect room(0, 0, columnWidth(kTitleColumn) - kPadding, 0);
    for (int row = 0; row < model()->rowCount(); ++row) {
        const QString title = fullTitleAt(model()->index(row, kTitleColumn));
        int& height = m_titleHeights[{title, room.width()}];
        if (height == 0)
            height = fontMetrics().boundingRect(room, Qt::TextWordWrap, title).height();
        setRowHeight(row, std::max(height, m_narrow ? 2 * fontMetrics().height() : 0) + 6 +
                              (m_headings.contains(row) ? headingHeight(*this) : 0));
    }
}

void CriteriaTable::resizeEvent(QResizeEvent* event) {
    DataTableView::resizeEvent(event);
    m_titleHeights.clear();
    constexpr int kRoomyWidth = 1300;
    m_narrow = width() < kRoomyWidth;
    if (!contents().rows.empty())
        layOut(contents());
}

void CriteriaTable::paintEvent(QPaintEvent* event) {
    DataTableView::paintEvent(event);
    QPainter painter(viewport());
    QFont strong = font();
    strong.setWeight(QFont::DemiBold);
    painter.setFont(strong);
    for (const auto& [row, heading] : m_headings) {
        const QRect band(0, rowViewportPosition(row), viewport()->width(), headingHeight(*this));
        if (!band.intersects(event->rect()))
            continue;
        painter.fillRect(band, theme().colors().grid);
        painter.setPen(theme().colors().text);
        painter.drawText(band.adjusted(6, 0, 0, 0), Qt::AlignVCenter, toQString(heading.title));
        painter.setPen(theme().toneColor(heading.score.tone));
        painter.drawText(
            band.adjusted(24 + painter.fontMetrics().horizontalAdvance(toQString(heading.title)), 0, 0, 0),
            Qt::AlignVCenter, toQString(heading.score.text));
    }
}

} // namespace plumb
