#pragma once

#include <memory>

namespace plumb {

/// A large value that is never changed, so copies share it. Two are equal if their `key`s are.
template <class Value>
struct Shared : std::shared_ptr<const Value> {
    Shared() = default;
    explicit Shared(Value value)
        : std::shared_ptr<const Value>(std::make_shared<const Value>(std::move(value))) {}

    bool operator==(const Shared& other) const {
        return this->get() == other.get() || (*this && other && this->get()->key == other->key);
    }
};

} // namespace plumb
