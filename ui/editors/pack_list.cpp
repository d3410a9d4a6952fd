#include "ui/editors/pack_list.h"

#include "core/text/algorithms.h"
#include "ui/document/qt_text.h"
#include "ui/editors/pack_dialog.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/theme.h"

#include <QCheckBox>
#include <QDialog>
#include <QToolButton>

namespace plumb {

PackList::PackList(Document& document)
    : m_document(document), m_rows(new QVBoxLayout),
      m_complete(new QCheckBox(tr("Make the further runs that criteria need"))) {
    m_complete->setObjectName("complete");
    m_complete->setToolTip(
        plainTextToolTip(tr("Judges each criterion from its own start and to its own horizon. Without "
                            "it, a criterion that this run cannot answer is not judged.")));
    connect(m_complete, &QCheckBox::clicked, this, [this](bool complete) {
        runAndShowErrors(this, [&] {
            m_document.edit(tr("Change Further Runs"),
                            [&](RunRequest& request) { request.complete = complete; });
        });
        refresh();
    });
    auto* load = makeButton({tr("Load pack…")}, this, [this] {
        const QString file = askOpenFileName(this, tr("Load Criteria Pack"), tr("Criteria packs (*.toml)"));
        if (!file.isEmpty())
            runAndShowErrors(this, [&] { loadPack(file); });
    });
    m_rows->setSpacing(0);
    makeLayout<QVBoxLayout>({m_rows, {load, 0, Qt::AlignLeft}, m_complete}, this);
    for (const std::string& name : presetPackNames())
        addRow(plumb::loadPack(name));
}

void PackList::addRow(const Pack& pack) {
    const bool namesake = contains(m_listedPacks, pack.id, &Pack::id);
    auto* box =
        new QCheckBox(toQString(pack.title).replace('&', "&&") + (namesake ? tr(" (own copy)") : QString()));
    box->setObjectName(toQString(pack.id));
    box->setToolTip(plainTextToolTip(
        tr("%1: %2 criteria.\n%3")
            .arg(toQString(pack.id), QString::number(pack.criteria.size()),
                 toQString(pack.criteria.empty() ? pack.refusal : pack.criteria.front().source))));
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(box, &QCheckBox::clicked, this, [this, pack](bool used) {
        runAndShowErrors(this, [&] { setUsed(pack, used); });
        refresh();
    });
    auto* edit = new QToolButton;
    edit->setObjectName(toQString("edit " + pack.id));
    edit->setIcon(theme().icon("edit"));
    edit->setAutoRaise(true);
    edit->setToolTip(tr("Read this pack, or edit a copy of it"));
    edit->setAccessibleName(tr("Edit %1").arg(toQString(pack.id)));
    connect(edit, &QToolButton::clicked, this, [this, pack] {
        if (PackDialog dialog(pack, this); dialog.exec() == QDialog::Accepted)
            runAndShowErrors(this, [&] { setUsed(dialog.pack(), true); });
    });
    m_rows->addLayout(makeLayout<QHBoxLayout>({{box, 1}, edit}));
    m_boxes.push_back(box);
    m_listedPacks.push_back(pack);
}

void PackList::refresh() {
    m_complete->setChecked(m_document.request().complete);
    m_complete->setVisible(m_document.request().hasModel());
    const std::vector<Pack>& used = m_document.request().packs;
    for (const std::vector<Pack>* packs : {&used, &m_document.current().unused.packs})
        for (const Pack& pack : *packs)
            if (!contains(m_listedPacks, pack))
                addRow(pack);
    for (size_t row = 0; row < m_listedPacks.size(); ++row)
        m_boxes[row]->setChecked(contains(used, m_listedPacks[row]));
}

void PackList::loadPack(const QString& file) {
    setUsed(parsePack(readTextFile(toPath(file), kSettingsFileLimitMb), file.toStdString()), true);
}

void PackList::setUsed(const Pack& pack, bool used) {
    m_document.editWithUnused(tr("Change Criteria"), [&](RunRequest& request, UnusedInputs& unused) {
        setPackUsed(request, unused, pack, used);
    });
}

} // namespace plumb
