#include "core/scenarios/replay.h"

#include "core/compute/hash.h"
#include "core/compute/parallel.h"
#include "core/models/rates/factor_projection.h"
#include "core/models/rates/three_factor.h"
#include "core/scenarios/file_yields.h"
#include "core/text/algorithms.h"

#include <fmt/format.h>

#include <mutex>

namespace plumb {
namespace {

/// Finds the factors' levels in each of the file's curves.
class FactorExtractor {
public:
    explicit FactorExtractor(const Replay& replay)
        : m_files(*replay.files), m_model(readThreeFactorParameters(replay.parameters)),
          m_structure(m_model.termStructure(replay.start)), m_tenors(spotTenorsOf(m_files)),
          m_projection(transformed(m_tenors, [this](int months) {
              const FactorLevels loadings = m_structure.spot(0, nodeOfMonths(months)).loadings;
              return std::vector(loadings.begin(), loadings.end());
          })) {}

    void extract(Block block, std::vector<Paths>& factors, const Job& job) const {
        const size_t count = std::min(block.count, m_files.numbers.size() - block.first);
        const std::vector<PathsPtr> spots = transformed(m_tenors, [&](int months) {
            return m_files.paths(yieldSeries(months, kSpot))
                .load(static_cast<int>(block.first), static_cast<int>(count), job);
        });
        std::vector<double> curve(m_tenors.size());
        for (int month = 1; month <= m_files.months; ++month) {
            const std::vector<double> constants = transformed(
                m_tenors, [&](int months) { return m_structure.spot(month, nodeOfMonths(months)).constant; });
            for (size_t i = 0; i < count; ++i) {
                for (size_t tenor = 0; tenor < curve.size(); ++tenor)
                    curve[tenor] =
                        unflooredSpot(m_model.curve, spots[tenor]->row(month)[i]) - constants[tenor];
                const FactorLevels found = m_projection.levels(std::span(curve));
                for (size_t k = 0; k < found.size(); ++k)
                    factors[k].row(month)[block.first + i] = static_cast<float>(std::max(found[k], 0.0));
            }
        }
    }

    const FactorLevels& startingFactors() const { return m_structure.startingFactors(); }

private:
    const ImportedSet& m_files;
    ThreeFactorParameters m_model;
    TermStructure m_structure;
    std::vector<int> m_tenors;
    FactorProjection m_projection;
};

std::vector<PathsPtr> extractFactors(const Replay& replay, const Job& job) {
    const auto scenarios = static_cast<int>(replay.files->numbers.size());
    const FactorExtractor extractor(replay);
    std::vector<Paths> factors;
    // Every month is filled, so that month 0 and the padding of the rows have the starting level.
    for (const double start : extractor.startingFactors()) {
        Paths& levels = factors.emplace_back(scenarios, replay.files->months);
        for (int month = 0; month <= levels.months(); ++month)
            levels.fill(month, start);
    }
    forEachBlock(scenarios, job, [&](Block block) { extractor.extract(block, factors, job); });
    return {share(std::move(factors[0])), share(std::move(factors[1])), share(std::move(factors[2]))};
}

} // namespace

struct Replay::Factors {
    std::mutex mutex;
    std::vector<PathsPtr> levels;
};

Replay::Replay(RecoveredFile recovered)
    : RecoveredFile(std::move(recovered)), m_factors(std::make_shared<Factors>()) {
    std::string text =
        fmt::format("{} {} {} {} {}", files->key, exclusion ? exclusion->key : "", describe(start),
                    fmt::join(start.quoted.yields, " "), start.quotedOneMonth.value_or(0));
    for (const auto& [name, value] : parameters)
        text += name + std::visit([](const auto& held) { return fmt::format("={};", held); }, value);
    for (const auto& [id, terms] : funds)
        for (const BondTerm& term : terms)
            text += fmt::format("{} {} {} {};", id, static_cast<int>(term.part), kTenorNames.at(term.tenor),
                                term.weight);
    key = hashOf(text);
}

bool Replay::reproducesFile(const Values& values, const Start& from) const {
    // The file's month 0 has been through single precision, unlike the same curve from another source.
    const auto isSame = [](double first, double second) { return std::abs(first - second) < 1e-7; };
    const auto oneMonth = [](const Start& of) {
        return of.quotedOneMonth.value_or(of.quoted[k3M]) + of.shift;
    };
    return std::ranges::equal(from.curve().yields, start.curve().yields, isSame) &&
           isSame(oneMonth(from), oneMonth(start)) &&
           std::ranges::all_of(selectedParameters(values), [&](const Parameter& parameter) {
               return !applies(parameter, values) || values.at(parameter.key) == parameters.at(parameter.key);
           });
}

// No lock is held during the work, because a thread that waits in a parallel loop may pick up another task
// that wants the same factors. Two threads may therefore both compute them.
std::vector<PathsPtr> Replay::factors(const Job& job) const {
    if (const std::scoped_lock lock(m_factors->mutex); !m_factors->levels.empty())
        return m_factors->levels;
    const std::vector<PathsPtr> levels = extractFactors(*this, job);
    const std::scoped_lock lock(m_factors->mutex);
    return m_factors->levels = levels;
}

} // namespace plumb
