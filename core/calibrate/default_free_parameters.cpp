#include "core/calibrate/default_free_parameters.h"

#include "core/criteria/family.h"

#include <algorithm>
#include <set>
#include <string>

namespace plumb {

namespace {

/// Empty for a family that rests on several.
std::string sectionOf(CriterionFamily family) {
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
            if (const auto criterion = std::ranges::find(pack.criteria, finding.id, &Criterion::id);
                finding.verdict == Verdict::Fail && pack.id == finding.pack &&
                criterion != pack.criteria.end())
                sections.insert(sectionOf(familyOf(*criterion)));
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
