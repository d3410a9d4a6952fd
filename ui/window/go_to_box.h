// Declares the search box that finds a page, input or criterion by some of its words, and goes there.
#pragma once

#include "ui/document/document.h"

#include <QLineEdit>
#include <QString>

#include <functional>
#include <vector>

class QCompleter;
class QStandardItemModel;

namespace plumb {

class InputPanel;
class ViewTabs;

class GoToBox : public QLineEdit {
    Q_OBJECT

public:
    GoToBox(const Document& document, ViewTabs& views, InputPanel& inputs);

    QSize sizeHint() const override;

signals:
    /// Emitted just before navigating. If `forAnInput` is true, the receiver must show the input panel.
    void leaving(bool forAnInput);

private:
    struct Destination {
        QString title;
        /// The kind of destination, which is shown after the title.
        QString kind;
        /// Additional words that match the destination but are not shown, such as its key.
        QString alias;
        std::function<void()> go;
    };

    std::vector<Destination> destinations();
    void listMatches(const QString& typed);
    void goTo(int match);

    const Document& m_document;
    ViewTabs& m_views;
    InputPanel& m_inputs;
    QStandardItemModel* m_list;
    QCompleter* m_completer;
    std::vector<Destination> m_matches;
};

} // namespace plumb
