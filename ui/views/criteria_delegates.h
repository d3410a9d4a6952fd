// The item delegates that draw the cells of a CriteriaTable.
#pragma once

#include <QModelIndex>
#include <QWidget>

namespace plumb {

class CriteriaTable;

int headingHeight(const QWidget& table);
/// Returns the criterion's title, followed by the supplementary run that its row comes from, if any.
QString fullTitleAt(const QModelIndex& title);
/// Installs delegates that leave room for group headings, wrap titles and draw margins as bars.
void installCriteriaDelegates(CriteriaTable& table);

} // namespace plumb
