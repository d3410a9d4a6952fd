#include "ui/views/study_view.h"

#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/views/card_row.h"
#include "ui/views/option_bar.h"
#include "ui/views/study_page.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/figure_table.h"
#include "ui/widgets/labels.h"

#include <QGridLayout>
#include <QHBoxLayout>
#include <QPushButton>
#include <QVBoxLayout>

namespace plumb {

StudyView::StudyView(Maker maker, Document& document, EngineThread& thread)
    : m_maker(std::move(maker)), m_document(document), m_worker(thread), m_controls(&addControls()),
      m_options(new OptionBar), m_tableButtons(new QWidget), m_working(plainLabel({}, "muted")),
      m_headline(wrappingLabel("strong")), m_remark(wrappingLabel("muted")), m_unavailableBox(new QWidget),
      m_whyUnavailable(wrappingLabel("muted")), m_remedy(new QPushButton), m_page(new StudyPage) {
    auto* buttons = new QHBoxLayout(m_tableButtons);
    buttons->setContentsMargins(0, 0, 0, 0);
    m_page->table().addButtonsTo(*buttons);
    m_controls->addWidget(m_options);
    m_controls->addStretch();
    m_controls->addWidget(m_tableButtons);

    auto* words = new QGridLayout;
    words->setContentsMargins(12, 0, 12, 4);
    words->setVerticalSpacing(2);
    words->addWidget(m_headline, 0, 0);
    words->addWidget(m_remark, 1, 0);
    words->addWidget(m_working, 0, 1, 2, 1, Qt::AlignTop | Qt::AlignRight);
    words->setColumnStretch(0, 1);
    m_working->setFixedWidth(fontMetrics().horizontalAdvance(tr("Working… 100%")));
    body().addLayout(words);
    body().addWidget(m_page, 1);

    m_whyUnavailable->setObjectName("excuse");
    m_whyUnavailable->setAlignment(Qt::AlignCenter);
    m_remedy->setObjectName("remedy");
    auto* whyUnavailable = new QVBoxLayout(m_unavailableBox);
    whyUnavailable->addStretch();
    whyUnavailable->addWidget(m_whyUnavailable);
    whyUnavailable->addWidget(m_remedy, 0, Qt::AlignCenter);
    whyUnavailable->addStretch();
    body().addWidget(m_unavailableBox, 1);
    accept({unavailable(" ")});

    connect(m_options, &OptionBar::changed, this, &StudyView::redraw);
    connect(m_page, &StudyPage::linkFollowed, this, &View::linkFollowed);
    connect(m_page, &StudyPage::cellPicked, this, [this](int row, int column) {
        m_options->choose({{"row", std::to_string(row)}, {"column", std::to_string(column)}});
    });
    connect(&m_page->table(), &QTableView::activated, this, [this](const QModelIndex& cell) {
        if (const auto activate = m_study.activate)
            change(tr("Change Start"), [&](RunRequest& request) {
                activate(request, static_cast<size_t>(cell.row()), static_cast<size_t>(cell.column()));
            });
    });
    connect(m_remedy, &QPushButton::clicked, this, [this] {
        change(m_remedy->text(),
               [remedy = m_study.remedy](RunRequest& request) { applyRemedy(request, remedy); });
    });
    connect(&m_worker, &Worker::progressed, this,
            [this](double fraction) { m_working->setText(tr("Working… %1%").arg(qRound(100 * fraction))); });
    connect(&m_worker, &Worker::failed, this,
            [this](const QString& message) { accept({unavailable(message.toStdString())}); });
}

StudyView& StudyView::setHint(const QString& hint) {
    m_hint = hint;
    return *this;
}

void StudyView::choose(const ChosenOptions& options) {
    m_options->choose(options);
}

void StudyView::addControl(QWidget* control) {
    m_controls->insertWidget(m_controls->count() - 2, control);
}

void StudyView::change(const QString& what, const std::function<void(RunRequest&)>& edit) {
    reportingErrors(this, [&] { m_document.edit(what, edit); });
}

StudyView::Answer StudyView::ask(const Maker& maker, const ShownResult& shown, StudyContext context) {
    context.peers = shown.peers;
    context.baseline = shown.baseline;
    context.sketch = shown.sketch;
    context.subsetTolerance = shown.subsetTolerance;
    Answer answer;
    try {
        answer.study = maker(context);
    } catch (const InputError& error) {
        answer.study = unavailable(capitalised(error.what()));
    }
    answer.options = context.options();
    answer.onScreen = context.shown();
    return answer;
}

QString StudyView::draw() {
    m_worker.cancel();
    try {
        accept(ask(m_maker, shown(), {result(), m_options->chosen()}));

    } catch (const NeedsEngine&) {
        m_working->setText(tr("Working…"));
        m_worker.start([this, maker = m_maker, held = shown(), chosen = m_options->chosen()](Engine& engine,
                                                                                             const Job& job) {
            Answer answer = ask(maker, held, {*held.result, chosen, &engine, job});
            // It has to wait for the engine, so a sketch would not show any sooner.
            answer.onScreen.fans.clear();
            return [this, answer] { accept(answer); };
        });
    }
    return {};
}

void StudyView::showStaleness(bool stale) {
    m_page->cards().setStale(stale);
}

// Nobody is waiting for it any more.
void StudyView::hideEvent(QHideEvent* /*event*/) {
    if (m_worker.isBusy()) {
        m_worker.cancel();
        markOutdated();
    }
}

void StudyView::accept(Answer answer) {
    m_study = std::move(answer.study);
    setOnScreen(std::move(answer.onScreen));
    m_working->clear();
    m_options->offer(answer.options);
    const bool unavailable = !m_study.whyUnavailable.empty();
    const auto say = [](QLabel* label, const std::string& text) {
        label->setText(qs(text));
        label->setVisible(!text.empty());
    };
    say(m_headline, m_study.headline);
    say(m_remark, unavailable ? m_study.remark : (qs(m_study.remark) + ' ' + m_hint).trimmed().toStdString());
    say(m_whyUnavailable, m_study.whyUnavailable);
    m_remedy->setText(qs(describe(m_study.remedy)));
    m_remedy->setVisible(static_cast<bool>(m_study.remedy));
    m_unavailableBox->setVisible(unavailable);
    m_tableButtons->setVisible(!m_study.tables.empty());
    m_page->setVisible(!unavailable);
    if (!unavailable)
        m_page->draw(m_study, colour());
}

} // namespace plumb
