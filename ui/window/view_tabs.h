#pragma once

#include "ui/document/document.h"
#include "ui/views/view.h"

#include <QTabWidget>

namespace plumb {

/// The views, each showing the current candidate's result.
class ViewTabs : public QTabWidget {
    Q_OBJECT

public:
    explicit ViewTabs(Document& document);

private:
    void add(View* view, const QString& name, const QString& title);
    void refresh();
    void presentAll();

    Document& m_document;
    std::shared_ptr<const Shown> m_shown;
};

} // namespace plumb
