#include "ui/widgets/collapsible_section.h"

#include "ui/widgets/layouts.h"
#include "ui/widgets/theme.h"

#include <QToolButton>

namespace plumb {

CollapsibleSection::CollapsibleSection(const QString& title, QWidget* contents, bool open, Rank rank)
    : m_heading(new QToolButton) {
    setObjectName(title);
    m_heading->setProperty("role", rank == Rank::Top ? "section" : "group");
    m_heading->setText(rank == Rank::Top ? title : title.toUpper());
    m_heading->setCheckable(true);
    setFocusProxy(m_heading);
    m_heading->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_heading->setIconSize({14, 14});
    m_heading->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);

    makeLayout<QVBoxLayout>({m_heading, contents}, this, 0);
    if (rank == Rank::Top)
        contents->setContentsMargins(10, 2, 8, 8);

    const auto fold = [this, contents](bool shown) {
        m_heading->setIcon(theme().icon(shown ? "unfolded" : "folded"));
        contents->setVisible(shown);
    };
    m_heading->setChecked(open);
    fold(open);
    connect(m_heading, &QToolButton::toggled, this, fold);
}

void CollapsibleSection::setOpen(bool open) {
    m_heading->setChecked(open);
}

} // namespace plumb
