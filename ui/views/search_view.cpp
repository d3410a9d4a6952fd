#include "ui/views/search_view.h"

#include "core/studies/search_studies.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/editors/free_parameter_list.h"
#include "ui/views/study_page.h"
#include "ui/widgets/data_table_view.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"

#include <QProgressBar>

#include <algorithm>

namespace plumb {

SearchView::SearchView(Document& document, const QString& verb, const QString& invitation)
    : m_document(document), m_verb(verb), m_worker(m_thread), m_settings(new QVBoxLayout),
      m_actions(new QHBoxLayout), m_free(new FreeParameterList), m_start(new QPushButton),
      m_progress(new QProgressBar), m_stage(wrappingLabel()), m_staleness(wrappingLabel("problem")),
      m_headline(wrappingLabel("strong")), m_remark(wrappingLabel("muted", invitation)),
      m_page(new StudyPage) {
    m_start->setObjectName("search");
    m_stage->setObjectName("stage");
    m_progress->setTextVisible(false);
    m_progress->setFixedWidth(140);
    auto* left = new QWidget;
    left->setFixedWidth(380);
    left->setLayout(m_settings);
    m_settings->setContentsMargins(12, 8, 4, 8);
    m_settings->addWidget(m_free, 1);
    addToLayout(*m_actions, {m_start, m_progress, {m_stage, 1}});
    auto* right = makeLayout<QVBoxLayout>(
        {m_actions, m_staleness, m_headline, m_remark, {m_page, 1000}, Spacer{1}}, nullptr, 6);
    right->setContentsMargins(8, 8, 12, 0);
    body().addLayout(makeLayout<QHBoxLayout>({left, {right, 1}}), 1);
    m_staleness->hide();
    m_headline->hide();
    m_page->hide();
    showState();

    connect(m_start, &QPushButton::clicked, this, &SearchView::startOrStop);
    connect(&m_worker, &Worker::failed, this,
            [this](const QString& message) { showState(withParameterLabel(message)); });
    connect(&m_worker, &Worker::progressed, this, [this](double fraction, const QString& stage) {
        m_progress->setValue(qRound(100 * fraction));
        m_stage->setText(stage + u'…');
    });
    connect(&m_page->table(), &QTableView::activated, this, [this](const QModelIndex& cell) {
        if (const auto activate = m_study.activate)
            load([&](RunRequest& request) { activate(request, static_cast<size_t>(cell.row()), 0); });
    });
}

QString SearchView::draw() {
    // A search starts from the current inputs, which may be newer than the result on screen.
    if (!m_document.request().hasModel())
        return tr("Scenario files have no parameters to search over. Select a generated candidate.");
    if (m_document.request().packs.empty() && m_document.request().contracts.empty())
        return tr("No criteria judge this candidate. Tick a pack under Criteria packs, on the left.");
    m_free->listParameters(m_document.request());
    if (!m_study.tables.empty())
        drawOutcome();
    return {};
}

void SearchView::startOrStop() {
    QString problem;
    if (!isBusy()) {
        try {
            m_stopEarly = {};
            m_worker.start(makeSearchTask(m_stopEarly.get_token()));
            m_searching = m_document.current();
        } catch (const InputError& error) {
            problem = toQString(capitalized(error.what()));
        }
    } else if (!keepsBestSoFar() || !m_stopEarly.request_stop()) {
        m_worker.cancel();
    }
    showState(problem);
}

void SearchView::showState(const QString& problem) {
    m_start->setText(isBusy() ? tr("Stop") : m_verb);
    m_progress->setVisible(isBusy());
    setStyleProperty(*m_stage, "role", problem.isEmpty() ? "muted" : "problem");
    m_stage->setText(problem);
}

void SearchView::showStage(const QString& stage) {
    if (isBusy())
        return;
    showState();
    m_stage->setText(stage);
}

void SearchView::drawOutcome() {
    const Document::Entry& current = m_document.current();
    m_staleness->setVisible(current.id != m_searched.id || current.request != m_searched.request);
    m_staleness->setText(current.id != m_searched.id
                             ? tr("This outcome is of another candidate, %1.").arg(toQString(m_searched.name))
                             : tr("This outcome is of the candidate as it was when the search began."));
    m_page->draw(m_study, m_searched.color);
}

void SearchView::showOutcome(Study study, const QString& hint) {
    m_study = std::move(study);
    setTextOrHide(*m_headline, toQString(m_study.headline));
    setTextOrHide(*m_remark, (toQString(m_study.remark) + ' ' + hint).trimmed());
    m_searched = m_searching;
    m_page->show();
    drawOutcome();
    showState();
}

void SearchView::load(const std::function<void(RunRequest&)>& change) {
    const auto& entries = m_document.entries();
    const auto searched = std::ranges::find(entries, m_searched.id, &Document::Entry::id);
    if (searched == entries.end())
        return showState(tr("The candidate that this search was of is gone. Search again."));
    m_document.select(static_cast<int>(searched - entries.begin()));
    runAndShowErrors(this, [&] { m_document.edit(tr("Load Parameters"), change); });
}

} // namespace plumb
