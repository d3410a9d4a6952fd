#pragma once

#include <QScrollArea>

namespace plumb {

/// A scroll area without a frame, whose contents fill it wherever they fit.
class ScrollPane : public QScrollArea {
public:
    explicit ScrollPane(QWidget* contents = nullptr) {
        setWidget(contents);
        setWidgetResizable(true);
        setFrameShape(NoFrame);
    }
};

} // namespace plumb
