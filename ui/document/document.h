// The project that is open in the window, with its undo history, results and previews.
#pragma once

#include "core/project/project.h"
#include "core/run/sketch.h"

#include <QObject>
#include <QUndoStack>

#include <map>

namespace plumb {

/// Every edit is an undo command. Results and previews are kept outside the undo history.
class Document : public QObject {
    Q_OBJECT

public:
    /// A candidate without its result. Its id stays the same through undo and redo.
    struct Entry {
        int id = 0;
        std::string name;
        int color = 0;
        RunRequest request;
        std::string key;
        UnusedInputs unused;

        bool operator==(const Entry&) const = default;
    };

    enum class InitialProject { New, Example };

    explicit Document(InitialProject initial = InitialProject::New);
    ~Document() override;

    const std::vector<Entry>& entries() const { return m_state.entries; }
    const Entry& current() const { return m_state.entries.at(static_cast<size_t>(m_state.current)); }
    int currentIndex() const { return m_state.current; }
    const RunRequest& request() const { return current().request; }
    void select(int index);

    /// Returns the candidate's last finished run, or null. The run may be of earlier inputs.
    std::shared_ptr<const RunResult> resultOf(int id) const;
    /// Returns whether the candidate has a finished run of its current inputs.
    bool upToDate(const Entry& entry) const;
    /// Stores a run and adds it to the past runs, unless it equals the stored one. Discards the preview
    /// unless a drag needs it, and marks a saved project as modified if its file lacks this run.
    void setResult(int id, std::shared_ptr<const RunResult> result);

    /// While a slider is held down, edits produce quick previews instead of full runs.
    bool isDragging() const { return m_dragging; }
    void setDragging(bool dragging);
    /// Shows the preview in place of the candidate's result until its next run finishes.
    void setPreview(int id, std::shared_ptr<const Preview> preview);
    bool hasPreview() const { return m_previews.contains(current().id); }
    /// Returns the current candidate's approximate fans if they are newer than its output on screen, or null.
    std::shared_ptr<const Sketch> sketch() const;
    void setSketch(const Entry& of, std::shared_ptr<const Sketch> sketch);
    /// Returns early fans of the current inputs, or null if there are none or the candidate has other output.
    std::shared_ptr<const Preview> firstLook() const;
    void setFirstLook(std::shared_ptr<const Preview> look);
    /// Returns the candidate's preview if it has one, or else its last result, or null.
    std::shared_ptr<const RunOutput> shownOutputOf(int id) const;
    std::shared_ptr<const RunResult> finishedResultOnScreen() const {
        return hasPreview() ? nullptr : resultOf(current().id);
    }
    /// Returns whether the output on screen matches the candidate's inputs or is following a drag.
    bool showsInputsOf(const Entry& entry) const;

    /// Returns the pinned output that changes are measured against, or null.
    const std::shared_ptr<const RunOutput>& baseline() const { return m_baseline; }
    /// Pins the output on screen as the baseline, or clears the baseline.
    void pinBaseline(bool pinned);

    /// Changes the current candidate's request as an undo step named `what`, and clears a changed request's
    /// series filter. Throws InputError, changing nothing, if the new request is invalid. Consecutive edits
    /// with the same nonzero `gesture` merge into one step.
    void edit(const QString& what, const std::function<void(RunRequest&)>& change, int gesture = 0);
    /// Works like `edit`, but the change may also move inputs to or from the candidate's unused inputs.
    void editWithUnused(const QString& what, const std::function<void(RunRequest&, UnusedInputs&)>& change,
                        int gesture = 0);
    /// Changes every candidate's request in one undo step. Throws as `edit` does, but keeps series filters.
    void editAll(const QString& what, const std::function<void(RunRequest&, bool current)>& change);
    /// Returns a new id for a series of edits that should merge, such as one drag of a slider.
    int newGesture() { return ++m_lastGesture; }

    /// Adds and selects a candidate, numbering a duplicate name. Throws InputError if the request is invalid.
    void addCandidate(const std::string& name, RunRequest request);
    /// Records that repairImports() has restored some scenarios, which the next save must write.
    void noteRepairedImports();
    void renameCandidate(int index, const std::string& name);
    /// Removes the current candidate, unless it is the only one.
    void removeCurrentCandidate();

