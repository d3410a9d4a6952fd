#pragma once

#include <QDialog>

namespace plumb {

/// The user's pages of docs/, which the program carries with it.
class Manual : public QDialog {
    Q_OBJECT

public:
    explicit Manual(QWidget* parent);
};

} // namespace plumb
