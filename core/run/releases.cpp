#include "core/run/releases.h"

#include "core/compute/hash.h"
#include "core/files/bundled.h"
#include "core/models/rates/slv.h"
#include "core/models/transitions.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

/// The hash of the text that release 0.1 bundled under this name, if any.
std::optional<std::string_view> hashInRelease01(std::string_view pack) {
    static const std::map<std::string_view, std::string_view> hashes{
        {"academy-2008", "fb0ec5c5bdeaa1d5dabea80562989a16"},
        {"academy-corporate", "803059a440adae082d4cda81779f941d"},
        {"acli-2023", "72ad374a5077a96cc700ed15a9718980"},
        {"naic-2022", "f3db70c7080b6018a13a566d2f1263b8"},
        {"naic-2023", "39d4035ca7a276eac9bb57ad5fb6f6df"},
        {"rating-spreads", "0fd5f71398ff77c83ee295cddbde7b93"},
        {"stylized-facts", "1ef37e445775383ad962e2fe3764ef37"},
        {"tail-measures", "9a4edee263f0a03ad96b545639e7ce7f"},
    };
    const auto found = hashes.find(pack);
    return found != hashes.end() ? std::optional(found->second) : std::nullopt;
}

bool isJudgedOtherwiseNow(const Criterion& criterion, int months) {
    const std::string_view statistic = leavesOf(criterion.query).front()->statistic->name;
    const bool isExtreme = statistic == "minimum" || statistic == "maximum";
    return (criterion.usualMonths && months != kUsualMonths) || statistic == "halfway_month" ||
           (isExtreme && !criterion.isReview());
}

} // namespace

ReleaseRules rulesOf(std::string_view version) {
    return version.starts_with("0.1.") ? ReleaseRules::Release01 : ReleaseRules::Present;
}

RunRequest underRules(RunRequest request, ReleaseRules rules) {
    request.simulation.floorsShortLast = rules == ReleaseRules::Release01;
    for (Pack& pack : request.packs) {
        if (pack.rules != rules)
            pack = parsePack(pack.text, "pack " + pack.id, rules);
        if (pack.reference)
            pack.reference->floorsShortLast = request.simulation.floorsShortLast;
    }
    return request;
}

void noteOtherPack(const Pack& pack, Notices& notices) {
    const auto present = bundledText("criteria/" + pack.id + ".toml");
    const auto earlier = hashInRelease01(pack.id);
    const bool isEarlier = earlier && earlier == hashOf(pack.text);
    const bool isOther =
        pack.rules == ReleaseRules::Release01 ? earlier && !isEarlier : present && *present != pack.text;
    if (isOther && isEarlier)
        notices.push_back(
            fmt::format("The pack {} is that of Plumbline 0.1. This version has a corrected one.", pack.id));
    else if (isOther)
        notices.push_back(fmt::format(
            "The pack {} is not the one that this version of Plumbline has under that name.", pack.id));
}

std::string correctionToImport(const RunRequest& request) {
    const auto isExcess = [](const ImportedSet::Series& series) { return series.id.starts_with("excess_"); };
    if (!request.imported || rulesOf(request.imported->version) == ReleaseRules::Present ||
        request.imported->layout == "csv" || std::ranges::none_of(request.imported->series, isExcess))
        return {};
    return "Plumbline 0.1 read these files, and a later release has corrected how excess returns are read. "
           "Import them again.";
}

std::string correctionToScenarios(const RunResult& result) {
    if (rulesOf(result.version) == ReleaseRules::Present || !floorsBeforeCompleting(result.parameters))
        return {};
    return "Plumbline 0.1 floored the 1Y after completing the curve. It is now floored before, as in the "
           "Academy's workbook, which moves the other tenors where rates are low. Run it again.";
}

std::string falseDescription(const RunRequest& request) {
    const auto preset = request.imported ? std::nullopt : presetMimickedBy(request.calibration);
    if (!preset)
        return {};
    Notices notices;
    std::vector<std::string> keys =
        changedKeys(request.calibration.values, loadCalibration(*preset, notices).values);
    keys.resize(std::min<size_t>(keys.size(), 3));
    return fmt::format("The calibration passes for the preset {}, but differs from it in {}. Add its file "
                       "again, as a variant.",
                       *preset, keys.empty() ? "what it says of its source" : listed(keys, "and"));
}

std::string cautionAbout(const RunResult& result) {
    const RunRequest& request = result.request;
    std::vector<std::string> sentences{falseDescription(request), correctionToImport(request),
                                       correctionToScenarios(result)};
    const auto isAffected = [&](const Pack& pack) {
        return std::ranges::any_of(pack.criteria, [&](const Criterion& criterion) {
            return isJudgedOtherwiseNow(criterion, request.simulation.months);
        });
    };
    if (rulesOf(result.version) != ReleaseRules::Present && std::ranges::any_of(request.packs, isAffected))
        sentences.push_back(
            fmt::format("This run is from Plumbline {}. A later release has corrected how criteria like "
                        "some of these are judged. Run it again.",
                        result.version));
    std::erase(sentences, "");
    return fmt::format("{}", fmt::join(sentences, " "));
}

std::map<std::string, std::string> bundledDataOf(const RunRequest& request) {
    std::vector<std::string> names{"market/h15-monthly.csv", "market/mean-reversion.csv",
                                   "market/treasury-daily.csv"};
    if (!request.packs.empty())
        names.emplace_back("criteria/realism.toml");
    for (const Pack& pack : request.packs)
        if (pack.reference)
            names.push_back("calibrations/" + pack.referencePreset + ".toml");
    for (const Contract& contract : request.contracts)
        if (bundledMortality(contract.mortality->key))
            names.push_back("mortality/" + contract.mortality->key + ".csv");
    if (const auto matrix = request.simulation.parameters.find(kTransitionSourceKey);
        request.c1 || (matrix != request.simulation.parameters.end() &&
                       matrix->second != transitionSourceParameter().initial))
        names.emplace_back("credit/rating-migration-1983-2018.csv");
    std::map<std::string, std::string> hashes;
    for (const std::string& name : names)
        hashes[name] = hashOf(bundledText(name).value());
    return hashes;
}

} // namespace plumb
