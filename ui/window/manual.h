// A dialog that shows the user manual: the pages of docs/ that are embedded in the program.
#pragma once

#include <QDialog>

namespace plumb {

class Manual : public QDialog {
    Q_OBJECT

public:
    explicit Manual(QWidget* parent);
};

} // namespace plumb
