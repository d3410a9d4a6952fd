#include "ui/editors/c1_editor.h"

#include "ui/document/qt_text.h"
#include "ui/files/reserve_files.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/layouts.h"

#include <QCheckBox>
#include <QMessageBox>

#include <optional>

namespace plumb {

namespace {

class C1Row : public LiteralParameterRow {
public:
    using LiteralParameterRow::LiteralParameterRow;

private:
    void change(RunRequest& request, const Value& value) const override {
        ensureC1Inputs(request).method.at(parameter().key) = value;
    }
};

} // namespace

C1Editor::C1Editor(Document& document)
    : m_document(document), m_keepWithRun(new QCheckBox(tr("Keep with the run, and in the memo"))),
      m_holdings(wrappingLabel("muted")) {
    m_keepWithRun->setObjectName("keep c1");
    m_keepWithRun->setToolTip(
        plainTextToolTip(tr("Any edit here ticks it. Before you untick it, Plumbline asks whether to "
                            "discard your edits and holdings.")));
    connect(m_keepWithRun, &QCheckBox::clicked, this, [this](bool kept) {
        if (!kept && m_document.request().c1 != defaultC1Inputs() &&
            QMessageBox::question(
                this, "Plumbline", tr("Discard your holdings and your changes to the C-1 method?"),
                QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Cancel) != QMessageBox::Discard)
            return refresh();
        runAndShowErrors(this, [&] {
            m_document.edit(tr("Change C-1"), [&](RunRequest& request) {
                request.c1 = kept ? std::optional(defaultC1Inputs()) : std::nullopt;
            });
        });
        refresh();
    });
    auto* load = makeButton({tr("Load holdings…")}, this, [this] { askAndLoadHoldings(m_document, this); });
    for (const Parameter& parameter : c1Parameters())
        m_rows.push_back(new C1Row(parameter, document));

    makeLayout<QVBoxLayout>({m_keepWithRun, groupRows(m_rows), m_holdings, {load, 0, Qt::AlignLeft}}, this);
}

void C1Editor::refresh() {
    const std::optional<C1Inputs>& kept = m_document.request().c1;
    const C1Inputs inputs = kept.value_or(defaultC1Inputs());
    m_keepWithRun->setChecked(kept.has_value());
    m_holdings->setText(
        inputs.holdings.empty()
            ? tr("Holdings are a table of designations and amounts, with their issuers if you have them.")
            : tr("Holdings from %1.").arg(toQString(inputs.source)));
    for (ParameterRow* row : m_rows)
        row->refresh(inputs.method);
}

} // namespace plumb
