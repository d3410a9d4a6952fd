#include "core/scenarios/path_summaries.h"

#include "core/compute/parallel.h"
#include "core/models/series.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace plumb {

// Only arithmetic and square roots are used. They round alike on every system, and a logarithm's last bit
// could change the scenarios that are picked.

namespace {

using Figures = std::vector<double>;
/// By date, from the start, and then by scenario.
using Course = std::vector<Figures>;

// Most summaries count 1. These count less, since they say much the same as others or matter to fewer
// insurers.
constexpr double kSecondary = 0.5;
constexpr double kSlight = 0.25;
/// Few others tell when a guarantee bites, so these count more.
constexpr double kOfShortfalls = 1.3;

/// Later years weigh too little in any reserve to be worth their memory.
constexpr int kMostYearsSummarized = 50;

std::string firstHeld(const ScenarioSet& set, const std::vector<std::string>& ids) {
    const auto found = std::ranges::find_if(ids, [&](const std::string& id) { return set.has(id); });
    return found != ids.end() ? *found : "";
}

struct SummarizedSeries {
    std::string shortRate;
    std::string longRate;
    /// The main one first.
    std::vector<std::string> funds;
    std::vector<std::string> credit;
};

SummarizedSeries chooseSeries(const ScenarioSet& set) {
    constexpr size_t kMostFunds = 8;
    SummarizedSeries chosen{firstHeld(set, {"ust_1y", "ust_6m", "ust_3m", "ust_2y", "ust_3y", "ust_5y"}),
                            firstHeld(set, {"ust_10y", "ust_7y", "ust_20y", "ust_30y"})};
    const std::vector<std::string> known = knownSeriesIds();
    for (const std::string& id : set.mainSeries())
        if (const SeriesInfo series = seriesInfo(id);
            series.wealth && chosen.funds.size() < kMostFunds &&
            (series.family == Family::Equity || std::ranges::count(known, id) == 0))
            chosen.funds.push_back(id);
    if (const std::string fund =
            firstHeld(set, {"balanced", "fixed", "corp_long", "govt_intermediate", "money"});
        chosen.funds.empty() && !fund.empty())
        chosen.funds.push_back(fund);
    for (const char* kind : {"spread_", "excess_"}) {
        const std::string prefix = kind;
        if (const std::string id =
                firstHeld(set, {prefix + "ig_5_10", prefix + "ig_long", prefix + "ig_1_5", prefix + "hy"});
            !id.empty())
            chosen.credit.push_back(id);
    }
    if (const std::string fund = firstHeld(set, {"hy", "ig_long", "ig_5_10", "ig_1_5"});
        chosen.credit.empty() && !fund.empty())
        chosen.credit.push_back(fund);
    return chosen;
}

template <class Function>
Figures combined(const Figures& first, const Figures& second, Function function) {
    Figures figures(first.size());
    std::ranges::transform(first, second, figures.begin(), function);
    return figures;
}

template <class Function>
Course combined(const Course& first, const Course& second, Function function) {
    Course course;
    for (size_t date = 0; date < first.size(); ++date)
        course.push_back(combined(first[date], second[date], function));
    return course;
}

template <class Function>
Course mapped(const Course& course, Function function) {
    return combined(course, course, [&](double figure, double) { return function(figure); });
}

/// Each date's figures come from those of the date before, and from the course's own.
template <class Function>
Course accumulated(const Course& course, const Figures& first, Function function) {
    Course running{first};
    for (size_t date = 1; date < course.size(); ++date)
        running.push_back(combined(running.back(), course[date], function));
    return running;
}

Course highestSoFar(const Course& course) {
    return accumulated(course, course.front(),
                       [](double highest, double figure) { return std::max(highest, figure); });
}

/// It stands in for a logarithm.
double fourthRoot(double wealth) {
    return std::sqrt(std::sqrt(wealth));
}

/// It rises with the units of a fund that a withdrawal sells.
double unitsSold(double wealth) {
    return 1 / std::sqrt(wealth);
}

/// That of a portfolio which turns over in so many dates.
Course trailingYield(const Course& rate, double dates) {
    return accumulated(rate, rate.front(),
                       [dates](double past, double yield) { return past + (yield - past) / dates; });
}

double meanOf(const Figures& figures) {
    return std::accumulate(figures.begin(), figures.end(), 0.0) / static_cast<double>(figures.size());
}

double quantileOf(Figures figures, double level) {
    const auto at =
        figures.begin() + static_cast<std::ptrdiff_t>(level * static_cast<double>(figures.size()));
    std::nth_element(figures.begin(), at, figures.end());
    return *at;
}

/// Empty if they are all the same.
Figures standardized(Figures figures) {
    const double mean = meanOf(figures);
    const double deviation = std::sqrt(meanOf(combined(
        figures, figures, [mean](double figure, double) { return (figure - mean) * (figure - mean); })));
    if (!(deviation > 1e-9 * std::abs(mean)) || !std::isfinite(deviation))
        return {};
    for (double& figure : figures)
        figure = (figure - mean) / deviation;
    return figures;
}

class Summarizer {
public:
    Summarizer(const ScenarioSet& set, const Job& job)
        : m_set(set), m_job(job), m_stride(set.months >= 60 ? 12 : set.step),
          m_last(static_cast<size_t>(std::min(set.months, 12 * kMostYearsSummarized) / m_stride)) {}

