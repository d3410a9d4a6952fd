// Lays out the parsed rows of a table by scenario and time.
#pragma once

#include "core/io/imports/row_reader.h"

namespace plumb {

struct ScenarioAssembler {
    const RowReader& reader;
    ParsedRows rows;
    RawScenarios& raw;
    std::vector<float> times;
    /// The spacing of the times, in their own unit.
    double spacing = 1;
    /// This is 1 if the first time ends the first step, and 0 if it is time zero.
    int lag = 0;
    /// True if each row holds every series, and the rows run through every time of each scenario in turn.
    bool isInOrder = false;

    /// Finds the scenario numbers and the times. Rows without labels are scenarios or, if
    /// `timeDown`, times, in order.
    void findAxes(bool timeDown);
    /// Sets the step and the date, and decides whether the first time is time zero or
    /// the end of the first step.
    void placeInTime(const Mapping& mapping, const std::string& heading, Notices& notices);
    /// Returns one series, or its remainders. Every scenario must have every time once.
    Paths assemble(int target, const std::vector<std::vector<float>>& values) const;
    /// Sets `isInOrder`. Call it once the axes are known.
    void checkOrder();

    /// Returns the values of the target at the first time.
    std::vector<float> firstValues(int target) const;
    /// Returns the time as the file writes it.
    std::string labelOf(float time) const {
        const std::string* label = findIf(reader.timeLabels, [&](const std::string& each) {
            return static_cast<float>(reader.times.numberOf(each).value_or(kUndefined)) == time;
        });
        return label != nullptr ? *label : fmt::format("{}", time);
    }
    /// Returns the location of the first row that passes the test, or else just the file.
    std::string locate(const std::function<bool(const RowKey&)>& test) const {
        const RowKey* key = findIf(rows.keys, std::cref(test));
        return key != nullptr ? formatLocation(raw.place, key->line) : raw.place;
    }
};

} // namespace plumb