    const ReviewRecord& record() const { return m_state.record; }
    const PastRuns& pastRuns() const { return m_pastRuns; }
    /// Returns the past run that a decision about the output `seen` must cite, recording it if necessary.
    /// Throws InputError unless that output is the finished run of the current candidate's inputs.
    PastRunPtr runToSign(const std::shared_ptr<const RunOutput>& seen);
    /// Dates and records a decision. Throws InputError if it lacks a reviewer or a note.
    void recordDecision(Decision decision);
    /// Dates and records the choice, and drops last year's wording of it. Throws InputError if it lacks an
    /// author or a rationale.
    void recordChoice(FinalChoice chosen);
    /// Changes the review record as an undo step, unvalidated. Edits merge by `gesture`, as in `edit`.
    void editRecord(const QString& what, const std::function<void(ReviewRecord&)>& change, int gesture = 0);
    /// Restores a past run's inputs to its candidate, which is selected, and added again if it was removed.
    /// Throws InputError if this version cannot run those inputs.
    void restore(const PastRun& run);
    /// Deletes the current candidate's unused contracts and result blocks, and its past runs that used them
    /// unless a decision or the choice cites them. Undo does not bring those runs back.
    void deleteUnusedReserveInputs();
    /// Deletes every past run that no decision or choice cites. This cannot be undone.
    void clearPastRuns();

    QUndoStack& undoStack() { return m_undoStack; }
    bool isModified() const { return !m_undoStack.isClean(); }
    const QString& file() const { return m_file; }
    /// Returns a warning that the file was changed outside Plumbline, or an empty string if it was not.
    const std::string& alteration() const { return m_alteration; }

    /// Replaces the project with a new one that holds the default calibration.
    void reset();
    /// Replaces the project with the Academy's generator and our three-factor fit, from the latest curve.
    void openExample();
    /// Opens a project file, and returns its notices. Throws InputError, leaving the document unchanged.
    Notices open(const QString& file);
    /// Runs a function on any thread, and returns when that function has finished.
    using Executor = std::function<void(const std::function<void()>&)>;
    /// Saves through `execute`, and returns any notices. Throws InputError on failure, or if someone else
    /// has since saved this file.
    Notices save(
        const QString& file, const Executor& execute = [](const auto& write) { write(); });

    /// Returns everything that a save would write.
    Project project() const;
    /// Replaces the document with `project`, as unsaved changes to `file`, which is empty if it has no name.
    void recover(const Project& project, const QString& file);

signals:
    /// Emitted before the state changes, so that editors can commit typed text to the right candidate.
    void aboutToChange();
    /// Emitted after a change to the candidates, the selection, a request or the review record.
    void changed();
    /// Emitted when the candidate's result or preview changes, the baseline changes, or a drag ends.
    void resultChanged(int id);
    /// Emitted after a load or a save, and whenever isModified() changes.
    void fileChanged();
    void pastRunsChanged();
    void importsRepaired();
    void dragStarted();
    void dragEnded();
    /// Emitted when a sketch or a first look arrives.
    void fansChanged();

private:
    struct State {
        std::vector<Entry> entries;
        int current = 0;
        ReviewRecord record;

        bool sameAs(const State& other) const { return entries == other.entries && record == other.record; }
    };
    class Change;

    /// Makes `after` the current state as an undo step. Does nothing if only the selection differs.
    void pushUndoStep(const QString& what, State after, int gesture = 0);
    void loadProject(const Project& project, const QString& file);
    void dropObsoletePreviews();
    void noteSavedResults();
    std::vector<Candidate> candidates() const;

    State m_state;
    PastRuns m_pastRuns;
    std::map<int, std::shared_ptr<const RunResult>> m_results;
    /// The fingerprints of the up-to-date results in the file, by candidate.
    std::map<int, std::string> m_saved;
    std::map<int, std::shared_ptr<const Preview>> m_previews;
    bool m_dragging = false;
    std::shared_ptr<const Sketch> m_sketch;
    Entry m_sketched;
    std::shared_ptr<const Preview> m_firstLook;
    std::shared_ptr<const RunOutput> m_baseline;
    QUndoStack m_undoStack;
    QString m_file;
    std::string m_revision;
    std::set<std::string> m_alteredTables;
    std::string m_alteration;
    bool m_predatesSeals = false;
    int m_lastId = 0;
    int m_lastGesture = 0;
};

} // namespace plumb
