#include "ui/editors/size_editor.h"

#include "ui/document/qt_text.h"

#include <QGridLayout>

namespace plumb {

SizeEditor::SizeEditor(Document& document) : m_document(document), m_problem(new ProblemLabel) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setHorizontalSpacing(4);
    grid->setVerticalSpacing(1);
    int column = 0;
    const auto addField = [&](const QString& name, const QString& help,
                              void (*set)(Simulation&, std::int64_t)) {
        auto* field = new TextField(name, help, *m_problem, [this, name, set](const std::string& text) {
            m_document.edit(tr("Change %1").arg(name), [&](RunRequest& request) {
                set(request.simulation, TextField::wholeNumberIn(text));
            });
        });
        field->setAlignment(Qt::AlignCenter);
        grid->addWidget(plainLabel(name, "muted"), 0, column, Qt::AlignHCenter);
        grid->addWidget(field, 1, column++);
        return field;
    };
    m_scenarios =
        addField(tr("Scenarios"), tr("From 1 to 100,000. More scenarios narrow the sampling intervals."),
                 setScenarios);
    m_years = addField(tr("Years"), tr("The horizon, from 1 to 100 years."), setYears);
    m_seed = addField(tr("Seed"),
                      tr("Picks the random numbers. Candidates with the same seed share their shocks, so "
                         "a difference between them is never noise."),
                      setSeed);
    grid->addWidget(m_problem, 2, 0, 1, column);
}

void SizeEditor::refresh() {
    const Simulation& simulation = m_document.request().simulation;
    m_problem->dismiss();
    m_scenarios->showValue(qs(formatCount(simulation.scenarios)));
    m_years->showValue(QString::number(simulation.months / 12.0, 'g', 4));
    m_seed->showValue(QString::number(simulation.seed));
}

} // namespace plumb
