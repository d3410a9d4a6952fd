// FRED, the St. Louis Fed's data service, names its constant maturities DGS3MO, DGS20 or GS20.
#include "core/io/layouts/known_layouts.h"

namespace plumb {

void recognizeFred(MappedTable& table, TableChoices& /*choices*/) {
    renameTenors(table, R"(D?GS(\d+)MO?)", "M");
    renameTenors(table, R"(D?GS(\d+))", "Y");
    refuseRates(table, R"(DTB\d.*)", "bill rates");
    refuseRates(table, R"(DFII\d+)", "real yields");
}

} // namespace plumb
