#pragma once

#include "ui/document/document.h"
#include "ui/views/view.h"

namespace plumb {

class FigureTable;
class ShapeChart;
class TextField;

/// How often the curve takes each shape, beside how often it has in history.
class ShapesView : public View {
    Q_OBJECT

public:
    explicit ShapesView(Document& document);

private:
    QString draw() override;

    ShapeChart* m_chart;
    FigureTable* m_table;
};

} // namespace plumb