    std::vector<PathSummary> summarize() {
        const SummarizedSeries chosen = chooseSeries(m_set);
        std::vector<Course> rates;
        for (const std::string& id : {chosen.shortRate, chosen.longRate})
            if (!id.empty())
                rates.push_back(courseOf(id));
        for (const Course& rate : rates)
            addRate(rate, &rate == &rates.back() ? 1 : kSecondary);
        if (!rates.empty())
            addFloors(rates.back());
        if (rates.size() == 2)
            addOutline(combined(rates.back(), rates.front(), std::minus<>()), kSecondary);
        // One summary each of rates and of the main fund, to set credit beside.
        std::vector<Figures> markets;
        if (!rates.empty())
            markets.push_back(faded(rates.back(), 10));
        for (const std::string& id : chosen.funds) {
            const Course fund = courseOf(id);
            if (id != chosen.funds.front()) {
                addOtherFund(fund, rates);
                continue;
            }
            addFund(fund);
            if (!rates.empty())
                addFundWithRates(fund, rates.front(), rates.back());
            markets.push_back(faded(mapped(fund, fourthRoot), 10));
        }
        for (const std::string& id : chosen.credit)
            addCredit(courseOf(id), seriesInfo(id).wealth, markets);
        return std::move(m_summaries);
    }

private:
    /// At year ends, or at every step of a short run.
    Course courseOf(const std::string& id) const {
        m_job.check();
        const PathsPtr paths = m_set.paths(id, m_job);
        Course course;
        for (int month = 0; course.size() <= m_last; month += m_stride)
            course.emplace_back(paths->at(month).begin(), paths->at(month).end());
        return seriesInfo(id).wealth ? mapped(course, [](double wealth) { return std::max(wealth, 1e-6); })
                                     : course;
    }

    /// A run of under 30 years has its horizons in proportion.
    size_t dateAt(size_t years) const {
        return std::clamp<size_t>(years * std::min<size_t>(m_last, 30) / 30, std::min<size_t>(1, m_last),
                                  m_last);
    }

    /// What a weight keeps from one date to the next, if it fades over so many years.
    double keptOver(size_t years) const { return 1 - 1 / static_cast<double>(dateAt(years) + 1); }

    void add(Figures figures, double weight = 1) {
        if (Figures standard = standardized(std::move(figures)); !standard.empty())
            m_summaries.push_back({std::move(standard), weight});
    }

