// Parses the rows of a long or wide scenario table according to its mapping.
#pragma once

#include "core/io/imports/raw_scenarios.h"

#include <map>
#include <set>

namespace plumb {

/// The scenario number and month of a value, and the line that it was read from.
struct ValueKey {
    int scenario;
    int month;
    int line;
};

/// Values in file order: `series[s][i]` belongs at `keys[i]`. Series that share rows share one stream.
struct ValueStream {
    std::vector<ValueKey> keys;
    std::vector<std::vector<float>> series;
};

/// Converts rows to ValueStreams, and throws InputError. The head and the mapping must outlive the reader.
class RowReader {
public:
    RowReader(const TableHead& head, const Mapping& mapping, std::optional<DateOrder> order,
              std::string place);

    bool isWide() const { return m_mapping.shape == Mapping::Shape::Wide; }
    const TimeLabels& times() const { return m_times; }
    /// Returns the time labels that occur in the table's head, with repeats.
    const std::vector<std::string>& timeLabels() const { return m_timeLabels; }
    /// Returns whether scenarios have names. Names are numbered as they appear, so `read` must then be called
    /// in file order on one thread.
    bool hasNamedScenarios() const { return m_named; }
    const std::vector<std::string>& names() const { return m_names; }
    /// Returns the first mapping column of each series to be read, in the order in which `read` returns them.
    const std::vector<Mapping::Column>& targets() const { return m_targets; }
    /// Returns whether each series has a separate stream, as in a wide table or one with a series column.
    bool hasStreamPerSeries() const { return isWide() || m_seriesColumn; }
    /// Reads the whole batch, and adds to `unmapped` the series names that the mapping does not list.
    std::vector<ValueStream> read(RowBatch& batch, std::set<std::string>& unmapped);

private:
    struct Source {
        size_t column;
        size_t target;
    };

    size_t columnNamed(const std::string& name) const;
    /// Parses the mapped cells into `numbers`, which must have an element for each column. `values` is the
    /// kind of m_valueColumns only. An empty return at time zero becomes NaN.
    void readCells(const Row& row, std::vector<float>& numbers, Mapping::Kind values);
    /// Converts a time label's number to whole months. `line` and `column` locate it in an InputError.
    int monthOf(double time, int line, size_t column) const;
    /// Returns the number in the row's scenario label. A new name is recorded and given the next number.
    float numberOfScenario(const Row& row);
    /// Appends a parsed row to `streams[target]`. Without a scenario column, `line` numbers the scenario.
    void add(std::span<const float> numbers, int line, size_t target,
             std::vector<ValueStream>& streams) const;

    const Row& m_header;
    const Mapping& m_mapping;
    std::string m_place;
    std::vector<std::string> m_timeLabels;
    TimeLabels m_times;
    bool m_named = false;
    std::vector<std::string> m_names;
    std::map<std::string, int> m_numbersByName;
    /// The numeric columns of a known layout, which are validated even if they are not imported.
    std::vector<size_t> m_checkedColumns;
    std::vector<Mapping::Column> m_targets;
    std::vector<Source> m_sources;
    std::optional<size_t> m_scenarioColumn, m_timeColumn, m_seriesColumn;
    /// A wide table's value columns with their months, or a long table's single value column.
    std::vector<std::pair<size_t, int>> m_valueColumns;
};

} // namespace plumb
