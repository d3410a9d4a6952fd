#pragma once

#include "core/project/project.h"
#include "core/run/sketch.h"

#include <QObject>
#include <QUndoStack>

#include <map>

namespace plumb {

/// The open project. Every edit is an undo command; results come and go outside the undo history.
class Document : public QObject {
    Q_OBJECT

public:
    /// A candidate without its result. The id lasts through undo and redo.
    struct Entry {
        int id = 0;
        std::string name;
        int colour = 0;
        RunRequest request;
        std::string key;
        UnusedInputs unused;

        bool operator==(const Entry&) const = default;
    };

    enum class Opening { NewProject, Example };

    explicit Document(Opening opening = Opening::NewProject);
    ~Document() override;

    const std::vector<Entry>& entries() const { return m_state.entries; }
    const Entry& current() const { return m_state.entries.at(static_cast<size_t>(m_state.current)); }
    int currentIndex() const { return m_state.current; }
    const RunRequest& request() const { return current().request; }
    void select(int index);

    /// The candidate's last finished run, if any.
    std::shared_ptr<const RunResult> resultOf(int id) const;
    bool upToDate(const Entry& entry) const;
    void setResult(int id, std::shared_ptr<const RunResult> result);

    /// While a slider is held, edits get quick previews in place of whole runs.
    bool isDragging() const { return m_dragging; }
    void setDragging(bool dragging);
    /// It stands in for the candidate's result on screen, and nowhere else, until the next whole run.
    void setPreview(int id, std::shared_ptr<const RunResult> preview);
    bool hasPreview() const { return m_previews.contains(current().id); }
    /// Newer fans than the current candidate's shown result has. Null once that has caught up.
    std::shared_ptr<const Sketch> sketch() const;
    void setSketch(const Entry& of, std::shared_ptr<const Sketch> sketch);
    /// The current candidate's main fans, before it has any result. May be null.
    std::shared_ptr<const RunResult> firstLook() const;
    void setFirstLook(std::shared_ptr<const RunResult> look);
    /// The preview, or else the result.
    std::shared_ptr<const RunResult> shownResultOf(int id) const;
    /// Whether what is shown is of the candidate's inputs, or is keeping up with a drag.
    bool showsInputsOf(const Entry& entry) const;

    /// What margins are measured against; null if nothing is pinned.
    const std::shared_ptr<const RunResult>& baseline() const { return m_baseline; }
    void pinBaseline(bool pinned);

    /// Changes the current candidate's request. Throws InputError, and changes nothing, if the outcome could
    /// not be run. Edits with the same `gesture`, other than 0, make one undo step.
    void edit(const QString& what, const std::function<void(RunRequest&)>& change, int gesture = 0);
    /// The same, for a change that also moves inputs to or from those that the candidate keeps unused.
    void editWithUnused(const QString& what, const std::function<void(RunRequest&, UnusedInputs&)>& change,
                        int gesture = 0);
    /// The same for every candidate, as one step.
    void editAll(const QString& what, const std::function<void(RunRequest&, bool current)>& change);
    int newGesture() { return ++m_lastGesture; }

    void addCandidate(const std::string& name, RunRequest request);
    void renameCandidate(int index, const std::string& name);
    /// The last candidate cannot be removed.
    void removeCurrentCandidate();

    const ReviewRecord& record() const { return m_state.record; }
    const PastRuns& pastRuns() const { return m_pastRuns; }
    /// The past run for the result that the user is looking at. Throws InputError unless that is the
    /// finished run of the current candidate's inputs.
    PastRunPtr runOf(const std::shared_ptr<const RunResult>& seen);
    /// These two date what they are given, which names its run. They throw InputError if it is not whole.
    void decide(Decision decision);
    void choose(FinalChoice chosen);
    /// Changes the memo's notes or the earlier runs. Edits with the same `gesture`, other than 0, make one
    /// undo step.
    void editRecord(const QString& what, const std::function<void(ReviewRecord&)>& change, int gesture = 0);
    /// Gives its candidate the inputs of an earlier run, or brings a removed candidate back. Throws
    /// InputError if this version cannot run them.
    void restore(const PastRun& run);
    /// Deletes the current candidate's unticked contracts and results. Its past runs that used them are
    /// forgotten too, unless a decision rests on them.
    void deleteUnusedReserveInputs();
    /// Forgets the earlier runs that no decision rests on.
    void clearPastRuns();

    QUndoStack& undoStack() { return m_undoStack; }
    bool isModified() const { return !m_undoStack.isClean(); }
    const QString& file() const { return m_file; }
    /// That the project was changed outside Plumbline, in a sentence. Empty if it was not.
    const std::string& alteration() const { return m_alteration; }

    /// Starts again with the default calibration.
    void reset();
    /// The same, with the Academy's generator beside our three-factor fit, from the latest curve.
    void openExample();
    /// These throw InputError, and then leave the document as it was.
    Notices open(const QString& file);
    /// `carryOut` does the writing, on any thread, and returns when it is done.
    using CarryOut = std::function<void(const std::function<void()>&)>;
    void save(
        const QString& file, const CarryOut& carryOut = [](const auto& write) { write(); });

    /// Everything that a save would write.
    Project project() const;
    /// Takes up unsaved work on a file, which may have no name yet.
    void recover(const Project& project, const QString& file);

signals:
    /// The last moment at which what is being typed still belongs to the candidate that it was typed for.
    void aboutToChange();
    /// The candidates, the selection or a request.
    void changed();
    void resultChanged(int id);
    void fileChanged();
    void pastRunsChanged();
    void dragStarted();
    void dragEnded();
    /// A sketch, or a first look.
    void fansChanged();

private:
    struct State {
        std::vector<Entry> entries;
        int current = 0;
        ReviewRecord record;

        bool sameAs(const State& other) const { return entries == other.entries && record == other.record; }
    };
    class Change;

    void push(const QString& what, State after, int gesture = 0);
    void adopt(const Project& project, const QString& file);
    void dropNeedlessPreviews();
    void noteSavedResults();
    std::vector<Candidate> candidates() const;

    State m_state;
    PastRuns m_pastRuns;
    std::map<int, std::shared_ptr<const RunResult>> m_results;
    /// The fingerprints of the up-to-date results in the file, by candidate.
    std::map<int, std::string> m_saved;
    std::map<int, std::shared_ptr<const RunResult>> m_previews;
    bool m_dragging = false;
    std::shared_ptr<const Sketch> m_sketch;
    Entry m_sketched;
    std::shared_ptr<const RunResult> m_firstLook;
    std::shared_ptr<const RunResult> m_baseline;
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
