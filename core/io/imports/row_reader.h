// Parses the rows of a scenario table of any shape according to its mapping.
#pragma once

#include "core/io/imports/raw_scenarios.h"
#include "core/io/proposals/scenario_proposals.h"

#include <map>
#include <set>

namespace plumb {

/// The scenario, time and series of a row. A part that varies by column is 0 here, and is in the ValueSlot.
struct RowKey {
    int scenario = 0;
    float time = 0;
    int target = 0;
    int line = 0;
};

/// One value of every row, which is the sum of `columns`. Its scenario, time and target are added to those of
/// the row's key.
struct ValueSlot {
    std::vector<size_t> columns;
    RowKey key;
};

struct ParsedRows {
    std::vector<RowKey> keys;
    /// A value for each slot and row, and its error of rounding to a float if that is kept. An empty return
    /// is NaN.
    std::vector<std::vector<float>> values, remainders;
    /// The labels of the rows that were skipped.
    std::set<std::string> skipped;
};

/// Throws InputError for a mapping that does not fit the table, or a faulty row. Its arguments must outlive
/// it.
class RowReader {
public:
    /// `frame` is null unless the mapping is that of a grid.
    RowReader(const TableHead& head, const Mapping& mapping, const GridFrame* frame,
              std::optional<DateOrder> order, std::string place);

    /// Reads the whole batch. Names are numbered as they appear, so if `hasNames`, call it in file order on
    /// one thread.
    ParsedRows read(RowBatch& batch);

    /// The first mapping column of each series, which `RowKey::target` indexes.
    std::vector<Mapping::Column> targets;
    std::vector<ValueSlot> valueSlots;
    std::optional<size_t> scenarioColumn, timeColumn, seriesColumn;
    /// The time labels in the table's head, which are none if times are counted by position.
    std::vector<std::string> timeLabels;
    TimeLabels times{{}, {}};
    bool hasNames = false;
    std::vector<std::string> names;
    /// The headings of summaries such as "Mean", which are not scenarios.
    std::set<std::string> summaries;
    bool keepsRemainders = false;

private:
    size_t columnNamed(const std::string& name) const;
    void addTarget(const Mapping::Column& column, bool hasOwnColumn);
    /// Adds a slot for each column, whose heading or position gives its scenario or else its time.
    void addSlots(const std::vector<size_t>& columns, bool areScenarios, std::optional<DateOrder> order);
    /// Returns the number in the scenario label. A new name is recorded and given the next number.
    double scenarioIn(const Row& row, size_t column);
    double timeIn(const Row& row, size_t column) const;
    /// Parses the mapped cells into `numbers`, which has an element for each column. Returns false for a row
    /// to skip.
    bool readCells(const Row& row, std::vector<double>& numbers, RowKey& key, std::set<std::string>& skipped);

    const Row& m_header;
    std::string m_place;
    bool m_isGrid;
    /// A row has at least `m_minWidth` cells and at most `m_maxWidth`.
    size_t m_minWidth, m_maxWidth;
    std::map<std::string, int> m_numbersByName;
    /// The numeric columns of a known layout, which are validated even if they are not imported.
    std::vector<size_t> m_checkedColumns;
};

} // namespace plumb
