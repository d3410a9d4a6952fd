#include "core/io/layouts/scenario_layouts.h"

#include "core/io/tables/table_labels.h"
#include "core/market/curve.h"
#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>

namespace plumb {
namespace {

// Where a series has several names, exports use the first.
constexpr std::array<IdAndLabel, 21> kAcademyFunds{{{"equity_us", "US"},
                                                    {"equity_intl", "INTL"},
                                                    {"equity_intl", "INT"},
                                                    {"equity_small", "SMALL"},
                                                    {"equity_aggr", "AGGR"},
                                                    {"money", "MONEY"},
                                                    {"govt_intermediate", "ITGVT"},
                                                    {"govt_intermediate", "INTGOV"},
                                                    {"corp_long", "LTCORP"},
                                                    {"fixed", "FIXED"},
                                                    {"balanced", "BALANCED"},
                                                    {"equity_us", "US equity"},
                                                    {"equity_us", "US diversified"},
                                                    {"equity_intl", "International"},
                                                    {"equity_small", "Small cap"},
                                                    {"equity_small", "Intermediate risk"},
                                                    {"equity_aggr", "Aggressive"},
                                                    {"money", "Money market"},
                                                    {"govt_intermediate", "INTGOVT"},
                                                    {"corp_long", "Long corp"},
                                                    {"fixed", "Fixed income"}}};

constexpr std::array<IdAndLabel, 12> kNaicFunds{{{"equity_us", "Large Cap"},
                                                 {"equity_intl", "International Diversified Equity"},
                                                 {"equity_small", "Small Cap"},
                                                 {"equity_aggr", "Aggressive Equity"},
                                                 {"ig_1_5", "Short Inv Corp Bonds"},
                                                 {"ig_5_10", "Int Inv Corp Bonds"},
                                                 {"ig_long", "Long Inv Corp Bonds"},
                                                 {"hy", "High Yield Corp Bonds"},
                                                 {"money", "Money Market"},
                                                 {"govt_intermediate", "Int Govt Bonds"},
                                                 {"fixed", "Diversified Fixed Income"},
                                                 {"balanced", "Diversified Balanced Allocation"}}};

constexpr std::array kOtherNaicFunds{"Short Govt Bonds", "Long Govt Bonds", "Mid Cap", "Aggressive US Equity",
                                     "Aggressive Foreign Equity"};

std::string stemOf(const std::string& fileName) {
    const size_t dot = fileName.rfind('.');
    // The dot in "UST_0.5y" does not start an extension.
    const bool hasExtension = dot != std::string::npos && dot + 1 < fileName.size() &&
                              (fileName[dot + 1] < '0' || fileName[dot + 1] > '9');
    return fileName.substr(0, hasExtension ? dot : fileName.size());
}

std::optional<std::string> seriesOfStem(const std::string& stem) {
    if (const auto tenor = std::ranges::find(kTenorYears, parseTenor(stem).value_or(0));
        tenor != kTenorYears.end())
        return tenorSeries(static_cast<size_t>(tenor - kTenorYears.begin()));
    static const auto idsByName = [] {
        std::map<std::string, std::string> ids;
        for (const IdAndLabel& fund : kAcademyFunds)
            ids.emplace(normalizedName(fund.label), fund.id);
        return ids;
    }();
    const auto fund = idsByName.find(normalizedName(stem));
    return fund != idsByName.end() ? std::optional(fund->second) : std::nullopt;
}

/// Returns the stem followed by its prefixes, longest first, that end where a suffix could start.
std::vector<std::string> candidateStems(const std::string& stem) {
    const auto isDigit = [](char letter) { return letter >= '0' && letter <= '9'; };
    std::vector<std::string> stems{stem};
    for (size_t cut = std::min<size_t>(stem.size(), 40); cut-- > 1;)
        if (contains(std::string_view(" _-.("), stem[cut]) || (isDigit(stem[cut]) && !isDigit(stem[cut - 1])))
            stems.push_back(stem.substr(0, cut));
    return stems;
}

} // namespace

void appendFloat(std::string& text, float value) {
    std::array<char, 64> digits{};
    const auto result =
        std::to_chars(digits.data(), digits.data() + digits.size(), value + 0.0F, std::chars_format::fixed);
    text.append(digits.data(), result.ptr);
}

bool hasTableExtension(const std::string& fileName) {
    const std::string name = lowerCase(fileName);
    return name.ends_with(".csv") || name.ends_with(".txt") || name.ends_with(".tsv");
}

std::string academyFileStem(const std::string& id) {
    if (tenorOf(id) && id.starts_with(kPar))
        return "UST" + id.substr(3);
    const IdAndLabel* fund = findBy(kAcademyFunds, id, &IdAndLabel::id);
    return fund != nullptr ? fund->label : "";
}

std::optional<std::string> findAcademySeries(const std::string& fileName) {
    for (const std::string& stem : candidateStems(stemOf(fileName)))
        if (auto series = seriesOfStem(stem))
            return series;
    return std::nullopt;
}

bool isAcademyRatesFile(const std::string& fileName) {
    return !findAcademySeries(fileName) &&
           std::ranges::any_of(candidateStems(stemOf(fileName)),
                               [](const std::string& stem) { return sameName(stem, "UST"); });
}

bool isAcademyFileName(const std::string& fileName) {
    return findAcademySeries(fileName) || isAcademyRatesFile(fileName);
}

std::vector<std::string> withoutCommonAffix(std::span<const std::string> fileNames) {
    const auto known = [](const std::vector<std::string>& names) {
        return std::ranges::count_if(names, isAcademyFileName);
    };
    std::vector<std::string> best(fileNames.begin(), fileNames.end());
    constexpr size_t kMaxAffixFiles = 64;
    if (best.size() < 2 || best.size() > kMaxAffixFiles || known(best) == std::ssize(best))
        return best;
    const std::string middle = stemOf(fileNames[fileNames.size() / 2]);
    for (size_t length = 1; length < std::min<size_t>(middle.size(), 60); ++length)
        for (const bool atEnd : {true, false}) {
            std::vector<std::string> names;
            for (const std::string& name : fileNames) {
                std::string stem = stemOf(name);
                if (atEnd && stem.ends_with(middle.substr(middle.size() - length)))
                    stem.resize(stem.size() - length);
                else if (!atEnd && stem.starts_with(middle.substr(0, length)))
                    stem.erase(0, length);
                names.push_back(stem + name.substr(stemOf(name).size()));
            }
            if (known(names) > std::max<std::ptrdiff_t>(known(best), 1))
                best = std::move(names);
        }
    return best;
}

std::string naicName(const std::string& id) {
    if (const auto tenor = tenorOf(id); tenor && !id.starts_with(kUnfloored)) {
        const double years = kTenorYears.at(*tenor);
        return fmt::format("US Treasury {} {} Yield - {}", years < 1 ? 12 * years : years,
                           years < 1 ? "Month" : "Year", id.starts_with(kPar) ? "Coupon" : "Spot");
    }
    const IdAndLabel* fund = findBy(kNaicFunds, id, &IdAndLabel::id);
    return fund != nullptr ? fund->label : contains(kOtherNaicFunds, id) ? id : "";
}

std::string governmentFundFor(const std::string& corporate) {
    return corporate == "ig_1_5"    ? kOtherNaicFunds[0]
           : corporate == "ig_long" ? kOtherNaicFunds[1]
                                    : "govt_intermediate";
}

std::optional<std::pair<std::string, bool>> findNaicSeries(const std::string& heading) {
    const std::string name = normalizedName(heading);
    for (const char* kind : {kPar, kSpot})
        for (const std::string& id :
             name.starts_with("ustreasury") ? allTenorSeries(kind) : std::vector<std::string>())
            if (name == normalizedName(naicName(id)))
                return std::pair(id, false);
    for (const std::string_view part : {"price", "income"})
        if (const std::string_view whole = trimmed(heading);
            name.size() > part.size() && lowerCase(whole).ends_with(part)) {
            std::string fund(trimmed(whole.substr(0, whole.size() - part.size())));
            for (const IdAndLabel& known : kNaicFunds)
                fund = sameName(fund, known.label) ? known.id : fund;
            for (const char* known : kOtherNaicFunds)
                fund = sameName(fund, known) ? known : fund;
            return std::pair(fund, true);
        }
    return std::nullopt;
}

} // namespace plumb
