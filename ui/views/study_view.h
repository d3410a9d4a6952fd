#pragma once

#include "core/studies/study.h"
#include "ui/document/document.h"
#include "ui/document/worker.h"
#include "ui/views/view.h"

#include <QBoxLayout>
#include <QHideEvent>
#include <QLabel>

class QPushButton;

namespace plumb {

class OptionBar;
class StudyPage;

/// Shows a study. One that needs the scenarios is made on the engine's thread, while the last stays on
/// screen.
class StudyView : public View {
    Q_OBJECT

public:
    using Maker = std::function<Study(StudyContext&)>;

    StudyView(Maker maker, Document& document, EngineThread& thread);

    /// For controls that edit the candidate, or act on it.
    void addControl(QWidget* control);
    /// How to work the page, said after the study's remark.
    StudyView& setHint(const QString& hint);
    void choose(const ChosenOptions& options) override;
    const Study& study() const { return m_study; }
    OptionBar& options() { return *m_options; }
    StudyPage& page() { return *m_page; }

protected:
    QString draw() override;
    void showStaleness(bool stale) override;
    void hideEvent(QHideEvent* event) override;

private:
    struct Answer {
        Study study;
        std::vector<StudyOption> options;
        OnScreen onScreen;
    };

    static Answer ask(const Maker& maker, const ShownResult& shown, StudyContext context);
    void accept(Answer answer);
    void change(const QString& what, const std::function<void(RunRequest&)>& edit);

    Maker m_maker;
    Document& m_document;
    Worker m_worker;
    Study m_study;
    QString m_hint;
    QBoxLayout* m_controls;
    OptionBar* m_options;
    QWidget* m_tableButtons;
    QLabel* m_working;
    QLabel* m_headline;
    QLabel* m_remark;
    QWidget* m_unavailableBox;
    QLabel* m_whyUnavailable;
    QPushButton* m_remedy;
    StudyPage* m_page;
};

} // namespace plumb
