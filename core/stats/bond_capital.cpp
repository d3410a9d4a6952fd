#include "core/stats/bond_capital.h"

#include "core/compute/parallel.h"
#include "core/models/series.h"
#include "core/stats/distribution.h"
#include "core/stats/issuers.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace plumb {

BondCapital bondCapital(const RatingMigration& migration, size_t rating, const Paths& modulator,
                        const CapitalMethod& method, const Job& job) {
    const int trials = std::min(method.trials, modulator.scenarios());
    // The recovery is that of the class the bond was bought in.
    const double lossEach = (1 - migration.recovery(rating)) * (1 - method.tax) / method.bonds;
    Matrix losses(static_cast<size_t>(trials), std::vector<double>(static_cast<size_t>(method.years)));
    parallelFor(trials, job, [&](int trial) {
        std::vector<double> yearEnds;
        double time = 0;
        for (int month = 1; month <= 12 * method.years; ++month) {
            time += (modulator.row(month - 1)[trial] + modulator.row(month)[trial]) / 24.0;
            if (month % 12 == 0)
                yearEnds.push_back(time);
        }
        Issuers issuers(migration.generator(),
                        {method.seed, std::int64_t{trial}, static_cast<std::int64_t>(rating)});
        std::vector<double>& byYear = losses[static_cast<size_t>(trial)];
        for (int bond = 0; bond < method.bonds; ++bond) {
            Issuers::Outcome outcome = issuers.follow(rating, 0, time);
            while (outcome.rating == kDefault) {
                const auto year = std::ranges::lower_bound(yearEnds, outcome.time) - yearEnds.begin();
                byYear.at(static_cast<size_t>(year)) += lossEach;
                outcome = issuers.follow(rating, outcome.time, time);
            }
        }
    });

    double mean = 0;
    for (const std::vector<double>& trial : losses)
        mean += std::accumulate(trial.begin(), trial.end(), 0.0) / trials / method.years;
    const auto surplus = [&](double reserved) {
        std::vector<float> needs;
        for (const std::vector<double>& trial : losses) {
            double sum = 0, worst = 0, discount = 1;
            for (const double loss : trial) {
                discount /= 1 + method.discountRate * (1 - method.tax);
                sum += (loss - reserved) * discount;
                worst = std::max(worst, sum);
            }
            needs.push_back(static_cast<float>(worst));
        }
        return percentilesOf(needs, std::array{method.confidence}).front();
    };
    return {mean, surplus(0), surplus(mean)};
}

} // namespace plumb
