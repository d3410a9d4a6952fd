// Builds rows and columns of widgets, and scrolling panes.
#pragma once

#include <QBoxLayout>
#include <QScrollArea>

namespace plumb {

/// Empty space in a row or column, which grows by this stretch factor.
struct Spacer {
    int stretch = 0;
};

/// A widget, a nested layout or a spacer. The constructors are implicit, so that a list can mix all three.
struct LayoutItem {
    // NOLINTBEGIN(google-explicit-constructor)
    LayoutItem(QWidget* item, int factor = 0, Qt::Alignment side = {})
        : widget(item), stretch(factor), alignment(side) {}
    LayoutItem(QLayout* item, int factor = 0) : layout(item), stretch(factor) {}
    LayoutItem(Spacer spacer) : stretch(spacer.stretch) {}
    // NOLINTEND(google-explicit-constructor)

    QWidget* widget = nullptr;
    QLayout* layout = nullptr;
    int stretch;
    Qt::Alignment alignment;
};

inline void addToLayout(QBoxLayout& box, std::initializer_list<LayoutItem> items) {
    for (const LayoutItem& item : items)
        if (item.widget != nullptr)
            box.addWidget(item.widget, item.stretch, item.alignment);
        else if (item.layout != nullptr)
            box.addLayout(item.layout, item.stretch);
        else
            box.addStretch(item.stretch);
}

/// Returns a new layout without margins, installed on `owner` if given. A `spacing` of -1 is the default.
template <class Box>
Box* makeLayout(std::initializer_list<LayoutItem> items, QWidget* owner = nullptr, int spacing = -1) {
    auto* box = new Box(owner);
    box->setContentsMargins(0, 0, 0, 0);
    box->setSpacing(spacing);
    addToLayout(*box, items);
    return box;
}

inline void retainSizeWhenHidden(QWidget& widget) {
    QSizePolicy policy = widget.sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    widget.setSizePolicy(policy);
}

/// A frameless scroll area that resizes its contents to fill it whenever they fit.
class ScrollPane : public QScrollArea {
public:
    explicit ScrollPane(QWidget* contents = nullptr) {
        setWidget(contents);
        setWidgetResizable(true);
        setFrameShape(NoFrame);
    }
};

} // namespace plumb
