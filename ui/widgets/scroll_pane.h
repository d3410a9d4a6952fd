// A frameless scroll area that resizes its contents to fill it whenever they fit.
#pragma once

#include <QScrollArea>

namespace plumb {

class ScrollPane : public QScrollArea {
public:
    explicit ScrollPane(QWidget* contents = nullptr) {
        setWidget(contents);
        setWidgetResizable(true);
        setFrameShape(NoFrame);
    }
};

} // namespace plumb
