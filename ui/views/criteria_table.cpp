#include "ui/views/criteria_table.h"

#include "core/report/record_tables.h"
#include "ui/document/qt_text.h"
#include "ui/views/criteria_view.h"
#include "ui/widgets/theme.h"

#include <QHeaderView>
#include <QPainter>
#include <QStyleOptionViewItem>
#include <QStyledItemDelegate>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// A bar from a centre line, which is the limit: to the right inside it, to the left outside.
class MarginBar : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        const double margin = index.data(FigureTable::kNumberRole).toDouble();
        if (std::isnan(margin))
            return;
        const QRectF bar = QRectF(option.rect).adjusted(14, 7, -6, -7);
        const double length = std::copysign(std::max(2.0, std::abs(margin) * bar.width() / 2), margin);
        painter->fillRect(bar, theme().colours().grid);
        painter->fillRect(QRectF(bar.center().x(), bar.top(), length, bar.height()).normalized(),
                          theme().verdict(margin < 0 ? Verdict::Fail : Verdict::Pass));
        painter->fillRect(QRectF(bar.center().x() - 0.5, bar.top() - 3, 1, bar.height() + 6),
                          theme().colours().text);
    }

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override {
        return {72, 0};
    }
};

} // namespace

CriteriaTable::CriteriaTable() : FigureTable("criteria") {
    setItemDelegateForColumn(kMarginColumn, new MarginBar(this));
}

void CriteriaTable::list(const std::vector<const Finding*>& findings, bool withPacks,
                         const RunResult* baseline,
                         const std::function<DecisionStatus(const Finding&)>& status) {
    Table table = criteriaTable(findings, withPacks, baseline);
    const bool anyDecided = std::ranges::any_of(
        findings, [&](const Finding* finding) { return status(*finding).decision != nullptr; });
    if (anyDecided) {
        table.columns.push_back({"Decision", Table::Column::Kind::Words});
        for (size_t row = 0; row < findings.size(); ++row) {
            const DecisionStatus decided = status(*findings[row]);
            table.rows[row].push_back({.text = decisionLabel(decided, *findings[row]),
                                       .tone = decided.outdated ? Table::Tone::Review : Table::Tone::Plain,
                                       .tip = describe(decided, *findings[row])});
        }
    }
    setData(std::move(table), kTitleColumn);
    QHeaderView& header = *horizontalHeader();
    for (int column = 0; column < header.count(); ++column)
        header.moveSection(header.visualIndex(column), column);
    // Beside the verdict, "outdated" is never cut off by a narrow window.
    if (anyDecided)
        header.moveSection(header.count() - 1, 1);
}

} // namespace plumb
