#pragma once

#include "core/calibrate/free_parameters.h"

#include <QTreeWidget>
#include <QTreeWidgetItem>

namespace plumb {

/// Which parameters a search may move, and between what bounds.
class FreeParameterList : public QTreeWidget {
    Q_OBJECT

public:
    FreeParameterList();

    /// Keeps the ticks and bounds while the candidate has the same parameters.
    void offer(const RunRequest& request);
    /// Ticks these alone, unless the user has changed a tick since the list was last filled.
    void suggest(const std::vector<FreeParameter>& free);
    /// Throws InputError for a bound that cannot be.
    std::vector<FreeParameter> ticked() const;

private:
    std::vector<std::pair<Parameter, QTreeWidgetItem*>> m_rows;
    bool m_touched = false;
};

} // namespace plumb
