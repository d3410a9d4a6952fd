#pragma once

#include "ui/document/document.h"

#include <QTreeWidget>

namespace plumb {

/// The project's candidates, each with its colour and its score.
class CandidateList : public QTreeWidget {
    Q_OBJECT

public:
    explicit CandidateList(Document& document);

    void renameCurrent();

private:
    void refresh();

    Document& m_document;
};

} // namespace plumb
