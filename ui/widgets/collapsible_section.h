// A heading that the user clicks to collapse or expand the widget beneath it.
#pragma once

#include <QWidget>

class QToolButton;

namespace plumb {

class CollapsibleSection : public QWidget {
    Q_OBJECT

public:
    /// A Top section indents its contents. A Group, for use inside one, has its title in capitals.
    enum class Rank { Top, Group };

    CollapsibleSection(const QString& title, QWidget* contents, bool open = true, Rank rank = Rank::Top);

    void setOpen(bool open);

private:
    QToolButton* m_heading;
};

} // namespace plumb
