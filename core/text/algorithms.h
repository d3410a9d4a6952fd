// Range algorithms that the C++20 standard library lacks.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

namespace plumb {

/// Returns whether the projection of any element equals `value`, like C++23's std::ranges::contains.
template <class Projection = std::identity>
bool contains(const std::ranges::range auto& range, const auto& value, Projection projection = {}) {
    return std::ranges::find(range, value, projection) != std::ranges::end(range);
}

/// Returns a pointer to the first element that satisfies the predicate, or null.
auto* findIf(std::ranges::range auto& range, auto predicate) {
    const auto found = std::ranges::find_if(range, predicate);
    return found != std::ranges::end(range) ? &*found : nullptr;
}

/// Returns a pointer to the first element whose projection equals `value`, or null.
auto* findBy(std::ranges::range auto& range, const auto& value, auto projection) {
    return findIf(range, [&](const auto& element) { return std::invoke(projection, element) == value; });
}

/// Returns a vector of the results of calling `function`, which may be a member pointer, on each element.
auto transformed(const std::ranges::range auto& range, auto function) {
    std::vector<std::remove_cvref_t<decltype(std::invoke(function, *std::ranges::begin(range)))>> results;
    results.reserve(static_cast<size_t>(std::ranges::distance(range)));
    for (const auto& element : range)
        results.push_back(std::invoke(function, element));
    return results;
}

} // namespace plumb
