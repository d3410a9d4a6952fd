// The view that shows the study of any page that has a PageDescriptor.
#pragma once

#include "core/studies/page.h"
#include "ui/document/worker.h"
#include "ui/views/view.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace plumb {

class OptionBar;
class StudyPage;

/// A study that needs the engine is built on the engine's thread, while the previous one stays on screen.
class StudyView : public View {
    Q_OBJECT

public:
    StudyView(const PageDescriptor& descriptor, Document& document, EngineThread& thread);

    /// Adds, after the study's options, a control that edits the candidate or acts on it.
    void addControl(QWidget* control);
    /// Sets a sentence on how to operate the page, which follows the study's remark.
    void setHint(const QString& hint) { m_hint = hint; }
    void choose(const ChosenOptions& options) override;
    const PageDescriptor& descriptor() const { return m_descriptor; }
    const Study& study() const { return m_study; }
    OptionBar& options() { return *m_options; }
    StudyPage& page() { return *m_page; }

protected:
    QString draw() override;
    void showStaleness(bool stale) override;
    void hideEvent(QHideEvent* event) override;

private:
    struct BuiltStudy {
        Study study;
        std::vector<StudyOption> options;
        OnScreen onScreen;
    };

    /// Returns makeStudy()'s study, with its options. `context` must have an engine if usesEngine() is true.
    static BuiltStudy build(const PageDescriptor& descriptor, StudyContext context);
    void display(BuiltStudy built);
    void showFailure(const QString& message);
    /// Applies `edit` as an undo command named `what`, and reports any error in a dialog.
    void editCandidate(const QString& what, const std::function<void(RunRequest&)>& edit);

    PageDescriptor m_descriptor;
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
