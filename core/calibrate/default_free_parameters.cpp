#include "core/calibrate/default_free_parameters.h"

#include "core/criteria/family.h"
#include "core/text/algorithms.h"

#include <algorithm>
#include <set>
#include <string>

namespace plumb {

namespace {

/// Returns the prefix of the parameters that a family depends on, or "" if it depends on several sections.
std::string keyPrefixFor(CriterionFamily family) {
    using enum CriterionFamily;
    if (family <= CurveShape)
        return "rates.";
    return family == Equity ? "equity." : family == BondFunds ? "funds." : family == Credit ? "credit." : "";
}

} // namespace

std::vector<FreeParameter> defaultFreeParameters(const RunRequest& request,
                                                 const std::vector<Finding>& findings) {
    std::set<std::string> sections;
    for (const Finding& finding : findings)
        for (const Pack& pack : request.packs)
            if (const Criterion* criterion = findBy(pack.criteria, finding.id, &Criterion::id);
                criterion != nullptr && finding.verdict == Verdict::Fail && pack.id == finding.pack)
                sections.insert(keyPrefixFor(familyOf(*criterion)));
    if (sections.empty())
        sections.insert("rates.");
    std::vector<FreeParameter> free = movableParameters(request);
    std::erase_if(free, [&](const FreeParameter& each) {
        return std::ranges::none_of(
            sections, [&](const std::string& section) { return each.key.starts_with(section); });
    });
    return free;
}

} // namespace plumb
