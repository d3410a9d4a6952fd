#include "ui/views/criteria_table.h"

#include "core/report/record_tables.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/theme.h"

#include <QHeaderView>
#include <QPaintEvent>
#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

int headingHeight(const QWidget& table) {
    return table.fontMetrics().height() + 10;
}

/// Returns the criterion's title, followed by the supplementary run that its row comes from, if any.
QString fullTitleAt(const QModelIndex& title) {
    // Nonbreaking hyphens keep a date on one line.
    const QString run = title.siblingAtColumn(kRunColumn).data().toString().replace('-', u'‑');
    return title.data().toString() + (run.isEmpty() ? run : " (" + run + ')');
}

/// Paints cells below any heading, which takes the top of its first row so that every row is a finding.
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

CriteriaTable::CriteriaTable() : DataTableView("criteria") {
    setVerticalScrollMode(ScrollPerPixel);
    setAccessibleName(tr("Criteria"));
    setItemDelegate(new RowDelegate(this));
    setItemDelegateForColumn(kIdColumn, new TwoLineDelegate(this, kPackColumn));
    setItemDelegateForColumn(kTitleColumn, new TitleDelegate(this));
    setItemDelegateForColumn(kValueColumn, new TwoLineDelegate(this, kIntervalColumn));
    setItemDelegateForColumn(kMarginColumn, new MarginDelegate(this));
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
