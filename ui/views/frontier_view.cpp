#include "ui/views/frontier_view.h"

#include "core/studies/search_studies.h"
#include "ui/charts/chart.h"
#include "ui/document/qt_text.h"
#include "ui/editors/free_parameter_list.h"
#include "ui/views/study_page.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"

#include <QAbstractItemView>
#include <QBoxLayout>
#include <QComboBox>

#include <algorithm>
#include <cmath>

namespace plumb {

FrontierView::FrontierView(Document& document)
    : SearchView(document, tr("Trace the frontier"),
                 tr("What does more of one criterion cost in another? For each of several levels of the "
                    "first, the search finds the best of the second. The parameters that move the two most "
                    "are ticked for you.")),
      m_suggester(engineThread()) {
    for (size_t axis = 0; axis < 2; ++axis) {
        QComboBox* criterion = makeComboBox(axis == 0 ? tr("First criterion") : tr("Second criterion"), {});
        m_criteria.at(axis) = criterion;
        QComboBox* direction =
            makeComboBox(tr("Which way is better"), {tr("Higher is better"), tr("Lower is better")});
        m_directions.at(axis) = direction;
        criterion->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        criterion->setMaxVisibleItems(25);
        QLabel* title = wrappingLabel("strong");
        settings().insertWidget(3 * static_cast<int>(axis), title);
        connect(criterion, &QComboBox::currentTextChanged, title, [title, axis](const QString& text) {
            title->setText((axis == 0 ? tr("The first: %1") : tr("The second: %1")).arg(text));
        });
        connect(criterion, &QComboBox::activated, this, &FrontierView::suggestParameters);
        settings().insertWidget(3 * static_cast<int>(axis) + 1, criterion);
        settings().insertWidget(3 * static_cast<int>(axis) + 2, direction);
        connect(criterion, &QComboBox::currentIndexChanged, this, [this, direction](int index) {
            if (index >= 0)
                direction->setCurrentIndex(m_aims.at(static_cast<size_t>(index)).criterion.low ? 0 : 1);
        });
    }
    // A failed suggestion is not reported, because tracing the frontier reports the same error.
    connect(&m_suggester, &Worker::failed, this, [this] { showStage({}); });
    connect(&page(), &StudyPage::chartClicked, this, &FrontierView::loadNearest);
}

void FrontierView::listCriteria() {
    const std::vector<Pack> packs = packsToAimAt(document().request());
    if (packs == m_packs)
        return;
    m_packs = packs;
    const std::array before{m_criteria[0]->currentData(), m_criteria[1]->currentData()};
    for (QComboBox* box : m_criteria)
        box->clear();
    m_aims.clear();
    for (const Pack& pack : packs)
        for (const Criterion& criterion : pack.criteria)
            m_aims.push_back({pack.id, criterion});
    // The default is the trade-off that regulators and the industry debate, if the packs include it.
    for (const auto& [axis, defaultSuffix] : {std::pair(size_t{0}, ":T4.30y"), {1, ":T2.frequency"}}) {
        QComboBox& box = *m_criteria.at(axis);
        for (const Pack& pack : packs)
            for (const Criterion& criterion : pack.criteria)
                box.addItem(toQString(criterionTitle(packs, pack, criterion)),
                            toQString(pack.id + ':' + criterion.id));
        box.view()->setMinimumWidth(box.view()->sizeHintForColumn(0) + 24);
        const int kept = before.at(axis).isValid() ? box.findData(before.at(axis)) : -1;
        box.setCurrentIndex(kept >= 0 ? kept
                                      : std::max(box.findData(defaultSuffix, Qt::UserRole, Qt::MatchEndsWith),
                                                 std::min(static_cast<int>(axis), box.count() - 1)));
    }
}

QString FrontierView::draw() {
    listCriteria();
    QString whyUnavailable = SearchView::draw();
    if (whyUnavailable.isEmpty())
        suggestParameters();
    return whyUnavailable;
}

std::array<FrontierAxis, 2> FrontierView::axes() const {
    std::array<FrontierAxis, 2> both;
    for (size_t axis = 0; axis < 2; ++axis)
        both.at(axis) = {m_aims.at(static_cast<size_t>(m_criteria.at(axis)->currentIndex())),
                         m_directions.at(axis)->currentIndex() == 0};
    return both;
}

void FrontierView::suggestParameters() {
    const RunRequest& request = document().request();
    if (request.isImported() || m_criteria[0]->currentIndex() < 0 || m_criteria[1]->currentIndex() < 0)
        return;
    const std::tuple subject(
        document().current().id, selectedModels(request.parameters()),
        QString(m_criteria[0]->currentData().toString() + m_criteria[1]->currentData().toString()));
    if (subject == m_suggestedFor)
        return;
    m_suggestedFor = subject;
    freeParameters().suggest({});
    showStage(tr("Finding the parameters that move the two most…"));
    m_suggester.start([this, request, both = axes()](Engine& engine, const Job& job) {
        return [this, free = mostInfluentialParameters(request, both, engine, job)] {
            freeParameters().suggest(free);
            showStage({});
        };
    });
}

Worker::Task FrontierView::makeSearchTask(std::stop_token /*stopEarly*/) {
    draw();
    if (m_criteria[0]->currentIndex() == m_criteria[1]->currentIndex())
        throw InputError(ErrorCode::Duplicate, "", "choose two different criteria.");
    const std::vector<FreeParameter> free = freeParameters().checkedItems();
    return [this, request = document().request(), both = axes(), free](Engine& engine, const Job& job) {
        return [this, study = frontierStudy(traceFrontier(request, both, free, engine, job))] {
            showOutcome(study, tr("Click a point, or double-click a row, to load its parameters."));
        };
    };
}

void FrontierView::loadNearest(double x, double y) {
    const ChartData& chart = study().charts.at(0);
    const std::vector<double> across = plumb::toDisplayUnits(chart.traces[0].x, chart.x.unit),
                              up = plumb::toDisplayUnits(chart.traces[0].y, chart.y.unit);
    AxisExtent width, height;
    width.add(across);
    height.add(up);
    std::optional<size_t> nearest;
    double minDistance = 0.1; // This is a fraction of the frontier's extent.
    for (size_t i = 0; i < across.size(); ++i)
        if (const double distance = std::hypot((across[i] - x) / (width.high() - width.low()),
                                               (up[i] - y) / (height.high() - height.low()));
            distance < minDistance) {
            minDistance = distance;
            nearest = i;
        }
    if (const auto activate = study().activate; nearest)
        load([&](RunRequest& request) { activate(request, *nearest, 0); });
}

} // namespace plumb
