#include "core/models/series.h"

#include "core/market/curve.h"
#include "core/models/model.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

SeriesInfo fund(const std::string& id, const std::string& label, const std::string& shortLabel,
                SeriesFamily family) {
    return {id, label, shortLabel, "Wealth factor", Unit::Number, family, true};
}

void addTenors(std::vector<SeriesInfo>& series, const char* kind, const char* what, const char* measure) {
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        const std::string name(kTenorNames.at(tenor));
        series.push_back({tenorSeries(tenor, kind), name + what, name, measure});
    }
}

/// Returns the series that every run summarizes.
std::vector<SeriesInfo> mainSeries() {
    std::vector<SeriesInfo> series;
    addTenors(series, kPar, " Treasury yield", "Par yield");
    series.push_back({kSlope, "Slope (20Y − 1Y)", "Slope", "20Y less 1Y yield"});
    for (const IdAndLabel& index : kEquityIndices)
        series.push_back(fund(seriesId("equity", index), fmt::format("{} equity", index.label), index.label,
                              SeriesFamily::Equity));
    series.push_back({"volatility_us", "US equity volatility", "US volatility", "Annualised volatility",
                      Unit::Percent, SeriesFamily::Equity});
    series.push_back(fund("money", "Money market fund", "Money", SeriesFamily::Funds));
    series.push_back(
        fund("govt_intermediate", "Intermediate government fund", "Government", SeriesFamily::Funds));
    series.push_back(fund("corp_long", "Long corporate fund", "Corporate", SeriesFamily::Funds));
    series.push_back(fund("fixed", "Diversified fixed income fund", "Fixed", SeriesFamily::Funds));
    series.push_back(fund("balanced", "Balanced fund", "Balanced", SeriesFamily::Funds));
    for (const IdAndLabel& each : kCreditFunds)
        series.push_back(
            fund(each.id, fmt::format("{} total return", each.label), each.label, SeriesFamily::Credit));
    for (const IdAndLabel& each : kCreditFunds) {
        const std::string label = fmt::format("{} spread", each.label);
        series.push_back(
            {seriesId("spread", each), label, label, "Spread", Unit::BasisPoints, SeriesFamily::Credit});
    }
    for (const IdAndLabel& each : kCreditFunds)
        series.push_back(fund(seriesId("excess", each), fmt::format("{} excess return", each.label),
                              fmt::format("{} excess", each.label), SeriesFamily::Credit));
    return series;
}

std::vector<SeriesInfo> seriesOnRequest() {
    std::vector<SeriesInfo> series;
    addTenors(series, kSpot, " spot rate", "Spot rate");
    addTenors(series, kUnfloored, " yield before the floor", "Par yield");
    for (int factor = 1; factor <= 3; ++factor) {
        const std::string label = fmt::format("Factor {}", factor);
        series.push_back({fmt::format("factor_{}", factor), label, label, "Level"});
    }
    const auto add = [&](const char* kind, const IdAndLabel& member, const char* what, const char* measure,
                         SeriesFamily family) {
        series.push_back({seriesId(kind, member), fmt::format("{} {}", member.label, what), member.label,
                          measure, Unit::Percent, family});
    };
    for (const IdAndLabel& index : kEquityIndices) {
        if (&index != kEquityIndices.data())
            add("volatility", index, "volatility", "Annualised volatility", SeriesFamily::Equity);
        add("dividend", index, "dividend yield", "Dividend yield", SeriesFamily::Equity);
        series.push_back(fund(seriesId("price", index), fmt::format("{} price", index.label), index.label,
                              SeriesFamily::Equity));
    }
    for (const IdAndLabel& each : kCreditFunds) {
        add("earned", each, "spread return", "Cumulative return", SeriesFamily::Credit);
        add("cost", each, "frictional cost", "Cumulative cost", SeriesFamily::Credit);
    }
    series.push_back({kModulator, "Credit modulator", "Modulator", "Multiple of the average", Unit::Number,
                      SeriesFamily::Credit});
    for (size_t rating = 0; rating < kDefaultState; ++rating)
        for (const int years : kRatingTenors) {
            const std::string label = fmt::format("{} {}Y", kRatings.at(rating).label, years);
            series.push_back({ratingSpreadSeries(rating, years), label + " spread", label, "Spread",
                              Unit::BasisPoints, SeriesFamily::Credit});
        }
    return series;
}

std::string tenorName(int months) {
    return months < 12 ? fmt::format("{}M", months) : fmt::format("{}Y", months / 12);
}

/// Adds the other tenors of the NAIC's files among the ten, in order of maturity, and the parts of returns.
void addDetails(std::vector<SeriesInfo>& series) {
    const auto insert = [&](auto position, SeriesInfo info) {
        info.onRequest = info.isDetail = true;
        return series.insert(position, std::move(info));
    };
    for (const std::string_view kind : {kPar, kSpot}) {
        auto next = std::ranges::find(series, tenorSeries(k3M, kind), &SeriesInfo::id);
        const std::string measure = next->measure, noun = next->label.substr(next->shortLabel.size());
        for (const int months : kNaicTenorMonths) {
            if (const std::string id = yieldSeries(months, kind); next->id != id)
                next = insert(next, {id, tenorName(months) + noun, tenorName(months), measure});
            ++next;
        }
    }
    for (const IdAndLabel& each : kNaicFunds)
        for (const auto& [part, noun] : {std::pair(kPriceReturn, "price"), {kIncomeReturn, "income"}})
            insert(series.end(),
                   {returnPartSeries(part, each.id), fmt::format("{} {} return", each.label, noun),
                    each.label, "Return in each step", Unit::Percent, SeriesFamily::Funds});
}

