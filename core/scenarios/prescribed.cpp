#include "core/scenarios/prescribed.h"

#include "core/market/daily_yields.h"
#include "core/market/mean_reversion.h"
#include "core/models/calibration.h"
#include "core/models/presets.h"
#include "core/scenarios/generator.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

std::string curveWarning(const Start& start) {
    const std::optional<Start> published = dailyStart(start.date);
    if (!published)
        return "Plumbline has no Treasury curve of " + formatDate(start.date) + " to hold month 0 against";
    const auto gapAt = [&](size_t tenor) {
        const bool quoted = !start.quoted.filled[tenor] && !published->quoted.filled[tenor];
        return quoted ? std::abs(start.quoted[tenor] - published->quoted[tenor]) : 0;
    };
    size_t farthest = 0;
    for (size_t tenor = 1; tenor < kTenorCount; ++tenor)
        farthest = gapAt(tenor) > gapAt(farthest) + 1e-9 ? tenor : farthest;
    if (gapAt(farthest) < 1e-6)
        return {};
    return fmt::format("month 0 has a {} of {}, where Treasury's curve of {} has {}",
                       kTenorNames.at(farthest), formatValue(start.quoted[farthest], Unit::Percent),
                       formatDate(start.date), formatValue(published->quoted[farthest], Unit::Percent));
}

std::string reversionPointWarning(double point, std::chrono::year year) {
    try {
        Notices notices;
        const double formula =
            meanReversionPoint(ReversionFormula::Vm20, year, bundledHistory(), notices).rounded;
        if (std::abs(formula - point) < 1e-9)
            return {};
        return fmt::format("VM-20's formula gives a point of {} for a start in {}, not {}",
                           formatValue(formula, Unit::Percent), static_cast<int>(year),
                           formatValue(point, Unit::Percent));
    } catch (const InputError&) {
        return fmt::format("Plumbline's history cannot give VM-20's point for {}", static_cast<int>(year));
    }
}

} // namespace

std::vector<std::string> auditInputWarnings(const Audit& audit, const Start& start) {
    if (audit.bounds.empty())
        return {};
    if (start.source == StartSource::Undated)
        return {
            "without a start date, neither the curve nor the point can be held against the prescribed ones"};
    std::vector<std::string> doubts{curveWarning(start),
                                    reversionPointWarning(audit.point, start.date.year())};
    if (audit.bounds != kSoftBoundForms[0] && start.date.year() > std::chrono::year(2016))
        doubts.emplace_back("the workbook gave up these soft bounds in 2016");
    std::erase(doubts, "");
    return doubts;
}

bool isAfterAcademyGenerator(const Start& start) {
    return start.source != StartSource::Undated && start.date.year() >= std::chrono::year(2026);
}

std::string describeAudit(const Audit& audit, const Start& start) {
    std::string verdict = audit.verdict;
    const std::vector<std::string> doubts = auditInputWarnings(audit, start);
    if (!doubts.empty()) {
        const std::string caution = fmt::format("Check the inputs: {}.", fmt::join(doubts, "; "));
        verdict = audit.exact ? fmt::format("{} For their own inputs, {}{}", caution,
                                            lowerCase(verdict.substr(0, 1)), verdict.substr(1))
                              : verdict + ' ' + caution;
    }
    if (!audit.numbers.empty() && isAfterAcademyGenerator(start))
        return fmt::format("These files come from the Academy's generator, which has not been prescribed "
                           "since 1 January 2026. For a start on {}, the NAIC's scenarios are prescribed. {}",
                           formatDate(start.date), verdict);
    if (audit.exact && doubts.empty() && start.source != StartSource::Undated)
        verdict += " The Academy's generator was the prescribed one until 31 December 2025.";
    return verdict;
}

Values prescribedValues(double point, const std::string& bounds) {
    static const Values preset = [] {
        Notices notices;
        Values values = loadCalibration(kPrescribedPreset, notices).values;
        setValue(values, "credit.model", "none");
        return values;
    }();
    Values values = preset;
    values[kMeanReversionKey] = point;
    values["rates.bounds"] = bounds;
    return values;
}

} // namespace plumb
