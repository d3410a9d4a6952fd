#include "core/models/built_in_models.h"

#include "core/models/credit/academy_funds.h"
#include "core/models/credit/migration.h"
#include "core/models/credit/simplified_credit.h"
#include "core/models/equity/jump_equity.h"
#include "core/models/equity/slv_equity.h"
#include "core/models/rates/slv.h"
#include "core/models/rates/three_factor.h"

namespace plumb {
namespace {

Model noModel(const std::string& section) {
    return {.section = section, .name = "none", .title = "None", .plan = [](Values&, const ModelContext&) {
                return Plan();
            }};
}

} // namespace

std::vector<Model> builtInModels() {
    return {
        slvModel(),        threeFactorModel(),                         //
        noModel("equity"), slvEquityModel(),        jumpEquityModel(), //
        noModel("funds"),  academyFundsModel(),     curveFundsModel(), //
        noModel("credit"), simplifiedCreditModel(), migrationModel(),
    };
}

} // namespace plumb
