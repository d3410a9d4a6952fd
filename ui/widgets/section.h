#pragma once

// A heading that the user clicks to collapse or expand the widget beneath it.

#include <QWidget>

class QToolButton;

namespace plumb {

class Section : public QWidget {
    Q_OBJECT

public:
    enum class Rank { Top, Group };

    Section(const QString& title, QWidget* contents, bool open = true, Rank rank = Rank::Top);

    void setOpen(bool open);

private:
    QToolButton* m_heading;
};

} // namespace plumb
