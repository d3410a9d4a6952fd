// The Federal Reserve's fitted yield curve names its par yields SVENPY01 to SVENPY30.
#include "core/io/layouts/known_layouts.h"

namespace plumb {

void recognizeFittedCurve(MappedTable& table, TableChoices& /*choices*/) {
    if (renameTenors(table, R"(SVENPY0?(\d+))", "Y"))
        table.notices.emplace_back("These are the Federal Reserve's fitted par yields, not Treasury's own.");
}

} // namespace plumb
