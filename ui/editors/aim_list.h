#pragma once

#include "core/calibrate/trials.h"

#include <QTreeWidget>
#include <QTreeWidgetItem>

namespace plumb {

/// Which criteria a search must meet, and which it should if it can.
class AimList : public QTreeWidget {
    Q_OBJECT

public:
    AimList();

    /// Keeps the ticks while the packs are the same. The first pack starts as required, and the rest as
    /// wanted.
    void offer(const std::vector<Pack>& packs);
    std::vector<Aim> ticked() const;

private:
    std::vector<Pack> m_packs;
    std::vector<std::pair<Aim, QTreeWidgetItem*>> m_rows;
};

} // namespace plumb
