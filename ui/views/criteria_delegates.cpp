#include "ui/views/criteria_delegates.h"

#include "ui/views/criteria_table.h"
#include "ui/widgets/theme.h"

#include <QChar>
#include <QPainter>
#include <QRect>
#include <QRectF>
#include <QSize>
#include <QStyleOptionViewItem>
#include <QStyledItemDelegate>

#include <algorithm>
#include <cmath>

namespace plumb {

namespace {

/// Paints cells below any heading. A heading takes the top of its first row, so that every row is still a finding.
class RowDelegate : public QStyledItemDelegate {
public:
    explicit RowDelegate(CriteriaTable* table) : QStyledItemDelegate(table), m_table(*table) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, lowered(option, index), index);
    }

protected:
    QStyleOptionViewItem lowered(QStyleOptionViewItem option, const QModelIndex& index) const {
        if (m_table.headings().contains(index.row()))
            option.rect.setTop(option.rect.top() + headingHeight(m_table));
        return option;
    }

    const CriteriaTable& table() const { return m_table; }

private:
    const CriteriaTable& m_table;
};

/// Shows the whole title, wrapped, with the supplementary run that its row comes from.
class TitleDelegate : public RowDelegate {
public:
    using RowDelegate::RowDelegate;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        RowDelegate::initStyleOption(option, index);
        option->text = fullTitleAt(index);
        option->features |= QStyleOptionViewItem::WrapText;
    }
};

/// Draws a bar from a center line, which is the limit: rightward if within the limit, otherwise leftward.
class MarginDelegate : public RowDelegate {
public:
    using RowDelegate::RowDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        RowDelegate::paint(painter, option, index);
        const double margin = index.data(DataTableView::kNumberRole).toDouble();
        if (std::isnan(margin))
            return;
        constexpr double kHeight = 10;
        const QRectF cell = lowered(option, index).rect;
        const QRectF bar(cell.left() + 14, cell.center().y() - kHeight / 2, cell.width() - 20, kHeight);
        const double length = std::copysign(std::max(2.0, std::abs(margin) * bar.width() / 2), margin);
        painter->fillRect(bar, theme().colors().grid);
        painter->fillRect(QRectF(bar.center().x(), bar.top(), length, bar.height()).normalized(),
                          theme().verdictColor(margin < 0 ? Verdict::Fail : Verdict::Pass));
        painter->fillRect(QRectF(bar.center().x() - 0.5, bar.top() - 3, 1, bar.height() + 6),
                          theme().colors().text);
    }

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override {
        return {72, 0};
    }
};

/// Draws another column's text beneath the cell's text when the table is narrow.
class TwoLineDelegate : public RowDelegate {
public:
    TwoLineDelegate(CriteriaTable* table, int beneath) : RowDelegate(table), m_beneath(beneath) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        RowDelegate::paint(painter, option, index);
        if (!table().isFolded(m_beneath))
            return;
        QRect lower = lowered(option, index).rect.adjusted(kInset, 0, -kInset, 0);
        lower.setTop(lower.center().y() + 1);
        const int side = index.data(Qt::TextAlignmentRole).toInt() & Qt::AlignHorizontal_Mask;
        painter->setPen(theme().colors().muted);
        painter->drawText(lower, side | Qt::AlignTop, index.siblingAtColumn(m_beneath).data().toString());
    }

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const QString beneath =
            table().isFolded(m_beneath) ? index.siblingAtColumn(m_beneath).data().toString() : QString();
        return RowDelegate::sizeHint(option, index)
            .expandedTo({option.fontMetrics.horizontalAdvance(beneath) + 2 * kInset, 0});
    }

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        RowDelegate::initStyleOption(option, index);
        if (table().isFolded(m_beneath))
            option->text += QString(QChar::LineSeparator) + ' ';
    }

private:
    static constexpr int kInset = 6;

    int m_beneath;
};

} // namespace

int headingHeight(const QWidget& table) {
    return table.fontMetrics().height() + 10;
}

QString fullTitleAt(const QModelIndex& title) {
    // Nonbreaking hyphens keep a date on one line.
    const QString run = title.siblingAtColumn(kRunColumn).data().toString().replace('-', u'‑');
    return title.data().toString() + (run.isEmpty() ? run : " (" + run + ')');
}

void installCriteriaDelegates(CriteriaTable& table) {
    table.setItemDelegate(new RowDelegate(&table));
    table.setItemDelegateForColumn(kIdColumn, new TwoLineDelegate(&table, kPackColumn));
    table.setItemDelegateForColumn(kTitleColumn, new TitleDelegate(&table));
    table.setItemDelegateForColumn(kValueColumn, new TwoLineDelegate(&table, kIntervalColumn));
    table.setItemDelegateForColumn(kMarginColumn, new MarginDelegate(&table));
}

} // namespace plumb
