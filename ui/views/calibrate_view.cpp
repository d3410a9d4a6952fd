#include "ui/views/calibrate_view.h"

#include "core/calibrate/default_free_parameters.h"
#include "core/studies/search_studies.h"
#include "core/text/algorithms.h"
#include "ui/document/qt_text.h"
#include "ui/editors/aim_list.h"
#include "ui/editors/free_parameter_list.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/layouts.h"

#include <QCheckBox>
#include <QListWidget>

namespace plumb {
namespace {

enum StartRow { kCandidateStart, kTenLevels, kMonthEnds, kFirstPreset };

} // namespace

CalibrateView::CalibrateView(Document& document)
    : SearchView(document, tr("Search"),
                 tr("The search moves the free parameters as little as it can to meet the ticked criteria "
                    "from the ticked starts, with room for sampling error. It then confirms its answer on a "
                    "fresh seed. Stopping it keeps the best so far.")),
      m_aims(new AimList), m_starts(new QListWidget),
      m_global(new QCheckBox(tr("Search the whole range (takes minutes)"))),
      m_add(new QPushButton(tr("Add as a candidate"))) {
    m_starts->setAccessibleName(tr("Starts"));
    m_starts->addItems({tr("From this candidate's start"), tr("From 20Y levels of 1% to 10% (T5)"),
                        tr("From recent month ends, where possible")});
    for (const Start& start : presetStarts())
        m_starts->addItem(tr("From %1").arg(toQString(formatDate(start.date))));
    for (int row = 0; row < m_starts->count(); ++row)
        m_starts->item(row)->setCheckState(row == kCandidateStart ? Qt::Checked : Qt::Unchecked);
    m_starts->setFixedHeight(4 * m_starts->sizeHintForRow(0) + 6);
    m_global->setObjectName("global");
    m_global->setToolTip(plainTextToolTip(tr("Tries starting points far from the present parameters too.")));
    addToLayout(settings(), {{m_aims, 1}, m_starts, m_global});
    m_add->setObjectName("add fitted");
    m_add->hide();
    actions().addWidget(m_add);
    connect(m_add, &QPushButton::clicked, this, [this] {
        runAndShowErrors(this, [this] { this->document().addCandidate(m_fitted.sourceName(), m_fitted); });
    });
}

QString CalibrateView::draw() {
    m_aims->setPacks(document().request().packs);
    QString whyUnavailable = SearchView::draw();
    if (whyUnavailable.isEmpty() && !isBusy())
        freeParameters().suggest(defaultFreeParameters(document().request(), result().findings));
    return whyUnavailable;
}

Worker::Task CalibrateView::makeSearchTask(std::stop_token stopEarly) {
    const auto isChecked = [this](int row) { return m_starts->item(row)->checkState() == Qt::Checked; };
    draw();
    CriteriaSearch search{.request = document().request(),
                          .aims = m_aims->checkedItems(),
                          .atLevels = isChecked(kTenLevels),
                          .global = m_global->isChecked(),
                          .stopEarly = std::move(stopEarly)};
    search.free = freeParameters().checkedItems();
    for (Aim& aim : search.aims)
        aim.fromMonthEnds = aim.required && isChecked(kMonthEnds);
    if (isChecked(kCandidateStart))
        search.starts.push_back(search.request.start());
    for (int row = kFirstPreset; row < m_starts->count(); ++row)
        if (const Start& start = presetStarts()[static_cast<size_t>(row - kFirstPreset)];
            isChecked(row) && !contains(search.starts, start))
            search.starts.push_back(start);
    if (search.starts.empty())
        throw InputError(ErrorCode::MissingValue, "", "tick this candidate's start, or a date.");
    return [this, search, name = document().current().name + " fitted"](Engine& engine, const Job& job) {
        const SearchOutcome outcome = calibrate(search, engine, job);
        RunRequest fitted = search.request;
        fitted.model().calibration = fittedCalibration(search.request, outcome.values, name);
        fitted.simulation().parameters = outcome.values;
        return [this, fitted, study = searchStudy(search.request, outcome), moved = !outcome.moved.empty()] {
            m_fitted = fitted;
            m_add->setVisible(moved);
            showOutcome(study);
        };
    };
}

} // namespace plumb
