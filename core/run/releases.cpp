#include "core/run/releases.h"

#include "core/text/bundled.h"
#include "core/text/hash.h"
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

Rules rulesOf(std::string_view version) {
    return version.starts_with("0.1.") ? Rules::Release01 : Rules::Present;
}

RunRequest underRules(RunRequest request, Rules rules) {
    for (Pack& pack : request.packs)
        if (pack.rules != rules)
            pack = parsePack(pack.text, "pack " + pack.id, rules);
    return request;
}

void noteOtherPack(const Pack& pack, Notices& notices) {
    const auto present = bundledText("criteria/" + pack.id + ".toml");
    const auto earlier = hashInRelease01(pack.id);
    const bool isEarlier = earlier && earlier == hashOf(pack.text);
    const bool isOther =
        pack.rules == Rules::Release01 ? earlier && !isEarlier : present && *present != pack.text;
    if (isOther && isEarlier)
        notices.push_back(
            fmt::format("The pack {} is that of Plumbline 0.1. This version has a corrected one.", pack.id));
    else if (isOther)
        notices.push_back(fmt::format(
            "The pack {} is not the one that this version of Plumbline has under that name.", pack.id));
}

std::string correctionsSince(const RunResult& result) {
    if (rulesOf(result.version) == Rules::Present)
        return {};
    const RunRequest& request = result.request;
    std::vector<std::string> corrected;
    std::ptrdiff_t criteria = 0;
    for (const Pack& pack : request.packs)
        criteria += std::ranges::count_if(pack.criteria, [&](const Criterion& criterion) {
            return isJudgedOtherwiseNow(criterion, request.simulation.months);
        });
    if (criteria > 0)
        corrected.push_back(fmt::format("how {} of its criteria {} judged (run it again)", criteria,
                                        criteria == 1 ? "is" : "are"));
    if (request.imported && request.imported->layout != "csv" &&
        std::ranges::any_of(result.series, [](const std::string& id) { return id.starts_with("excess_"); }))
        corrected.emplace_back("how excess returns are read from files (import them again)");
    return corrected.empty() ? ""
                             : fmt::format("This run is from Plumbline {}. A later release has corrected {}.",
                                           result.version, listed(corrected, "and"));
}

std::map<std::string, std::string> bundledDataOf(const RunRequest& request) {
    std::vector<std::string> names{"market/h15-monthly.csv", "market/mean-reversion.csv",
                                   "market/starting-curves.csv"};
    if (!request.packs.empty())
        names.emplace_back("criteria/realism.toml");
    for (const Pack& pack : request.packs)
        if (pack.reference)
            names.push_back("calibrations/" + pack.referencePreset + ".toml");
    std::map<std::string, std::string> hashes;
    for (const std::string& name : names)
        hashes[name] = hashOf(bundledText(name).value());
    return hashes;
}

} // namespace plumb
