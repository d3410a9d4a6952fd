// Lists the project's candidates, each with its color and its score, and selects the current one.
#pragma once

#include "ui/document/document.h"

#include <QTreeWidget>

namespace plumb {

class CandidateList : public QTreeWidget {
    Q_OBJECT

public:
    explicit CandidateList(Document& document);

    /// Opens an inline editor on the current candidate's name.
    void renameCurrent();

private:
    void refresh();

    Document& m_document;
};

} // namespace plumb
