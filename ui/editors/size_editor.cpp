#include "ui/editors/size_editor.h"

#include "core/io/imports/scenario_numbers.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/dialogs.h"

#include <QComboBox>
#include <QGridLayout>

#include <algorithm>

namespace plumb {

SizeEditor::SizeEditor(Document& document) : m_document(document), m_problem(new ProblemLabel) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setHorizontalSpacing(4);
    grid->setVerticalSpacing(1);
    int column = 0;
    const auto addColumn = [&](TextField* field) {
        field->setAlignment(Qt::AlignCenter);
        grid->addWidget(plainLabel(field->accessibleName(), "muted"), 0, column, Qt::AlignHCenter);
        grid->addWidget(field, 1, column++);
        return field;
    };
    const auto addField = [&](const QString& name, const QString& help,
                              void (*set)(Simulation&, std::int64_t)) {
        return addColumn(new TextField(name, help, *m_problem, [this, name, set](const std::string& text) {
            m_document.edit(tr("Change %1").arg(name), [&](RunRequest& request) {
                set(request.simulation(), TextField::parseInteger(text));
            });
        }));
    };
    m_scenarios =
        addField(tr("Scenarios"), tr("From 1 to 100,000. More scenarios narrow the sampling intervals."),
                 setScenarios);
    m_years = addField(tr("Years"), tr("The horizon, from 1 to 100 years."), setYears);
    m_seed = addField(tr("Seed"),
                      tr("Picks the random numbers. Candidates with the same seed share their shocks, so "
                         "a difference between them is never noise."),
                      setSeed);
    m_subset = new TextField(
        tr("Subset"),
        tr("Judge only this many scenarios, which a picker chooses or you list. Empty for all of them."),
        *m_problem, [this](const std::string& text) {
            const std::int64_t count = text.empty() ? 0 : TextField::parseInteger(text);
            m_document.edit(tr("Change Subset"), [&](RunRequest& request) {
                const auto size = static_cast<int>(std::clamp<std::int64_t>(count, -1, kMaxScenarios + 1));
                request.subset =
                    size != 0 ? std::optional(Subset{size, suggestedPicker(request)}) : std::nullopt;
            });
        });
    m_subset->setPlaceholderText(tr("All"));
    addColumn(m_subset);
    m_picker = makeComboBox(tr("Picker"), toQStringList(kPickerTitles),
                            tr("Each picks anew from these scenarios. For a list that came with a workbook, "
                               "paste its numbers below."));
    ignoreWheel(m_picker);
    connect(m_picker, &QComboBox::activated, this, [this](int index) {
        m_document.edit(tr("Change Picker"), [&](RunRequest& request) {
            if (request.subset)
                request.subset->picker = static_cast<Picker>(index);
        });
    });
    m_listed = new TextField(tr("Scenario numbers"),
                             tr("Type or paste the subset's own numbers, in place of the picker's."),
                             *m_problem, [this](const std::string& text) { setListed(text); });
    m_listed->setPlaceholderText(tr("Or these numbers: 31, 67, 200-204"));
    m_listed->setMaxLength(std::numeric_limits<int>::max());
    grid->addWidget(m_picker, 2, 0, 1, column);
    grid->addWidget(m_listed, 3, 0, 1, column);
    grid->addWidget(m_problem, 4, 0, 1, column);
}

void SizeEditor::setListed(const std::string& text) {
    // Notices about the order are dropped, because the field shows the numbers in their new order.
    Notices ignored;
    m_document.edit(tr("Change Subset"), [&](RunRequest& request) {
        if (!text.empty())
            setListedSubset(request, parseScenarioNumbers(text, ignored));
        else if (request.subset)
            request.subset->numbers.clear();
    });
}

void SizeEditor::refresh() {
    const RunRequest& request = m_document.request();
    const Subset subset = request.subset.value_or(Subset());
    m_problem->dismiss();
    m_scenarios->showValue(toQString(formatCount(request.scenarioCount())));
    m_years->showValue(QString::number(request.months() / 12.0, 'g', 4));
    m_seed->showValue(request.seed() ? QString::number(request.simulation().seed) : QString());
    m_subset->showValue(request.subset ? toQString(formatCount(subset.size)) : QString());
    m_picker->setCurrentIndex(static_cast<int>(subset.picker));
    m_picker->setVisible(request.subset && subset.numbers.empty());
    m_listed->showValue(toQString(join(formatRanges(subset.numbers), ", ")));
    m_listed->setVisible(request.subset.has_value());
    for (TextField* field : {m_scenarios, m_years})
        field->setEnabled(request.hasModel());
    m_seed->setEnabled(request.seed().has_value());
}

} // namespace plumb
