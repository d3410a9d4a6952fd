#pragma once

#include "core/io/imports/written_scenarios.h"

#include <map>
#include <set>

namespace plumb {

/// Where a figure belongs.
struct FigureKey {
    int scenario;
    int month;
    int line;
};

/// Figures in the order of the file. Series that share their rows share their keys.
struct FigureStream {
    std::vector<FigureKey> keys;
    std::vector<std::vector<float>> series;
};

/// Turns a mapped table's rows into streams.
class RowReader {
public:
    RowReader(const TableHead& head, const Mapping& mapping, std::optional<DateOrder> order,
              std::string place);

    bool isWide() const { return m_mapping.shape == Mapping::Shape::Wide; }
    const TimeLabels& times() const { return m_times; }
    /// The labels of the times, as far as the head has them.
    const std::vector<std::string>& timeLabels() const { return m_timeLabels; }
    /// Named scenarios are numbered as they come, so their rows must be read in turn.
    bool namesScenarios() const { return m_named; }
    const std::vector<std::string>& names() const { return m_names; }
    const std::vector<Mapping::Column>& targets() const { return m_targets; }
    /// With a column of series or of times, each series has a stream; else there is one.
    bool streamsApart() const { return isWide() || m_seriesColumn; }
    std::vector<FigureStream> read(RowBatch& batch, std::set<std::string>& unmapped);

private:
    struct Source {
        size_t column;
        size_t target;
    };

    size_t columnNamed(const std::string& name) const;
    void readCells(const Row& row, std::vector<float>& numbers, Mapping::Kind values);
    int monthOf(double time, int line, size_t column) const;
    float numberOfScenario(const Row& row);
    void add(std::span<const float> numbers, int line, size_t target,
             std::vector<FigureStream>& streams) const;

    const Row& m_header;
    const Mapping& m_mapping;
    std::string m_place;
    std::vector<std::string> m_timeLabels;
    TimeLabels m_times;
    bool m_named = false;
    std::vector<std::string> m_names;
    std::map<std::string, int> m_numbersByName;
    /// Those that a known layout has figures in, used or not.
    std::vector<size_t> m_checkedColumns;
    std::vector<Mapping::Column> m_targets;
    std::vector<Source> m_sources;
    std::optional<size_t> m_scenarioColumn, m_timeColumn, m_seriesColumn;
    /// The columns of a wide table's figures with their months, or a long table's one column of values.
    std::vector<std::pair<size_t, int>> m_figures;
};

} // namespace plumb
