// A checklist of the parameters that a search may move, with their bounds.
#pragma once

#include "core/calibrate/free_parameters.h"

#include <QTreeWidget>

namespace plumb {

class FreeParameterList : public QTreeWidget {
    Q_OBJECT

public:
    FreeParameterList();

    /// Lists the request's movable parameters, unchecked. Does nothing if the same ones are already listed.
    void listParameters(const RunRequest& request);
    /// Checks exactly the parameters in `free`, unless the user has edited the list since it was filled.
    void suggest(const std::vector<FreeParameter>& free);
    /// Returns the checked parameters with their bounds. Throws InputError if a bound is invalid.
    std::vector<FreeParameter> checkedItems() const;

private:
    std::vector<std::pair<Parameter, QTreeWidgetItem*>> m_rows;
    bool m_editedByUser = false;
};

} // namespace plumb
