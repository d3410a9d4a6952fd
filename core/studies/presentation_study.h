// Lists the items that a presenter can watch in presentation mode.
#pragma once

#include "core/studies/study.h"

namespace plumb {

/// A criterion, or a measure of a contract, that a presenter can watch.
struct Watchable {
    std::string key;
    std::string group;
    std::string title;
};

inline constexpr size_t kMaxWatched = 8;
/// The key of the option that holds the keys of the watched items, one to a line.
inline constexpr const char* kWatchOption = "watch";

/// Returns each criterion that applies or is pending, and each valued reserve's CTE 70, CTE 98 and capital.
std::vector<Watchable> watchableItems(const RunOutput& result);
/// Returns up to six keys: one criterion per family, failures first, and CTE 70 of up to two valued reserves.
std::vector<std::string> defaultWatchedKeys(const RunOutput& result);

} // namespace plumb
