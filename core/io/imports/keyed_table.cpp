#include "core/io/imports/keyed_table.h"

#include "core/io/imports/scenario_sources.h"
#include "core/io/proposals/scenario_proposals.h"
#include "core/io/proposals/table_head.h"
#include "core/text/words.h"

namespace plumb {

KeyedTable::KeyedTable(const std::filesystem::path& path) {
    const ScenarioFileList sources(path, "");
    std::vector<std::string> found;
    for (const TableFile& each : sources.files) {
        DelimitedReader reader(each.open());
        TableHead start = readHead(reader, 0);
        if (Mapping guess = proposeMapping(start, each.name);
            guess.known == Layout::Naic || guess.known == Layout::Plain) {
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
    scenarioColumn = findColumn(head.header, std::bind_front(sameName, mapping.scenario));
    timeColumn = findColumn(head.header, std::bind_front(sameName, mapping.time));
}

} // namespace plumb
