#include "ui/editors/candidate_list.h"

#include "core/studies/result_tables.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/theme.h"

#include <QHeaderView>
#include <QPainter>
#include <QPixmap>
#include <QTreeWidgetItem>

#include <algorithm>

namespace plumb {
namespace {

QIcon swatch(const QColor& color) {
    QPixmap image(48, 48);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    painter.drawEllipse(image.rect().adjusted(8, 8, -8, -8));
    QIcon icon(image);
    icon.addPixmap(image, QIcon::Selected);
    return icon;
}

} // namespace

CandidateList::CandidateList(Document& document) : m_document(document) {
    setObjectName("Candidates");
    setAccessibleName(tr("Candidates"));
    setColumnCount(2);
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setEditTriggers(NoEditTriggers);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);

    connect(this, &QTreeWidget::currentItemChanged, this,
            [this](QTreeWidgetItem* item) { m_document.select(indexOfTopLevelItem(item)); });
    connect(this, &QTreeWidget::itemDoubleClicked, this, &CandidateList::renameCurrent);
    connect(this, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem* item) {
        if (const QString name = item->text(0).trimmed(); !name.isEmpty())
            m_document.renameCandidate(indexOfTopLevelItem(item), name.toStdString());
        refresh();
    });
    connect(&document, &Document::changed, this, &CandidateList::refresh);
    connect(&document, &Document::resultChanged, this, &CandidateList::refresh);
    connect(&Theme::instance(), &Theme::changed, this, &CandidateList::refresh);
    refresh();
}

void CandidateList::renameCurrent() {
    editItem(currentItem(), 0);
}

void CandidateList::refresh() {
    const QSignalBlocker quiet(this);
    const auto count = static_cast<int>(m_document.entries().size());
    while (topLevelItemCount() > count)
        delete takeTopLevelItem(count);
    for (int row = 0; row < count; ++row) {
        const Document::Entry& entry = m_document.entries()[static_cast<size_t>(row)];
        if (row == topLevelItemCount()) {
            addTopLevelItem(new QTreeWidgetItem);
            topLevelItem(row)->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsEditable);
        }
        QTreeWidgetItem& item = *topLevelItem(row);
        // Touching the name would throw away a rename that is being typed.
        if (state() != EditingState || item.text(0).isEmpty()) {
            item.setText(0, toQString(entry.name));
            item.setIcon(0, swatch(theme().paletteColor(entry.color)));
            item.setToolTip(0, plainTextToolTip(
                                   toQString(describeRun(entry.request) + '\n' + provenance(entry.request))));
        }
        const OverallVerdict verdict = m_document.showsInputsOf(entry)
                                           ? overallVerdict(*m_document.shownOutputOf(entry.id))
                                           : OverallVerdict{.brief = "…"};
        item.setText(1, toQString(verdict.brief));
        item.setToolTip(1, plainTextToolTip(toQString(verdict.full)));
        item.setForeground(1, theme().toneColor(verdict.tone));
        if (const FinalChoice& chosen = m_document.record().chosen;
            chosen.run && chosen.run->candidate == entry.key) {
            const bool isCurrent =
                whyOutdated(chosen, {entry.key, entry.request, m_document.resultOf(entry.id).get()}).empty();
            item.setText(1, (isCurrent ? tr("★ chosen  ") : tr("☆ outdated  ")) + item.text(1));
        }
        item.setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
    }
    if (currentIndex().row() != m_document.currentIndex())
        setCurrentItem(topLevelItem(m_document.currentIndex()));
    ensurePolished();
    setFixedHeight(std::min(count, 5) * sizeHintForRow(0) + 2 * frameWidth() + 2);
}

} // namespace plumb
