// Sums over each scenario's observations, from which moments and correlations follow.
#pragma once

#include "core/stats/sample.h"

namespace plumb {

/// The count n and the sums Σx, Σx² and so on, which skip NaN observations. Sums of one sample leave y, yy
/// and xy at 0, and sums of a pair of samples leave xxx and xxxx at 0.
struct Sums {
    double n = 0, x = 0, xx = 0, xxx = 0, xxxx = 0, y = 0, yy = 0, xy = 0;

    Sums operator+(const Sums& s) const {
        return {n + s.n, x + s.x, xx + s.xx, xxx + s.xxx, xxxx + s.xxxx, y + s.y, yy + s.yy, xy + s.xy};
    }
    Sums operator-(const Sums& s) const {
        return {n - s.n, x - s.x, xx - s.xx, xxx - s.xxx, xxxx - s.xxxx, y - s.y, yy - s.yy, xy - s.xy};
    }
};

std::vector<Sums> scenarioSums(const Sample& sample, const Job& job);
/// Returns each scenario's sums over pairs of observations. The samples must have the same number of rows.
std::vector<Sums> scenarioSums(const Sample& x, const Sample& y, const Job& job);

Sums totalOf(const std::vector<Sums>& sums);

} // namespace plumb
