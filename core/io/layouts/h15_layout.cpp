// The Federal Reserve's H.15 download names its nominal constant maturities RIFLGFCM03_N.B or RIFLGFCY20_N.M.
#include "core/io/layouts/known_layouts.h"

namespace plumb {

void recognizeH15(MappedTable& table, TableChoices& /*choices*/) {
    renameTenors(table, R"(.*RIFLGFCM0?(\d+)_N.*)", "M");
    renameTenors(table, R"(.*RIFLGFCY0?(\d+)_N.*)", "Y");
}

} // namespace plumb
