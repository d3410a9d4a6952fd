#include "ui/editors/aim_list.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/labels.h"

#include <QHeaderView>
#include <QStyledItemDelegate>

#include <algorithm>

namespace plumb {

namespace {

/// Wraps each title onto as many lines as it needs.
class WrappingDelegate : public QStyledItemDelegate {
public:
    explicit WrappingDelegate(QTreeView* tree) : QStyledItemDelegate(tree), m_tree(*tree) {
        tree->setWordWrap(true);
        connect(tree->header(), &QHeaderView::sectionResized, tree, &QTreeView::doItemsLayout,
                Qt::QueuedConnection);
    }

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        constexpr int kIndentAndCheckBox = 62;
        const int column = index.parent().isValid() ? m_tree.columnWidth(0) : m_tree.viewport()->width();
        const QRect room(0, 0, std::max(80, column - kIndentAndCheckBox), 0);
        return option.fontMetrics.boundingRect(room, Qt::TextWordWrap, index.data().toString()).size() +
               QSize(0, 8);
    }

private:
    const QTreeView& m_tree;
};

} // namespace

AimList::AimList() {
    setObjectName("Aims");
    setAccessibleName(tr("Criteria to aim at"));
    setHeaderLabels({tr("Criteria to aim at"), tr("Required")});
    setIndentation(12);
    setItemDelegateForColumn(0, new WrappingDelegate(this));
    setSelectionBehavior(SelectItems);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    setToolTip(plainTextToolTip(tr(
        "A criterion that is ticked but not required is only wanted: it gives way to the required ones.")));
}

void AimList::setPacks(const std::vector<Pack>& packs) {
    if (packs == m_packs)
        return;
    m_packs = packs;
    clear();
    m_rows.clear();
    for (const Pack& pack : packs) {
        auto* group = new QTreeWidgetItem(this, {toQString(pack.title)});
        group->setFirstColumnSpanned(true);
        group->setFlags(group->flags() | Qt::ItemIsAutoTristate);
        for (const Criterion& criterion : pack.criteria)
            if (const std::optional<Criterion> aim = asAim(criterion)) {
                auto* item = new QTreeWidgetItem(group, {toQString(criterion.title)});
                item->setToolTip(0, plainTextToolTip(toQString(criterion.title + '\n' + criterion.id)));
                item->setCheckState(0, criterion.isReview() ? Qt::Unchecked : Qt::Checked);
                item->setCheckState(1, topLevelItemCount() == 1 ? Qt::Checked : Qt::Unchecked);
                m_rows.emplace_back(Aim{pack.id, *aim}, item);
            }
        group->setExpanded(topLevelItemCount() == 1);
    }
}

std::vector<Aim> AimList::checkedItems() const {
    std::vector<Aim> aims;
    for (const auto& [aim, item] : m_rows)
        if (item->checkState(0) == Qt::Checked) {
            aims.push_back(aim);
            aims.back().required = item->checkState(1) == Qt::Checked;
        }
    return aims;
}

} // namespace plumb
