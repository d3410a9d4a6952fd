#include "ui/editors/input_panel.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/section.h"

#include <QVBoxLayout>

namespace plumb {

InputPanel::InputPanel(Document& document)
    : m_document(document), m_start(new StartEditor(document)), m_size(new SizeEditor(document)),
      m_packs(new PackList(document)), m_startSection(new Section(tr("Starting conditions"), m_start)) {
    auto* body = new QWidget;
    auto* layout = new QVBoxLayout(body);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(m_startSection);
    layout->addWidget(new Section(tr("Run size"), m_size));
    layout->addWidget(new Section(tr("Criteria packs"), m_packs, false));
    for (const Parameter& choice : modelChoices()) {
        m_parameters.push_back(new ParameterEditor(choice, document));
        layout->addWidget(new Section(capitalised(qs(choice.key).section('.', 0, 0)), m_parameters.back(),
                                      m_parameters.size() == 1));
    }
    layout->addStretch();
    setWidget(body);
    setWidgetResizable(true);
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&document, &Document::changed, this, &InputPanel::refresh);
    refresh();
}

StartEditor& InputPanel::revealStart() {
    m_startSection->setOpen(true);
    ensureWidgetVisible(m_startSection);
    return *m_start;
}

void InputPanel::refresh() {
    m_start->refresh();
    m_size->refresh();
    m_packs->refresh();
    Notices notices;
    const Generator generator(m_document.request().simulation, bundledHistory(), notices);
    for (ParameterEditor* editor : m_parameters)
        editor->refresh(generator.parameters());
}

} // namespace plumb
