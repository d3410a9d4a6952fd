#include "ui/views/study_view.h"

#include "ui/document/qt_text.h"
#include "ui/views/card_row.h"
#include "ui/views/option_bar.h"
#include "ui/views/study_page.h"
#include "ui/widgets/data_table_view.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"

#include <QGridLayout>

namespace plumb {

StudyView::StudyView(const PageDescriptor& descriptor, Document& document, EngineThread& thread)
    : m_descriptor(descriptor), m_document(document), m_worker(thread), m_controls(&addControls()),
      m_options(new OptionBar), m_tableButtons(new QWidget), m_working(plainLabel({}, "muted")),
      m_headline(wrappingLabel("strong")), m_remark(wrappingLabel("muted")), m_unavailableBox(new QWidget),
      m_whyUnavailable(wrappingLabel("muted")), m_remedy(new QPushButton), m_page(new StudyPage) {
    if (descriptor.showsPeers)
        setShowsPeers();
    m_page->table().addButtonsTo(*makeLayout<QHBoxLayout>({}, m_tableButtons));
    addToLayout(*m_controls, {m_options, Spacer{}, m_tableButtons});

    auto* words = new QGridLayout;
    words->setContentsMargins(12, 0, 12, 4);
    words->setVerticalSpacing(2);
    words->addWidget(m_headline, 0, 0);
    words->addWidget(m_remark, 1, 0);
    words->addWidget(m_working, 0, 1, 2, 1, Qt::AlignTop | Qt::AlignRight);
    words->setColumnStretch(0, 1);
    m_working->setFixedWidth(fontMetrics().horizontalAdvance(tr("Working… 100%")));
    addToLayout(body(), {words, {m_page, 1}});

    m_whyUnavailable->setObjectName("excuse");
    m_whyUnavailable->setAlignment(Qt::AlignCenter);
    m_remedy->setObjectName("remedy");
    addToLayout(*new QVBoxLayout(m_unavailableBox),
                {Spacer{}, m_whyUnavailable, {m_remedy, 0, Qt::AlignCenter}, Spacer{}});
    body().addWidget(m_unavailableBox, 1);
    display({unavailable(" ")});

    connect(m_options, &OptionBar::changed, this, &StudyView::redraw);
    connect(m_page, &StudyPage::linkFollowed, this, &View::linkFollowed);
    connect(m_page, &StudyPage::cellPicked, this, [this](int row, int column) {
        m_options->choose({{"row", std::to_string(row)}, {"column", std::to_string(column)}});
    });
    connect(&m_page->table(), &QTableView::activated, this, [this](const QModelIndex& cell) {
        if (const auto activate = m_study.activate)
            editCandidate(tr("Change Start"), [&](RunRequest& request) {
                activate(request, static_cast<size_t>(cell.row()), static_cast<size_t>(cell.column()));
            });
    });
    connect(m_remedy, &QPushButton::clicked, this, [this] {
        editCandidate(m_remedy->text(),
                      [remedy = m_study.remedy](RunRequest& request) { applyConditions(request, remedy); });
    });
    connect(&m_worker, &Worker::progressed, this,
            [this](double fraction) { m_working->setText(tr("Working… %1%").arg(qRound(100 * fraction))); });
    connect(&m_worker, &Worker::failed, this, &StudyView::showFailure);
}

void StudyView::choose(const ChosenOptions& options) {
    m_options->choose(options);
}

void StudyView::addControl(QWidget* control) {
    m_controls->insertWidget(m_controls->count() - 2, control);
}

void StudyView::editCandidate(const QString& what, const std::function<void(RunRequest&)>& edit) {
    runAndShowErrors(this, [&] { m_document.edit(what, edit); });
}

StudyView::BuiltStudy StudyView::build(const PageDescriptor& descriptor, StudyContext context) {
    Study study = makeStudy(descriptor, context);
    return {std::move(study), context.options(), context.shown()};
}

QString StudyView::draw() {
    m_worker.cancel();
    const StudyContext context = shown().studyContext(m_options->chosen());
    if (!usesEngine(m_descriptor, context)) {
        display(build(m_descriptor, context));
        return {};
    }
    m_working->setText(tr("Working…"));
    m_worker.start([this, descriptor = m_descriptor, held = shown(),
                    chosen = m_options->chosen()](Engine& engine, const Job& job) {
        BuiltStudy built = build(descriptor, held.studyContext(chosen, &engine, job));
        // This page waits for the engine anyway, so a sketch of its fans would not appear any sooner.
        built.onScreen.fans.clear();
        return [this, built] { display(built); };
    });
    return {};
}

void StudyView::showFailure(const QString& message) {
    display({{.whyUnavailable = message.toStdString(), .error = ErrorCode::TaskFailed}});
}

void StudyView::showStaleness(bool stale) {
    m_page->cards().setStale(stale);
}

// A hidden page abandons its study, and builds it again when it is next shown.
void StudyView::hideEvent(QHideEvent* /*event*/) {
    if (m_worker.isBusy()) {
        m_worker.cancel();
        markOutdated();
    }
}

void StudyView::display(BuiltStudy built) {
    m_study = std::move(built.study);
    setOnScreen(std::move(built.onScreen));
    m_working->clear();
    m_options->offer(built.options);
    const bool unavailable = !m_study.whyUnavailable.empty();
    const QString remark = toQString(m_study.remark);
    setTextOrHide(*m_headline, toQString(m_study.headline));
    setTextOrHide(*m_remark, unavailable ? remark : (remark + ' ' + m_hint).trimmed());
    setTextOrHide(*m_whyUnavailable, toQString(m_study.whyUnavailable));
    m_remedy->setText(toQString(describe(m_study.remedy)));
    m_remedy->setVisible(static_cast<bool>(m_study.remedy));
    m_unavailableBox->setVisible(unavailable);
    m_tableButtons->setVisible(!m_study.tables.empty());
    m_page->setVisible(!unavailable);
    if (!unavailable)
        m_page->draw(m_study, color());
}

} // namespace plumb
