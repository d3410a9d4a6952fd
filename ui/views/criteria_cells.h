#pragma once

#include <QModelIndex>
#include <QString>
#include <QWidget>

namespace plumb {

class CriteriaTable;

/// That of a family's heading in the table.
int headingHeight(const QWidget& table);
/// The title, with the further run that its row comes from.
QString wholeTitleAt(const QModelIndex& title);
/// Has the table draw its cells below the headings, its titles whole, and its margins as bars.
void installCells(CriteriaTable& table);

} // namespace plumb