    /// The sum over all dates, with weights that fall by 1 ÷ `years` a year. With a `delay`, they first rise
    /// for so long.
    Figures faded(const Course& course, size_t years, size_t delay = 0) const {
        Figures sums(course.front().size());
        double fading = 1;
        for (size_t date = 1; date < course.size(); ++date) {
            const double weight =
                delay > 0
                    ? fading * std::min(1.0, static_cast<double>(date) / static_cast<double>(dateAt(delay)))
                    : fading;
            sums = combined(sums, course[date],
                            [weight](double sum, double figure) { return sum + weight * figure; });
            fading *= keptOver(years);
        }
        return sums;
    }

    void addTogether(const Figures& first, const Figures& second, double weight = 1) {
        const Figures one = standardized(first), other = standardized(second);
        if (one.empty() || other.empty())
            return;
        add(combined(one, other, std::plus<>()), weight);
        add(combined(one, other, std::minus<>()), weight);
    }

    void addOutline(const Course& course, double weight = 1) {
        add(faded(course, 5), weight);
        add(faded(course, 20), weight);
    }

    void addAverages(const Course& course, double weight = 1) {
        for (const size_t years : {3, 8, 25})
            add(faded(course, years), weight);
        for (const size_t years : {8, 25})
            add(faded(course, years, years), weight);
    }

    /// What 1 at each date is worth at the start.
    Course discountsOf(const Course& rate) const {
        const double years = m_stride / 12.0;
        return accumulated(rate, Figures(rate.front().size(), 1), [years](double discount, double yield) {
            return discount / std::max(0.5, 1 + yield * years);
        });
    }

    void addRate(const Course& rate, double weight) {
        addAverages(rate, weight);
        addAverages(discountsOf(rate), weight);
        // A portfolio's yield trails the market's, and the gap between them drives lapses and losses.
        const Course trailing = trailingYield(rate, 4);
        const Course jumps =
            combined(rate, trailing, [](double yield, double past) { return std::max(0.0, yield - past); });
        const Course highestJump = highestSoFar(jumps);
        for (const size_t years : {5, 10, 30})
            add(highestJump[dateAt(years)], weight);
        addOutline(mapped(jumps, [](double jump) { return jump * jump; }), weight);
        for (const double level : {0.1, 0.3}) {
            const double low = quantileOf(trailing[dateAt(15)], level);
            addOutline(mapped(trailing, [low](double yield) { return std::max(0.0, low - yield); }), weight);
        }
        for (const size_t years : {1, 5, 10, 30})
            add(rate[dateAt(years)], kSlight * weight);
    }

    /// The worst that a portfolio falls short of a guaranteed rate, in all. A good year gives at most a point
    /// back.
    void addFloors(const Course& rate) {
        const Course earned = trailingYield(rate, 7);
        for (const double guaranteed : {0.02, 0.03}) {
            Course shortfalls =
                mapped(earned, [guaranteed](double yield) { return std::max(-0.01, guaranteed - yield); });
            double fading = 1;
            for (Figures& ofDate : shortfalls) {
                ofDate = combined(ofDate, ofDate,
                                  [fading](double shortfall, double) { return fading * shortfall; });
                fading *= keptOver(20);
            }
            add(highestSoFar(accumulated(shortfalls, Figures(rate.front().size()), std::plus<>())).back(),
                kOfShortfalls);
        }
    }

    void addOtherFund(const Course& fund, const std::vector<Course>& rates) {
        addOutline(mapped(fund, fourthRoot), kSlight);
        add(faded(mapped(fund, unitsSold), 12), kSecondary);
        if (rates.empty())
            return;
        add(shortfallsOf(fund, rates.front(), 0.65, 0.06), kOfShortfalls);
        add(shortfallsOf(fund, rates.front(), 0.5, 0.075), kOfShortfalls);
    }

