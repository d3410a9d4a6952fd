#include "core/io/imports/keyed_table.h"

#include "core/io/imports/scenario_sources.h"
#include "core/io/proposals/scenario_proposals.h"
#include "core/io/proposals/table_head.h"
#include "core/text/words.h"

namespace plumb {

KeyedTable::KeyedTable(const std::filesystem::path& path, const std::string& preferred) {
    ScenarioFileList sources(path, "");
    if (contains(sources.files, preferred, &TableFile::name))
        std::erase_if(sources.files, [&](const TableFile& each) { return each.name != preferred; });
    std::vector<std::string> found;
    for (const TableFile& each : sources.files) {
        DelimitedReader reader(each.open());
        TableHead start = readHead(reader, 0);
        if (Mapping guess = proposeMapping(start, each.name);
            guess.shape == Mapping::Shape::Long && guess.header && !guess.scenario.empty() &&
            !guess.time.empty() && guess.seriesColumn.empty() && guess.known != Layout::Academy) {
            found.push_back(each.name);
            file = each;
            head = std::move(start);
            mapping = std::move(guess);
        }
    }
    if (found.empty())
        throw InputError(ErrorCode::WrongDataKind, sources.place,
                         "there is no table in the NAIC's layout here. Choose a file with the columns Scen "
                         "and TIME, and the NAIC's other headings.");
    if (found.size() > 1)
        throw InputError(ErrorCode::AmbiguousLayout, sources.place,
                         "this holds several tables of scenarios: {}. Choose one of them.",
                         joinFirstFew(found));
    if (sources.release)
        skipped = sources.release->otherTables;
    scenarioColumn = findColumn(head.header, std::bind_front(sameName, mapping.scenario));
    timeColumn = findColumn(head.header, std::bind_front(sameName, mapping.time));
}

} // namespace plumb
