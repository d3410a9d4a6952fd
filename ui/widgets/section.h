#pragma once

#include <QWidget>

class QToolButton;

namespace plumb {

/// A heading that folds its contents away.
class Section : public QWidget {
    Q_OBJECT

public:
    Section(const QString& title, QWidget* contents, bool open = true);

    void setOpen(bool open);

private:
    QToolButton* m_heading;
};

} // namespace plumb
