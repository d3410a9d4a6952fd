// A checklist of the criteria that a search must meet, and of those that it should meet if it can.
#pragma once

#include "core/calibrate/trials.h"

#include <QTreeWidget>

namespace plumb {

class AimList : public QTreeWidget {
    Q_OBJECT

public:
    AimList();

    /// Lists the packs' criteria, keeping the check marks if the packs are unchanged. Initially the first
    /// pack's criteria are required and the others are only wanted.
    void setPacks(const std::vector<Pack>& packs);
    std::vector<Aim> checkedItems() const;

private:
    std::vector<Pack> m_packs;
    std::vector<std::pair<Aim, QTreeWidgetItem*>> m_rows;
};

} // namespace plumb
