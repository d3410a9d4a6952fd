#pragma once

#include "ui/document/document.h"

class QMenu;

namespace plumb {

/// New, open and save as the user meets them: dialogs, the question about unsaved work, recent files.
/// Each returns whether it went through.
class ProjectFiles : public QObject {
    Q_OBJECT

public:
    ProjectFiles(Document& document, QWidget* window);

    bool startNew();
    bool askAndOpen();
    bool open(const QString& file);
    bool save();
    bool saveAs();
    /// Offers to save unsaved work. False if the user would rather stay.
    bool mayDiscard();
    /// For what rests on the file: offers only to save, or to stay.
    bool ensureSaved();

    void listRecent(QMenu& menu);

private:
    bool saveTo(const QString& file);
    void finishTyping();
    void noteRecent();

    Document& m_document;
    QWidget* m_window;
};

} // namespace plumb
