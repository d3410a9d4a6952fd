// The New, Open and Save commands, with their dialogs and the list of recent files.
#pragma once

#include "ui/document/document.h"

class QMenu;

namespace plumb {

/// Each command shows its own errors, and returns false if it failed or the user canceled.
class ProjectFiles : public QObject {
    Q_OBJECT

public:
    ProjectFiles(Document& document, QWidget* window);

    bool startNew();
    bool askAndOpen();
    bool open(const QString& file);
    /// Saves to the project's file, or calls saveAs() if there is none or it is read-only.
    bool save();
    bool saveAs();
    /// Writes a zip of the saved project and its imported scenarios, for an auditor.
    bool saveSelfContainedCopy();
    /// Offers to save or discard any unsaved changes. Returns whether the project may now be closed.
    bool confirmClose();
    /// Offers to save the project if it is modified or has never been saved. Returns whether it is now saved.
    bool ensureSaved();

    /// Replaces the menu's actions with one for each recently used project.
    void listRecent(QMenu& menu);

private:
    bool saveTo(const QString& file);
    void commitPendingEdit();
    void addToRecentFiles();

    Document& m_document;
    QWidget* m_window;
};

} // namespace plumb
