#include "ui/editors/free_parameter_list.h"

#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/text_field.h"

#include <QHeaderView>

#include <algorithm>

namespace plumb {

FreeParameterList::FreeParameterList() {
    setObjectName("Free parameters");
    setAccessibleName(tr("Free parameters"));
    setToolTip(
        plainTextToolTip(tr("Tick those that the search may move; with none ticked, it chooses. Double-click "
                            "a bound to change it.")));
    setHeaderLabels({tr("Free parameters"), tr("From"), tr("To")});
    setIndentation(12);
    setEditTriggers(NoEditTriggers);
    setSelectionBehavior(SelectItems);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    connect(this, &QTreeWidget::itemActivated, this, [this](QTreeWidgetItem* item, int column) {
        if (column > 0 && item->parent() != nullptr)
            editItem(item, column);
    });
    connect(this, &QTreeWidget::itemChanged, this, [this] { m_editedByUser = true; });
}

void FreeParameterList::listParameters(const RunRequest& request) {
    const std::vector<FreeParameter> movable = movableParameters(request);
    if (std::ranges::equal(movable, m_rows, {}, &FreeParameter::key,
                           [](const auto& row) { return row.first.key; }))
        return;
    clear();
    m_rows.clear();
    QTreeWidgetItem* group = nullptr;
    for (const FreeParameter& free : movable) {
        const Parameter parameter = findParameter(request.parameters(), free.key);
        if (const QString title =
                toQString(capitalized(free.key.substr(0, free.key.find('.'))) + ": " + parameter.group);
            group == nullptr || group->text(0) != title) {
            group = new QTreeWidgetItem(this, {title});
            group->setFlags(group->flags() | Qt::ItemIsAutoTristate);
            group->setFirstColumnSpanned(true);
            group->setExpanded(topLevelItemCount() == 1);
        }
        auto* item = new QTreeWidgetItem(group, {toQString(parameter.label + ' ' + parameter.symbol),
                                                 toQString(formatValue(parameter, free.bounds.low)),
                                                 toQString(formatValue(parameter, free.bounds.high))});
        item->setFlags(item->flags() | Qt::ItemIsEditable);
        item->setCheckState(0, Qt::Unchecked);
        item->setToolTip(0, plainTextToolTip(toQString(parameter.help)));
        m_rows.emplace_back(parameter, item);
    }
    m_editedByUser = false;
}

void FreeParameterList::suggest(const std::vector<FreeParameter>& free) {
    if (m_editedByUser)
        return;
    for (const auto& [parameter, item] : m_rows)
        item->setCheckState(0,
                            contains(free, parameter.key, &FreeParameter::key) ? Qt::Checked : Qt::Unchecked);
    for (int place = 0; place < topLevelItemCount() && !free.empty(); ++place)
        topLevelItem(place)->setExpanded(topLevelItem(place)->checkState(0) != Qt::Unchecked);
    m_editedByUser = false;
}

std::vector<FreeParameter> FreeParameterList::checkedItems() const {
    std::vector<FreeParameter> free;
    for (const auto& [parameter, item] : m_rows)
        if (item->checkState(0) == Qt::Checked) {
            const Range bounds{TextField::parseNumber(item->text(1).toStdString(), parameter.unit),
                               TextField::parseNumber(item->text(2).toStdString(), parameter.unit)};
            checkBounds(parameter, bounds);
            free.push_back({parameter.key, bounds});
        }
    return free;
}

} // namespace plumb