/// Returns the series that do not belong to a single model.
const std::vector<SeriesInfo>& commonSeries() {
    static const std::vector<SeriesInfo> common = [] {
        std::vector<SeriesInfo> series = mainSeries();
        for (SeriesInfo& more : seriesOnRequest()) {
            more.onRequest = true;
            series.push_back(std::move(more));
        }
        addDetails(series);
        return series;
    }();
    return common;
}

} // namespace

std::string tenorSeries(size_t tenor, std::string_view kind) {
    return fmt::format("{}_{}", kind, lowerCase(kTenorNames.at(tenor)));
}

std::string ratingSpreadSeries(size_t rating, int years) {
    return fmt::format("spread_{}_{}y", kRatings.at(rating).id, years);
}

std::vector<std::string> allTenorSeries(std::string_view kind) {
    std::vector<std::string> ids;
    ids.reserve(kTenorCount);
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        ids.push_back(tenorSeries(tenor, kind));
    return ids;
}

std::optional<size_t> tenorOf(std::string_view id) {
    for (const char* kind : {kPar, kSpot, kUnfloored})
        for (size_t tenor = 0; id.starts_with(kind) && tenor < kTenorCount; ++tenor)
            if (id == tenorSeries(tenor, kind))
                return tenor;
    return std::nullopt;
}

std::string yieldSeries(int months, std::string_view kind) {
    return fmt::format("{}_{}", kind, lowerCase(tenorName(months)));
}

std::optional<int> yieldMonths(std::string_view id) {
    for (const char* kind : {kPar, kSpot})
        for (const int months : kNaicTenorMonths)
            if (id.starts_with(kind) && id == yieldSeries(months, kind))
                return months;
    return std::nullopt;
}

std::string returnPartSeries(std::string_view part, std::string_view fund) {
    constexpr std::string_view kEquity = "equity_";
    std::string name = lowerCase(fund.substr(fund.starts_with(kEquity) ? kEquity.size() : 0));
    std::ranges::replace(name, ' ', '_');
    return fmt::format("{}_{}", part, name);
}

bool isReturnPart(std::string_view id) {
    return (id.starts_with(kPriceReturn) || id.starts_with(kIncomeReturn)) && seriesInfo(id).isDetail;
}

std::string seriesId(std::string_view kind, const IdAndLabel& member) {
    return fmt::format("{}_{}", kind, member.id);
}

std::vector<std::string> seriesId(std::string_view kind, const std::array<IdAndLabel, 4>& members) {
    return transformed(members, [&](const IdAndLabel& member) { return seriesId(kind, member); });
}

const std::vector<SeriesInfo>& knownSeries() {
    static const std::vector<SeriesInfo> known = [] {
        std::vector<SeriesInfo> series = commonSeries();
        for (const Model& model : allModels())
            series.insert(series.end(), model.extraSeries.begin(), model.extraSeries.end());
        return series;
    }();
    return known;
}

std::vector<std::string> knownSeriesIds() {
    return transformed(knownSeries(), &SeriesInfo::id);
}

size_t displayOrder(std::string_view id) {
    return static_cast<size_t>(std::ranges::find(knownSeries(), id, &SeriesInfo::id) - knownSeries().begin());
}

SeriesInfo seriesInfo(std::string_view id) {
    // The common series are searched first, because a model may ask for one while allModels() is being built.
    if (const SeriesInfo* common = findBy(commonSeries(), id, &SeriesInfo::id))
        return *common;
    const SeriesInfo* const known = findBy(knownSeries(), id, &SeriesInfo::id);
    const std::string name(id);
    return known != nullptr ? *known : fund(name, name, name, SeriesFamily::Funds);
}

bool isPlausibleFundName(const std::string& name) {
    std::vector<std::string> known;
    for (const SeriesInfo& series : knownSeries())
        if (!series.isDetail)
            known.push_back(series.id);
    const auto startsAlike = [&](const std::string& id) {
        const size_t family = id.find('_');
        return family != std::string::npos && lowerCase(name).starts_with(id.substr(0, family + 1));
    };
    return !trimmed(name).empty() && !name.ends_with('*') && std::ranges::none_of(known, startsAlike) &&
           !suggestName(name, known).starts_with("Did you mean");
}

std::optional<InputError> findFundError(const std::string& name) {
    const std::vector<std::string> known = knownSeriesIds();
    if (!contains(known, name) && !isPlausibleFundName(name))
        return InputError(ErrorCode::UnknownName, "", "names no series. " + suggestName(name, known));
    if (!seriesInfo(name).wealth)
        return InputError(ErrorCode::UnsuitableSeries, "",
                          fmt::format("needs a fund, and {} is not one.", name));
    return std::nullopt;
}

} // namespace plumb
