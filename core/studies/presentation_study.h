#pragma once

#include "core/studies/study.h"

#include <string>
#include <vector>

namespace plumb {

/// A criterion, or a measure of a contract, that a presenter can watch.
struct Watchable {
    std::string key;
    std::string group;
    std::string title;
};

inline constexpr size_t kMostWatched = 8;
/// The option that holds the keys of those to watch, a line each.
inline constexpr const char* kWatchOption = "watch";

std::vector<Watchable> watchablesOf(const RunResult& result);
/// The keys to start with: the most pressing criterion of a few families, and two reserves.
std::vector<std::string> usuallyWatched(const RunResult& result);

/// One or two charts, and a card for each thing that is watched.
Study presentationStudy(StudyContext& context);

} // namespace plumb