    void addFund(const Course& fund) {
        const Course level = mapped(fund, fourthRoot);
        addAverages(level, kSecondary);
        addAverages(mapped(fund, unitsSold));
        for (const size_t years : {1, 5, 10, 20, 30})
            add(level[dateAt(years)], kSecondary);
        addOutline(combined(fund, highestSoFar(fund), std::divides<>()), kSecondary);
        for (const double share : {0.1, 0.4}) {
            Course shortfalls;
            for (const Figures& wealth : fund)
                shortfalls.push_back(
                    combined(wealth, wealth, [strike = quantileOf(wealth, share)](double each, double) {
                        return std::max(0.0, 1 - each / strike);
                    }));
            add(faded(shortfalls, 8));
            add(faded(shortfalls, 12, 12));
        }
    }

    /// The worth of what a fund, partly in cash, cannot pay of a yearly share of its highest value so far.
    Figures shortfallsOf(const Course& fund, const Course& shortRate, double fundShare, double drawn) const {
        constexpr double kCharges = 0.02;
        const double years = m_stride / 12.0;
        Figures shortfalls(fund.front().size());
        for (size_t scenario = 0; scenario < shortfalls.size(); ++scenario) {
            double balance = 1;
            double highest = 1;
            double weight = 1;
            for (size_t date = 1; date < fund.size(); ++date) {
                const double cash = std::max(0.5, 1 + shortRate[date - 1][scenario] * years);
                const double growth =
                    fundShare * fund[date][scenario] / fund[date - 1][scenario] + (1 - fundShare) * cash;
                const double left = balance * growth * (1 - kCharges * years) - drawn * years * highest;
                balance = std::max(0.0, left);
                highest = std::max(highest, balance);
                // People die faster as they age, and leave while the fund is doing well.
                const double elapsed = static_cast<double>(date) * years;
                const double leaving =
                    0.01 + 0.07 * elapsed * elapsed / 400 + (balance > 0.6 * highest ? 0.04 : 0);
                weight *= (1 - leaving * years) / cash;
                shortfalls[scenario] += weight * (balance - left);
            }
        }
        return shortfalls;
    }

    void addFundWithRates(const Course& fund, const Course& shortRate, const Course& longRate) {
        const Course level = mapped(fund, fourthRoot);
        for (const size_t years : {5, 20})
            addTogether(faded(level, years), faded(longRate, years));
        for (const double fundShare : {0.35, 0.55, 0.75})
            for (const double drawn : {0.05, 0.08})
                add(shortfallsOf(fund, shortRate, fundShare, drawn), kOfShortfalls);
        // The same units, of a fund that is half in cash, and their worth today.
        const Course discounts = discountsOf(shortRate);
        const Course units = combined(
            discounts, fund, [](double discount, double wealth) { return std::sqrt(discount / wealth); });
        addAverages(units);
        const Course worth = combined(units, discounts, std::multiplies<>());
        add(faded(worth, 8, 8));
        add(faded(worth, 25));
    }

    void addCredit(const Course& credit, bool isWealth, const std::vector<Figures>& markets) {
        addOutline(credit, kSecondary);
        if (!isWealth) {
            add(highestSoFar(credit)[dateAt(10)], kSecondary);
            return;
        }
        for (const Figures& market : markets)
            addTogether(faded(credit, 10), market, kSecondary);
    }

    const ScenarioSet& m_set;
    const Job& m_job;
    int m_stride;
    size_t m_last;
    std::vector<PathSummary> m_summaries;
};

} // namespace

std::vector<std::string> seriesSummarized(const ScenarioSet& set) {
    const SummarizedSeries chosen = chooseSeries(set);
    std::vector<std::string> ids{chosen.shortRate, chosen.longRate};
    ids.insert(ids.end(), chosen.funds.begin(), chosen.funds.end());
    ids.insert(ids.end(), chosen.credit.begin(), chosen.credit.end());
    std::erase(ids, "");
    return ids;
}

std::vector<PathSummary> pathSummaries(const ScenarioSet& set, const Job& job) {
    return Summarizer(set, job).summarize();
}

} // namespace plumb
