#include "ui/editors/aim_list.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/theme.h"

#include <QHeaderView>

namespace plumb {

AimList::AimList() {
    setObjectName("Aims");
    setAccessibleName(tr("Criteria to aim at"));
    setHeaderLabels({tr("Criteria to aim at"), tr("Required")});
    setIndentation(12);
    setSelectionBehavior(SelectItems);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    setToolTip(plainTip(tr(
        "A criterion that is ticked but not required is only wanted: it gives way to the required ones.")));
}

void AimList::offer(const std::vector<Pack>& packs) {
    if (packs == m_packs)
        return;
    m_packs = packs;
    clear();
    m_rows.clear();
    for (const Pack& pack : packs) {
        auto* group = new QTreeWidgetItem(this, {qs(pack.id)});
        group->setFlags(group->flags() | Qt::ItemIsAutoTristate);
        for (const Criterion& criterion : pack.criteria)
            if (const std::optional<Criterion> aim = asAim(criterion)) {
                auto* item = new QTreeWidgetItem(group, {qs(criterion.id)});
                item->setToolTip(0, plainTip(qs(criterion.title)));
                item->setCheckState(0, criterion.isReview() ? Qt::Unchecked : Qt::Checked);
                item->setCheckState(1, topLevelItemCount() == 1 ? Qt::Checked : Qt::Unchecked);
                m_rows.emplace_back(Aim{pack.id, *aim}, item);
            }
        group->setExpanded(packs.size() == 1);
    }
}

std::vector<Aim> AimList::ticked() const {
    std::vector<Aim> aims;
    for (const auto& [aim, item] : m_rows)
        if (item->checkState(0) == Qt::Checked) {
            aims.push_back(aim);
            aims.back().required = item->checkState(1) == Qt::Checked;
        }
    return aims;
}

} // namespace plumb
