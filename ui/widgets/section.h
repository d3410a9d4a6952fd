#pragma once

#include <QWidget>

class QToolButton;

namespace plumb {

/// A heading that folds its contents away.
class Section : public QWidget {
    Q_OBJECT

public:
    enum class Rank { Section, Group };

    Section(const QString& title, QWidget* contents, bool open = true, Rank rank = Rank::Section);

    void setOpen(bool open);

private:
    QToolButton* m_heading;
};

} // namespace plumb
