#include "ui/views/criteria_table.h"

#include "core/report/record_tables.h"
#include "ui/document/qt_text.h"
#include "ui/views/criteria_view.h"
#include "ui/widgets/theme.h"

#include <QHeaderView>
#include <QPaintEvent>
#include <QPainter>
#include <QStyleOptionViewItem>
#include <QStyledItemDelegate>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

int headingHeight(const QWidget& table) {
    return table.fontMetrics().height() + 10;
}

/// A heading takes the top of its first row, so that every row is still a finding.
class BelowHeadings : public QStyledItemDelegate {
public:
    explicit BelowHeadings(CriteriaTable* table) : QStyledItemDelegate(table), m_table(*table) {}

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

private:
    const CriteriaTable& m_table;
};

/// The whole title, on as many lines as it needs, with the further run that its row comes from.
class WholeTitle : public BelowHeadings {
public:
    using BelowHeadings::BelowHeadings;

    static QString textAt(const QModelIndex& title) {
        const QString run = title.siblingAtColumn(kRunColumn).data().toString();
        return title.data().toString() + (run.isEmpty() ? run : " (" + QString(run).replace('-', u'‑') + ')');
    }

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        BelowHeadings::initStyleOption(option, index);
        option->text = textAt(index);
        option->features |= QStyleOptionViewItem::WrapText;
    }
};

/// A bar from a centre line, which is the limit: to the right inside it, to the left outside.
class MarginBar : public BelowHeadings {
public:
    using BelowHeadings::BelowHeadings;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        BelowHeadings::paint(painter, option, index);
        const double margin = index.data(FigureTable::kNumberRole).toDouble();
        if (std::isnan(margin))
            return;
        const QRectF bar = QRectF(lowered(option, index).rect).adjusted(14, 7, -6, -7);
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
    setVerticalScrollMode(ScrollPerPixel);
    setAccessibleName(tr("Criteria"));
    setItemDelegate(new BelowHeadings(this));
    setItemDelegateForColumn(kTitleColumn, new WholeTitle(this));
    setItemDelegateForColumn(kMarginColumn, new MarginBar(this));
}

void CriteriaTable::list(const std::vector<const Finding*>& findings, bool withPacks,
                         const RunResult* baseline,
                         const std::function<DecisionStatus(const Finding&)>& status,
                         std::map<int, GroupHeading> headings) {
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
    const auto decisionColumn = static_cast<int>(table.columns.size()) - 1;
    const int baselineColumn = decisionColumn - (anyDecided ? 1 : 0);
    if (!headings.empty()) {
        table.columns.push_back({"Family", Table::Column::Kind::Words, Table::Column::Use::ExportOnly});
        for (size_t row = 0; row < findings.size(); ++row)
            table.rows[row].push_back({std::prev(headings.upper_bound(static_cast<int>(row)))->second.title});
    }
    m_headings = std::move(headings);
    table.columns[kRunColumn].use = Table::Column::Use::ExportOnly;
    setData(std::move(table), kTitleColumn);
    fitRows();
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

void CriteriaTable::fitRows() {
    constexpr int kPadding = 14;
    const QRect room(0, 0, columnWidth(kTitleColumn) - kPadding, 0);
    for (int row = 0; row < model()->rowCount(); ++row) {
        const QString title = WholeTitle::textAt(model()->index(row, kTitleColumn));
        int& height = m_titleHeights[{title, room.width()}];
        if (height == 0)
            height = fontMetrics().boundingRect(room, Qt::TextWordWrap, title).height();
        setRowHeight(row, height + 6 + (m_headings.contains(row) ? headingHeight(*this) : 0));
    }
}

void CriteriaTable::resizeEvent(QResizeEvent* event) {
    FigureTable::resizeEvent(event);
    m_titleHeights.clear();
    fitRows();
}

void CriteriaTable::paintEvent(QPaintEvent* event) {
    FigureTable::paintEvent(event);
    QPainter painter(viewport());
    QFont strong = font();
    strong.setWeight(QFont::DemiBold);
    painter.setFont(strong);
    for (const auto& [row, heading] : m_headings) {
        const QRect band(0, rowViewportPosition(row), viewport()->width(), headingHeight(*this));
        if (!band.intersects(event->rect()))
            continue;
        painter.fillRect(band, theme().colours().grid);
        painter.setPen(theme().colours().text);
        painter.drawText(band.adjusted(6, 0, 0, 0), Qt::AlignVCenter, qs(heading.title));
        painter.setPen(theme().tone(heading.score.tone));
        painter.drawText(
            band.adjusted(24 + painter.fontMetrics().horizontalAdvance(qs(heading.title)), 0, 0, 0),
            Qt::AlignVCenter, qs(heading.score.text));
    }
}

} // namespace plumb
