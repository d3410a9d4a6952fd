#include "core/calibrate/imitation.h"

#include "core/calibrate/imitation_objective.h"
#include "core/calibrate/search.h"
#include "core/market/curve.h"
#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr int kFewScenarios = 2000;
constexpr const char* kRates = "rates.";

/// A part of the economy that is fitted by itself.
struct Part {
    /// The prefix of the keys of the part's parameters.
    std::string prefix;
    std::string label;
    std::vector<StatisticGap> gaps;
};

std::vector<Part> partsOf(const std::vector<StatisticGap>& gaps) {
    std::vector<Part> parts{{kRates, "the rates"}};
    for (const IdAndLabel& index : kEquityIndices)
        parts.push_back({fmt::format("equity.{}.", index.id), index.label});
    for (const StatisticGap& gap : gaps) {
        const auto index = std::ranges::find(kEquityIndices, gap.statistic.series,
                                             [](const IdAndLabel& each) { return seriesId("equity", each); });
        const auto part = index != kEquityIndices.end() ? 1 + index - kEquityIndices.begin() : 0;
        if (std::isfinite(StatisticGap{gap.statistic, gap.target, gap.target}.size()))
            parts[static_cast<size_t>(part)].gaps.push_back(gap);
    }
    std::erase_if(parts, [](const Part& part) { return part.gaps.empty(); });
    return parts;
}

Start matchingStart(const Start& files, Notices& notices) {
    if (files.quoted.filled.all()) {
        notices.push_back(
            fmt::format("The files hold no yields, so the model starts from {}.", describe(defaultStart())));
        return defaultStart();
    }
    // A preset has the quotes that the files rounded or left out.
    for (const Start& preset : presetStarts())
        if (preset.date == files.date && matchesWithinRounding(files.quoted, preset.quoted))
            return preset;
    if (files.source == StartSource::Undated)
        throw InputError(ErrorCode::MissingValue, "start",
                         "the files have no date, and the fitted model needs one to start from. Give "
                         "the date on which the scenarios start.",
                         UserOption::StartDate);
    if (files.quoted.filled.any())
        notices.push_back(
            fmt::format("The files have no {}: the starting curve is filled in from the others.",
                        joinList(filledTenors(files.quoted), "or")));
    Start start = files;
    start.source = StartSource::Typed;
    return start;
}

/// Fits the parameters of one part.
class PartFit {
public:
    PartFit(const ImitationSearch& imitation, const Part& part, Engine& engine)
        : m_imitation(imitation), m_part(part),
          m_engine(engine), m_full{imitation.model.scenarioCount(),
                                   offsetSeed(imitation.model.simulation().seed, 1)},
          m_few{std::min(kFewScenarios, m_full.scenarios), m_full.seed} {}

    /// Returns the request with the part fitted, first on few scenarios and finally on all of them.
    RunRequest fit(const RunRequest& request, const Job& job) const {
        if (freeParameters(request).empty())
            return request;
        const bool isRates = m_part.prefix == kRates;
        const RunRequest start =
            isRates && m_imitation.global ? searchGloballyFrom(request, job.part(0, 0.3)) : request;
        Fit best = descendFrom(start, m_few, m_imitation.rounds, job.part(0.3, 0.5));
        if (isRates && m_imitation.free.empty())
            best = withBestChoices(std::move(best), job.part(0.5, 0.75));
        return descendFrom(best.request, m_full, (m_imitation.rounds + 3) / 4, job.part(0.75, 1)).request;
    }

private:
    struct Fit {
        RunRequest request;
        double cost;
    };

    std::vector<FreeParameter> freeParameters(const RunRequest& request) const {
        const bool named = !m_imitation.free.empty();
        std::vector<FreeParameter> free = named ? m_imitation.free : unpublishedParameters(request);
        // Parameters that all indices share are fitted with the US index, and only if the user names them.
        const bool takesShared = named && m_part.prefix == "equity.us.";
        std::erase_if(free, [&](const FreeParameter& each) {
            const bool shared = each.key.starts_with("equity.") && std::ranges::count(each.key, '.') == 1;
            return !each.key.starts_with(m_part.prefix) && !(takesShared && shared);
        });
        return free;
    }

