#include "ui/editors/contract_list.h"

#include "ui/document/qt_text.h"
#include "ui/editors/contract_editor.h"
#include "ui/files/reserve_files.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/text_field.h"

#include <QCheckBox>
#include <QComboBox>
#include <QHBoxLayout>
#include <QPushButton>
#include <QSizePolicy>
#include <QVBoxLayout>
#include <QVariant>
#include <fmt/format.h>

#include <algorithm>

namespace plumb {

ContractList::ContractList(Document& document)
    : m_document(document), m_column(new QVBoxLayout), m_edited(comboBox(tr("Contract to edit"), {})),
      m_editor(new ContractEditor(document)) {
    auto* load = new QPushButton(tr("Load contract…"));
    connect(load, &QPushButton::clicked, this, [this] { askAndAddContract(m_document, this); });
    auto* attach = new QPushButton(tr("Attach results…"));
    attach->setToolTip(plainTip(tr("From your own projection system: a column of scenario numbers, and one "
                                   "for each block of business, where higher is worse.")));
    connect(attach, &QPushButton::clicked, this, [this] { askAndAttachResults(m_document, this); });
    ignoreWheel(m_edited);
    m_edited->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(m_edited, &QComboBox::activated, this, &ContractList::refresh);

    auto* buttons = new QHBoxLayout;
    buttons->addWidget(load);
    buttons->addWidget(attach);
    m_column->setSpacing(2);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addLayout(m_column);
    layout->addLayout(buttons);
    layout->addWidget(m_edited);
    layout->addWidget(m_editor);
}

std::vector<ContractList::Offer> ContractList::offers() const {
    const RunRequest& request = m_document.request();
    std::vector<Contract> contracts = presetContracts();
    for (const Contract& contract : request.contracts)
        if (const auto preset = std::ranges::find(contracts, contract.name, &Contract::name);
            preset != contracts.end())
            *preset = contract;
        else
            contracts.push_back(contract);
    std::vector<Offer> all;
    for (const Contract& contract : contracts) {
        const ContractKind& kind = contract.kind();
        const bool edited = contract.name == contract.base && contract != presetContract(contract.base);
        all.push_back({contract.name, qs(contract.name) + (edited ? tr(" (edited)") : QString()),
                       qs(fmt::format("{}. It is hurt by {}.", kind.title, kind.hurtBy)),
                       std::ranges::count(request.contracts, contract) > 0});
    }
    for (const ResultBlock& block : request.blocks) {
        std::erase_if(all, [&](const Offer& offer) { return offer.name == block.name; });
        all.push_back({block.name, tr("%1 (your results)").arg(qs(block.name)),
                       tr("From %1.").arg(qs(block.source)), true});
    }
    return all;
}

void ContractList::showOffers() {
    while (m_boxes.size() < m_offered.size()) {
        auto* box = new QCheckBox;
        box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        connect(box, &QCheckBox::clicked, this, [this, place = m_boxes.size()](bool used) {
            reportingErrors(this, [&] { use(std::string(m_offered.at(place).name), used); });
            showOffers();
        });
        m_column->addWidget(box);
        m_boxes.push_back(box);
    }
    for (size_t place = 0; place < m_boxes.size(); ++place) {
        const Offer offer = place < m_offered.size() ? m_offered[place] : Offer();
        QCheckBox& box = *m_boxes[place];
        box.setVisible(!offer.name.empty());
        box.setObjectName(qs("use " + offer.name));
        box.setText(QString(offer.label).replace('&', "&&"));
        box.setToolTip(
            plainTip(offer.tip + tr("\nUnticking it drops it with any edits, which only Undo brings back.")));
        box.setChecked(offer.used);
    }
}

void ContractList::use(const std::string& name, bool used) {
    m_document.edit(tr("Change Contracts"), [&](RunRequest& request) {
        std::erase_if(request.contracts, [&](const Contract& contract) { return contract.name == name; });
        std::erase_if(request.blocks, [&](const ResultBlock& block) { return block.name == name; });
        if (!used)
            return;
        request.contracts.push_back(presetContract(name));
        const std::vector<std::string> presets = presetContractNames();
        std::ranges::stable_sort(request.contracts, {}, [&](const Contract& contract) {
            return std::ranges::find(presets, contract.name);
        });
    });
}

void ContractList::refresh() {
    if (std::vector<Offer> now = offers(); now != m_offered) {
        m_offered = std::move(now);
        showOffers();
        const QVariant edited = m_edited->currentData();
        m_edited->clear();
        for (const Contract& contract : m_document.request().contracts)
            m_edited->addItem(tr("Terms of %1").arg(qs(contract.name)), qs(contract.name));
        m_edited->setCurrentIndex(std::max(0, m_edited->findData(edited)));
    }
    m_edited->setVisible(m_edited->count() > 0);
    m_editor->setVisible(m_edited->count() > 0);
    if (m_edited->count() > 0)
        m_editor->refresh(m_edited->currentData().toString().toStdString());
}

} // namespace plumb
