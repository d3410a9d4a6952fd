#pragma once

#include "core/run/sketch.h"
#include "core/text/table.h"

#include <algorithm>

namespace plumb {

inline constexpr double kUsualSubsetTolerance = 0.02;

/// A matrix to show in colour.
struct HeatMapData {
    std::string title;
    std::vector<std::string> rows;
    std::vector<std::string> columns;
    Matrix values;
    /// Correlations are Number; shares, Percent.
    Unit unit = Unit::Number;
};

Table tableOf(const HeatMapData& grid);

using ChosenOptions = std::map<std::string, std::string>;

/// The page that has the detail, by its name, and what to choose there.
struct Link {
    std::string page;
    ChosenOptions options;
};

/// One figure or verdict, to be read at a glance.
struct Card {
    std::string title;
    Table::Cell figure;
    /// Lines beneath the figure.
    std::vector<Table::Cell> details;
    Link link;
};

/// One page of results, for the window and the memo alike.
struct Study {
    std::string headline;
    std::string remark;
    std::vector<HeatMapData> grids;
    std::vector<ChartData> charts;
    std::vector<Table> tables;
    std::vector<Card> cards;
    /// If any, one for each chart and then for each grid, which are then shown in that order.
    std::vector<Link> links;

    /// Why there is nothing to show, and the run that would have something.
    std::string whyUnavailable;
    RunConditions remedy;
    /// What activating a cell of the first table does to the candidate. May be null.
    std::function<void(RunRequest&, size_t row, size_t column)> activate;
};

/// Something that the reader of a study can choose.
struct StudyOption {
    enum class Kind { Choice, Flag, Number, Slider, Text };

    Kind kind;
    std::string key;
    std::string label;
    std::string help;
    std::vector<Choice> choices;
    int low = 0;
    int high = 0;
    /// The one in force.
    std::string value;
};

/// Thrown by a context without an engine, for a study that needs one.
struct NeedsEngine : std::exception {};

/// Another result to set beside the one in hand.
struct ComparedResult {
    std::string name;
    int colour = 0;
    std::shared_ptr<const RunResult> result;
    /// Whether its candidate has been edited since.
    bool stale = false;
    /// Newer fans than the result has, during a drag. May be null.
    std::shared_ptr<const Sketch> sketch;

    /// Null if it has no such series.
    const SeriesStatistics* fan(const std::string& id) const;
    /// The name, marked if it is stale.
    std::string label() const { return stale ? name + " (out of date)" : name; }
    bool operator==(const ComparedResult&) const = default;
};

/// What a study is made from. A study asks for its options as it goes, which is also how they come to be
/// offered.
class StudyContext {
public:
    /// Without an engine, only what the result holds is at hand, and at once.
    StudyContext(const RunResult& result, ChosenOptions chosen, Engine* engine = nullptr, Job job = {})
        : m_result(result), m_chosen(std::move(chosen)), m_engine(engine), m_job(std::move(job)) {}

    /// All the project's results, and the one pinned as a baseline.
    std::vector<ComparedResult> peers;
    std::shared_ptr<const RunResult> baseline;
    /// Newer fans than the result has, during a drag. May be null.
    std::shared_ptr<const Sketch> sketch;
    /// How far a subset may move a reserve, as a share of it.
    double subsetTolerance = kUsualSubsetTolerance;

    const RunResult& result() const { return m_result; }
    const RunRequest& request() const { return m_result.request; }
    const Job& job() const { return m_job; }
    const History& history() const;
    Engine& engine() const;
    const ScenarioSet& scenarios();
    bool has(std::string_view id) const { return std::ranges::count(m_result.series, id) > 0; }
    /// Stored, or else worked out.
    const SeriesStatistics& statistics(const std::string& id);
    /// The same for drawing, which a sketch may stand in for.
    const SeriesStatistics& fan(const std::string& id);
    Summary summaryAt(const std::string& id, int month);

    std::string choice(const std::string& key, const std::string& label, std::vector<Choice> choices,
                       const std::string& initial = {});
    /// Among those of the ids that the scenarios have, which must be some.
    std::string series(const std::vector<std::string>& ids, const std::string& initial);
    bool flag(const std::string& key, const std::string& label, bool initial, const std::string& help);
    int number(const std::string& key, const std::string& label, int low, int high, int initial,
               StudyOption::Kind kind = StudyOption::Kind::Number);
    std::string text(const std::string& key, const std::string& label, const std::string& initial,
                     const std::string& help);
    /// What was chosen without a control on the page. Empty if nothing was.
    std::string chosen(const std::string& key) const {
        return m_chosen.contains(key) ? m_chosen.at(key) : "";
    }
    /// The row and column of the grid's cell that was last picked.
    std::optional<std::pair<size_t, size_t>> pickedCell() const;

    const std::vector<StudyOption>& options() const { return m_options; }
    /// What has been asked for of the result.
    OnScreen& shown() { return m_shown; }

private:
    std::string offer(StudyOption option, const std::function<bool(const std::string&)>& allowed);

    const RunResult& m_result;
    ChosenOptions m_chosen;
    Engine* m_engine;
    Job m_job;
    std::vector<StudyOption> m_options;
    OnScreen m_shown;
    std::optional<ScenarioSet> m_scenarios;
    std::list<SeriesStatistics> m_statistics;
};

using StudyMaker = Study (*)(StudyContext&);

inline Study unavailable(std::string why, RunConditions remedy = {}) {
    return {.whyUnavailable = std::move(why), .remedy = std::move(remedy)};
}

/// For scenarios without that part of the economy. Offers the model that makes `series`, if one is named.
Study withoutSeries(const StudyContext& context, const std::string& what, const std::string& series = {});

} // namespace plumb