    RunRequest searchGloballyFrom(RunRequest request, const Job& job) const {
        const ImitationObjective objective(request, freeParameters(request), m_part.gaps, job);
        const ShortfallProblem problem = objective.problem(m_few, m_engine);
        const SearchPoint& origin = objective.space().origin();
        if (problem.shortfallsAt(origin))
            request.simulation().parameters = objective.space().valuesAt(
                findBestStart(problem, origin, static_cast<unsigned>(m_few.seed),
                              [&](double share) { job.report(share, "Trying other starting points"); }));
        return request;
    }

    Fit descendFrom(RunRequest request, const ScenarioDraw& draw, int rounds, const Job& job) const {
        const ImitationObjective objective(request, freeParameters(request), m_part.gaps, job);
        const std::string stage =
            fmt::format("Fitting {} on {} scenarios", m_part.label, formatCount(draw.scenarios));
        const SearchPoint found =
            objective.descend(objective.space().origin(), draw, rounds, m_engine, job, stage);
        request.simulation().parameters = objective.space().valuesAt(found);
        return {std::move(request), objective.problem(draw, m_engine).costAt(found)};
    }

    /// Returns the key and value of each other choice in the part, such as a floor, but not other models.
    std::vector<std::pair<std::string, std::string>> alternativesTo(const Values& values) const {
        std::vector<std::pair<std::string, std::string>> alternatives;
        for (const Parameter& parameter : selectedParameters(values))
            if (parameter.key.starts_with(m_part.prefix) && !parameter.valid && !parameter.model.empty() &&
                !contains(m_imitation.held, parameter.key))
                for (const Choice& choice : parameter.choices)
                    if (values.at(parameter.key) != Value(choice.word))
                        alternatives.emplace_back(parameter.key, choice.word);
        return alternatives;
    }

    /// Tries each alternative, and accepts one only for a gain too large to be sampling noise.
    Fit withBestChoices(Fit best, const Job& job) const {
        constexpr double kClearGain = 0.8;
        const auto alternatives = alternativesTo(best.request.parameters());
        const auto count = static_cast<double>(alternatives.size());
        bool changed = false;
        double done = 0;
        for (const auto& [key, word] : alternatives) {
            if (best.cost < ImitationObjective::kTenBasisPointCost)
                break;
            RunRequest other = best.request;
            setValue(other.simulation().parameters, key, word);
            const Job part = job.part(0.7 * done / count, 0.7 * (done + 1) / count);
            ++done;
            try {
                Fit tried = descendFrom(other, m_few, (m_imitation.rounds + 3) / 4, part);
                if (tried.cost < kClearGain * best.cost) {
                    best = std::move(tried);
                    changed = true;
                }
            } catch (const InputError&) { // That choice cannot run from the files' curve.
            }
        }
        return changed ? descendFrom(best.request, m_few, m_imitation.rounds, job.part(0.7, 1)) : best;
    }

    const ImitationSearch& m_imitation;
    const Part& m_part;
    Engine& m_engine;
    ScenarioDraw m_full;
    ScenarioDraw m_few;
};

/// Replaces formulas by their values, since they would undo the fit when the start or another index changes.
void replaceFormulas(RunRequest& request, const std::vector<FreeParameter>& free, const std::string& prefix) {
    const Values resolved = resolvedParameters(request);
    for (const FreeParameter& each : free.empty() ? unpublishedParameters(request) : free)
        if (Value& value = request.simulation().parameters.at(each.key);
            each.key.starts_with(prefix) && value != resolved.at(each.key))
            value = roundToDigits(std::get<double>(resolved.at(each.key)), kParameterDigits);
}

