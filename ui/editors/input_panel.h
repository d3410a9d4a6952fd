// The scrolling panel that holds all the inputs of the current candidate, in collapsible sections.
#pragma once

#include "ui/editors/pack_list.h"
#include "ui/editors/parameter_editor.h"
#include "ui/editors/size_editor.h"
#include "ui/editors/source_editor.h"
#include "ui/editors/start_editor.h"
#include "ui/widgets/layouts.h"

#include <QPointer>

class QPushButton;

namespace plumb {

class C1Editor;
class ContractList;
class CollapsibleSection;

class InputPanel : public ScrollPane {
    Q_OBJECT

public:
    struct JumpTarget {
        /// The path to the control, such as "Rates › Long rate › Mean reversion point τ₁".
        QString title;
        QPointer<QWidget> widget;
    };

    explicit InputPanel(Document& document);

    /// Returns the sections, fields, parameters and buttons that apply to the current candidate.
    std::vector<JumpTarget> jumpTargets();
    /// Expands the sections that contain `widget`, scrolls to it and gives it the focus.
    void reveal(QWidget& widget);

    /// Expands, scrolls to and returns the start editor, which reports the outcome of a paste or import.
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
    CollapsibleSection* m_startSection;
    CollapsibleSection* m_sourceSection;
    QWidget* m_correlations = nullptr;
    QPushButton* m_transitions = nullptr;
    QPushButton* m_ordinary = nullptr;
    bool m_showsReplay = false;
    std::map<ParameterEditor*, CollapsibleSection*> m_parameters;
};

} // namespace plumb
