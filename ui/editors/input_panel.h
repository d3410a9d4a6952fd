#pragma once

#include "ui/editors/pack_list.h"
#include "ui/editors/parameter_editor.h"
#include "ui/editors/size_editor.h"
#include "ui/editors/source_editor.h"
#include "ui/editors/start_editor.h"
#include "ui/widgets/scroll_pane.h"

#include <QPointer>

class QPushButton;

namespace plumb {

class C1Editor;
class ContractList;
class Section;

/// All the inputs of the current candidate, in sections.
class InputPanel : public ScrollPane {
    Q_OBJECT

public:
    /// Something that the user can be taken to.
    struct Place {
        /// "Rates › Long rate › Mean reversion point τ₁".
        QString title;
        QPointer<QWidget> widget;
    };

    explicit InputPanel(Document& document);

    /// The sections, parameters and buttons that the candidate has now.
    std::vector<Place> places();
    /// Unfolds what holds it, scrolls to it and gives it the focus.
    void reveal(QWidget& widget);

    /// Unfolded and in view, since it is where the outcome of a paste or an import is told.
    StartEditor& revealStart();
    SourceEditor& source() { return *m_source; }
    PackList& packs() { return *m_packs; }

private:
    void refresh();

    Document& m_document;
    StartEditor* m_start;
    SizeEditor* m_size;
    PackList* m_packs;
    ContractList* m_contracts;
    C1Editor* m_c1;
    SourceEditor* m_source;
    Section* m_startSection;
    Section* m_sourceSection;
    QWidget* m_correlations = nullptr;
    QPushButton* m_transitions = nullptr;
    std::map<ParameterEditor*, Section*> m_parameters;
};

} // namespace plumb