std::string describeLimits(const RunRequest& fitted, const std::vector<Part>& parts,
                           const std::string& preset) {
    return fmt::format(
        "The fit covers {}, from {} and to month {}. Everything else is as in {}. From another "
        "curve, or further out, it is only a guess at what the files' own generator would do.",
        joinList(transformed(parts, &Part::label), "and"), describe(fitted.start()), fitted.months(), preset);
}

void addNotices(ImitationOutcome& outcome, const ImitationSearch& imitation) {
    std::vector<std::string> unfitted, unmoved;
    for (const ImportedSet::Series& series : imitation.files.imported().series)
        if (!seriesInfo(series.id).onRequest &&
            !contains(outcome.after, series.id, [](const StatisticGap& gap) { return gap.statistic.series; }))
            unfitted.push_back(series.id);
    if (!unfitted.empty())
        outcome.notices.push_back(
            fmt::format("The fit is to par yields and the model's equity indices. It leaves out {}.",
                        joinList(unfitted, "and")));
    for (const FreeParameter& each : imitation.free)
        if (!contains(outcome.moved, each.key))
            unmoved.push_back(each.key);
    if (!unmoved.empty())
        outcome.notices.push_back(
            fmt::format("Nothing in the files gave cause to move {}.", joinList(unmoved, "or")));
    if (const int count = imitation.files.scenarioCount(); count < kFewScenarios)
        outcome.notices.push_back(
            fmt::format("The files hold only {} scenarios, so part of each gap is their own sampling noise.",
                        formatCount(count)));
}

} // namespace

ImitationOutcome fitToFiles(const ImitationSearch& imitation, const std::string& name, Engine& engine,
                            const Job& job) {
    ImitationOutcome outcome{.confirmingSeed = offsetSeed(imitation.model.simulation().seed, 2)};
    RunRequest& fitted = outcome.fitted;
    fitted = imitation.model;
    fitted.start() = matchingStart(imitation.files.start(), outcome.notices);
    fitted.simulation().months = std::min(imitation.files.months(), 12 * kMaxYears);
    const auto confirm = [&] {
        RunRequest confirming = fitted;
        confirming.simulation().reseed(outcome.confirmingSeed);
        return gapsBetween(engine.scenarios(imitation.files, job), engine.scenarios(confirming, job), job);
    };
    job.report(0, "Measuring the files");
    outcome.before = confirm();
    const std::vector<Part> parts = partsOf(outcome.before);
    if (parts.empty())
        throw InputError(ErrorCode::NoData, imitation.files.imported().source,
                         "it holds no Treasury yield or equity index that the model makes, so there is "
                         "nothing to fit. Name its columns in a mapping, or choose another model.");

    // The rates take as long as all the indices.
    const auto workOf = [](const Part& part) { return part.prefix == kRates ? 4.0 : 1.0; };
    double work = 0, done = 0;
    for (const Part& part : parts)
        work += workOf(part);
    for (const Part& part : parts) {
        replaceFormulas(fitted, imitation.free, part.prefix);
        fitted =
            PartFit(imitation, part, engine).fit(fitted, job.part(done / work, (done + workOf(part)) / work));
        done += workOf(part);
    }
    job.report(1, "Confirming on a fresh seed");
    outcome.after = confirm();
    outcome.moved = changedKeys(fitted.parameters(), imitation.model.parameters());
    fitted.model().calibration = fittedCalibration(imitation.model, fitted.parameters(), name);
    const std::string limits = describeLimits(fitted, parts, imitation.model.sourceName());
    outcome.notices.push_back(limits);
    fitted.model().calibration.source += fmt::format(
        " They were fitted to resemble the scenarios in {}, and are not the parameters that made those. {}",
        imitation.files.imported().source, limits);
    addNotices(outcome, imitation);
    return outcome;
}

} // namespace plumb
