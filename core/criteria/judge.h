#pragma once

#include "core/criteria/finding.h"
#include "core/criteria/pack.h"

#include <list>
#include <map>

namespace plumb {

/// Holds scenario sets against packs. It remembers the figures of reference runs, which edits to a
/// candidate's parameters leave as they are.
class Judge {
public:
    Judge(const History& history, SeriesCache& cache) : m_history(history), m_cache(cache) {}

    std::vector<Finding> judge(const Pack& pack, const Subject& subject);

private:
    struct Reference {
        std::string pack;
        Simulation simulation;
        std::map<std::string, double> figures;
    };

    Finding judge(const Criterion& criterion, const Pack& pack, const Subject& subject);
    double referenceFigure(const Criterion& criterion, const Pack& pack, const Subject& subject);

    const History& m_history;
    SeriesCache& m_cache;
    std::list<Reference> m_references;
};

} // namespace plumb
