// Measures the accuracy of recovery on made-up files of 1,000 scenarios, whose parameters are drawn at
// random.
#include "core/models/rates/three_factor.h"
#include "core/run/engine.h"
#include "core/scenarios/replay_error.h"
#include "tests/support/stand_in.h"

using namespace plumb;

namespace {

constexpr unsigned kFirstSeed = 2701;
constexpr unsigned kFiles = 20;

bool canStartOnEveryDate(StandIn model) {
    model.scenarios = model.months = 1;
    try {
        for (const char* date : {"2026-09-30", "2025-12-31", "2020-12-31"}) {
            model.date = date;
            model.request();
        }
    } catch (const std::domain_error&) {
        return false;
    }
    return true;
}

/// The seeds take each form of the gap with five and with six decimals in turn.
StandIn drawModel(unsigned seed, int years) {
    std::mt19937 random(seed);
    const auto between = [&](double low, double high) {
        return low + (high - low) * static_cast<double>(random()) * 0x1p-32;
    };
    StandIn model{
        .scenarios = 1000, .months = 12 * years, .decimals = 5 + static_cast<int>(seed % 2), .seed = seed};
    do {
        model.kappa = {between(0.7, 1.6), between(0.1, 0.25), between(0.005, 0.025)};
        model.sigma = {between(0.035, 0.06), between(0.025, 0.045), between(0.03, 0.045)};
        model.theta = {model.kappa[0] * between(0.04, 0.06), model.kappa[1] * between(0.05, 0.09),
                       between(0.0005, 0.0015)};
        model.shift = -between(0.1, 0.14);
    } while (!canStartOnEveryDate(model));
    model.speed = {between(0.5, 1.1), between(0.12, 0.3), between(0.04, 0.08)};
    model.level = {between(0.04, 0.06), between(0.04, 0.07), between(0.04, 0.06)};
    model.stepsPerMonth = std::array{1, 2, 5, 8}.at(random() % 4);
    if (seed / 2 % 2 == 1)
        model.fading = [speed = between(0.2, 1.5)](double time) { return std::exp(-speed * time); };
    return model;
}

void report(const char* name, std::vector<double> errors, double target, const char* unit) {
    std::ranges::sort(errors);
    fmt::print("  {:34} median {:6.2f}, largest {:6.2f}; within {}{} in {} of {}\n", name,
               errors[errors.size() / 2], errors.back(), target, unit,
               std::ranges::count_if(errors, [&](double error) { return error <= target; }), errors.size());
}

void measure(int years) {
    std::vector<double> kappas, recent, low, stated;
    std::map<int, std::vector<double>> sigmas;
    for (unsigned seed = kFirstSeed; seed < kFirstSeed + kFiles; ++seed) {
        const StandIn model = drawModel(seed, years);
        const Recovery recovery = Engine().recover(model.request(), {});
        recovery.checkReplayable();
        double &kappa = kappas.emplace_back(), &sigma = sigmas[model.decimals].emplace_back();
        for (size_t k = 0; k < model.kappa.size(); ++k) {
            const CirFactor found = readCirFactor(recovery.replay->parameters, k);
            kappa = std::max(kappa, 100 * std::abs(found.kappa / model.kappa.at(k) - 1));
            sigma = std::max(sigma, 100 * std::abs(found.sigma / model.sigma.at(k) - 1));
        }
        recent.push_back(1e4 * replayError(recovery, model, "2025-12-31"));
        low.push_back(1e4 * replayError(recovery, model, "2020-12-31"));
        stated.push_back(1e4 * errorFrom2020(*recovery.replay));
    }
    fmt::print("1,000 scenarios of {} years from 2026-09-30\n", years);
    report("the worst kappa", kappas, 1, "%");
    report("the worst sigma, six decimals", sigmas[6], 1, "%");
    report("the worst sigma, five decimals", sigmas[5], 1, "%");
    report("paths replayed from 2025-12-31", recent, 2, " bp");
    report("paths replayed from 2020-12-31", low, 5, " bp");
    report("the standard error stated for that", stated, 5, " bp");
}

} // namespace

int main() {
    try {
        measure(100);
        measure(30);
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 1;
    }
    return 0;
}
