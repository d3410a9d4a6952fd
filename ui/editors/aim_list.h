// A checklist of the criteria that a search must meet, and of those that it should meet if it can.
#pragma once

#include "core/calibrate/trials.h"

#include <QTreeWidget>

namespace plumb {

class AimList : public QTreeWidget {
    Q_OBJECT

public:
    AimList();

    /// Lists the criteria that a search can aim at, unless the packs are unchanged. Those with limits
    /// start checked, and only those of the first pack start as required.
    void setPacks(const std::vector<Pack>& packs);
    std::vector<Aim> checkedItems() const;

private:
    std::vector<Pack> m_packs;
    std::vector<std::pair<Aim, QTreeWidgetItem*>> m_rows;
};

} // namespace plumb
