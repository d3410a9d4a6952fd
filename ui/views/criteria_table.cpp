#include "ui/views/criteria_table.h"

#include "ui/charts/theme.h"
#include "ui/document/qt_text.h"

#include <QPainter>
#include <QStyledItemDelegate>

#include <cmath>

namespace plumb {
namespace {

constexpr int kTitleColumn = 3;
constexpr int kMarginColumn = 6;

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
        const QRectF room = QRectF(option.rect).adjusted(14, 7, -6, -7);
        const double length = std::copysign(std::max(2.0, std::abs(margin) * room.width() / 2), margin);
        painter->fillRect(room, theme().colours().grid);
        painter->fillRect(QRectF(room.center().x(), room.top(), length, room.height()).normalized(),
                          theme().verdict(margin < 0 ? Verdict::Fail : Verdict::Pass));
        painter->fillRect(QRectF(room.center().x() - 0.5, room.top() - 3, 1, room.height() + 6),
                          theme().colours().text);
    }

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override {
        return {90, 0};
    }
};

QString typeset(const std::string& figures) {
    return qs(figures).replace('-', u'−');
}

} // namespace

TableCell verdictCell(const Finding& finding) {
    return {.text =
                verdictText(finding.verdict) + (finding.tooClose ? CriteriaTable::tr(" (close)") : QString()),
            .colour = theme().verdict(finding.verdict),
            .tip = finding.tooClose
                       ? CriteriaTable::tr("Too close to call: the sampling interval holds the limit.")
                       : QString()};
}

CriteriaTable::CriteriaTable() : FigureTable("criteria") {
    setItemDelegateForColumn(kMarginColumn, new MarginBar(this));
}

void CriteriaTable::list(const std::vector<const Finding*>& findings, bool withPacks) {
    using Use = TableColumn::Use;
    TableData table{.columns = {{tr("Verdict"), Qt::AlignLeft},
                                {tr("Pack"), Qt::AlignLeft, withPacks ? Use::Everywhere : Use::ExportOnly},
                                {tr("Id"), Qt::AlignLeft},
                                {tr("Criterion"), Qt::AlignLeft},
                                {tr("Value")},
                                {.title = tr("Limit"), .use = Use::ScreenOnly},
                                {tr("Margin"), Qt::AlignHCenter, Use::ScreenOnly,
                                 tr("How far the value lies inside its limit (right) or outside (left).")},
                                {tr("95% interval"), Qt::AlignRight, Use::ScreenOnly,
                                 tr("Where the value would lie with unlimited scenarios.")}}};
    for (const QString& title :
         {tr("Lower limit"), tr("Upper limit"), tr("Margin"), tr("Interval from"), tr("Interval to")})
        table.columns.push_back({.title = title, .use = Use::ExportOnly});

    for (const Finding* finding : findings) {
        const Interval interval = finding->interval.value_or(Interval{kUndefined, kUndefined});
        const double inside = margin(*finding);
        std::vector<TableCell> row{
            verdictCell(*finding),
            {qs(finding->pack)},
            {.text = qs(finding->id), .colour = theme().colours().muted},
            {.text = qs(finding->title), .tip = qs(finding->title)},
            {typeset(formatFigure(*finding, finding->value)), finding->value},
            {typeset(formatLimits(*finding))},
            {.number = relativeMargin(*finding),
             .tip = std::isnan(inside) ? QString()
                                       : (inside < 0 ? tr("%1 outside the limit") : tr("%1 inside the limit"))
                                             .arg(qs(formatFigure(*finding, std::abs(inside))))},
            {typeset(formatInterval(*finding))}};
        for (const double figure : {finding->low, finding->high, inside, interval.low, interval.high})
            row.push_back({.number = figure});
        table.rows.push_back(std::move(row));
    }
    setData(std::move(table), kTitleColumn);
}

} // namespace plumb
