// Plumbline's plain layout has the columns scenario and month, and then decimal rates or wealth factors under
// their series ids.
#include "core/io/layouts/known_layouts.h"
#include "core/models/series.h"
#include "core/text/words.h"

namespace plumb {

std::optional<Mapping> recognizePlainTable(const TableHead& head) {
    Mapping mapping{.known = Layout::Plain};
    for (size_t column = 0; column < head.header.cells.size(); ++column) {
        const std::string& heading = head.header.cells[column];
        const SeriesInfo* known = findBy(knownSeries(), normalizedName(heading),
                                         [](const SeriesInfo& series) { return normalizedName(series.id); });
        const double first =
            head.rows.empty() ? 1 : parseCell(head.rows.front().at(column)).value_or(Quantity()).number;
        if (sameName(heading, "scenario") || sameName(heading, "month"))
            (sameName(heading, "month") ? mapping.time : mapping.scenario) = heading;
        else if (heading.empty() || head.isTextColumn(column))
            continue;
        else if (known != nullptr && (!known->wealth || first > 0.9))
            mapping.columns.push_back(
                {heading, known->id, known->wealth ? Mapping::Kind::Wealth : Mapping::Kind::Decimal});
        else if (known == nullptr && !isNumber(heading) && !findAcademySeries(heading + ".csv") &&
                 (first == 1 || first == 100 || first == 1000))
            mapping.columns.push_back({heading, heading, Mapping::Kind::Wealth});
        else
            return std::nullopt;
    }
    return mapping.scenario.empty() || mapping.time.empty() || mapping.columns.empty()
               ? std::nullopt
               : std::optional(mapping);
}

} // namespace plumb
