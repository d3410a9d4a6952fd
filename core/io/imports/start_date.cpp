#include "core/io/imports/start_date.h"

#include "core/market/daily_yields.h"
#include "core/market/plausibility.h"
#include "core/models/series.h"
#include "core/stats/distribution.h"
#include "core/text/algorithms.h"

#include <cmath>

namespace plumb {
namespace {

/// Returns the curve's date. Two yields identify a preset, but one of 9,000 days takes most of a curve.
std::optional<Date> inferCurveDate(const Curve& curve) {
    for (const Start& preset : presetStarts())
        if (matchesWithinRounding(curve, preset.quoted))
            return preset.date;
    return curve.filled.count() < kTenorCount / 2 ? findDateOfCurve(curve) : std::nullopt;
}

int daysApart(Date first, Date second) {
    return std::abs(static_cast<int>((std::chrono::sys_days(first) - std::chrono::sys_days(second)).count()));
}

/// A weekend and a holiday can separate a month's last day from its last business day.
bool isSameValuationDate(Date first, Date second) {
    return monthOf(first) == monthOf(second) && daysApart(first, second) <= 3;
}

/// Returns the tenor at which the curves differ most, if they differ by more than a generator's fit would.
/// Tenors under a year are left out, since their quoting conventions vary.
std::optional<size_t> findMismatch(const Curve& read, const Curve& published) {
    double largest = 3e-4;
    std::optional<size_t> found;
    for (size_t tenor = k1Y; tenor < kTenorCount; ++tenor)
        if (const double gap = std::abs(read[tenor] - published[tenor]);
            !read.filled[tenor] && !published.filled[tenor] && gap > largest) {
            largest = gap;
            found = tenor;
        }
    return found;
}

} // namespace

Start inferStart(ImportedSet& imported, std::optional<Date> date) {
    Quotes quotes;
    bool varies = false;
    for (const ImportedSet::Series& series : imported.series)
        if (const auto tenor = tenorOf(series.id); tenor && series.id.starts_with(kPar)) {
            const std::vector<double> spread =
                percentilesOf(series.paths.load()->at(0), std::array{0.0, 0.5, 1.0});
            quotes[kTenorYears.at(*tenor)] = spread[1];
            varies = varies || spread[0] != spread[2];
        }
    if (varies)
        imported.notices.emplace_back(
            "The scenarios do not all start from one curve. The starting curve is their median.");
    Start start{.date = date.value_or(defaultStart().date),
                .source = date ? StartSource::Scenarios : StartSource::Undated};
    start.quoted.filled.set();
    if (date && formatDate(*date) > timestampNow())
        addNotice(imported.notices, "The start, {}, is after today. Is the year mistyped?",
                  formatDate(*date));
    if (quotes.empty())
        return start;
    start.quoted = interpolateCurve(quotes);
    if (const auto problem = findImplausibleQuote(quotes))
        imported.notices.push_back("At month 0, " + problem->why);
    if (const auto day = date || quotes.size() < 2 ? std::nullopt : inferCurveDate(start.quoted)) {
        start.date = *day;
        start.source = StartSource::Scenarios;
        addNotice(imported.notices,
                  "The files have no date. Month 0 is the Treasury curve of {}, so that was taken.",
                  formatDate(*day));
    } else if (const auto published = date ? dailyStart(*date) : std::nullopt;
               published && !matchesWithinRounding(start.quoted, published->quoted)) {
        addNotice(imported.notices,
                  "Month 0 of the files is not the Treasury curve of {}. Their own curve is the one used.",
                  formatDate(*date));
    }
    return start;
}

void checkDateAgainstName(const ImportedSet& imported, Date date) {
    if (imported.releaseDate && !isSameValuationDate(*imported.releaseDate, date))
        throw InputError(ErrorCode::InconsistentData, imported.source,
                         "the name says that these are the scenarios of {}, so they cannot start on {}. Use "
                         "the date in the name, or open the release of {}.",
                         formatDate(*imported.releaseDate), formatDate(date), formatDate(date));
}

bool checkDateAgainstCurves(const ImportedSet& imported, const Start& start, std::span<const Start> known) {
    // The audit of files in the Academy layout reports a wrong curve as one of its findings.
    if (imported.layout == "airg" && !imported.releaseDate)
        return false;
    const Curve& read = start.quoted;
    // The Treasury's own curve comes first, since a project's curve of that date may be hypothetical.
    std::vector<Curve> ofDate;
    for (const Start& other : known)
        if (other.source != StartSource::History && other.knownDate() &&
            isSameValuationDate(other.date, start.date) && !other.quoted.filled.all())
            ofDate.push_back(other.quoted);
    if (const std::optional<Start> published = dailyStart(start.date))
        ofDate = {published->quoted};
    if (read.filled.count() + 2 > kTenorCount ||
        std::ranges::any_of(ofDate, std::bind_front(matchesWithinRounding, read)))
        return !ofDate.empty() && !read.filled.all();

    const char* const remedy =
        imported.releaseDate ? "Check that the file has not been renamed." : "Correct the date.";
    std::optional<Date> day = inferCurveDate(read);
    for (const Start& other : known)
        if (!day && imported.releaseDate && other.source == StartSource::Scenarios && other.quoted == read)
            day = other.date;
    if (constexpr int kWeek = 7; day && daysApart(*day, start.date) > kWeek)
        throw InputError(ErrorCode::InconsistentData, imported.source,
                         "month 0 is the Treasury curve of {}, so these scenarios cannot start on {}. {}",
                         formatDate(*day), formatDate(start.date), remedy);
    const auto differs = [&](const Curve& curve) { return findMismatch(read, curve).has_value(); };
    if (imported.releaseDate && !ofDate.empty() && std::ranges::all_of(ofDate, differs)) {
        const size_t tenor = findMismatch(read, ofDate.front()).value();
        throw InputError(ErrorCode::InconsistentData, imported.source,
                         "the {} yield at month 0 is {}, but in {} of {} it is {}. {} If it is a sensitivity "
                         "from another curve, take the date out of its name.",
                         kTenorNames.at(tenor), formatFixed(read[tenor], Unit::Percent, 2),
                         dailyStart(start.date) ? "the Treasury's curve" : "your own curve",
                         formatDate(start.date), formatFixed(ofDate.front()[tenor], Unit::Percent, 2),
                         remedy);
    }
    return !ofDate.empty();
}

} // namespace plumb
