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

/// Finds any page, input or criterion by some of its words, and goes there.
class GoToBox : public QLineEdit {
    Q_OBJECT

public:
    GoToBox(const Document& document, ViewTabs& views, InputPanel& inputs);

    QSize sizeHint() const override;

signals:
    /// Just before it goes to a page, or to an input, which must then be in sight.
    void leaving(bool forAnInput);

private:
    struct Destination {
        QString title;
        /// Shown after the title.
        QString kind;
        /// Further words that find it, such as its key.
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
