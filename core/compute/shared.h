// A nullable pointer to a large immutable value. Two are equal if their values' `key` members are.
#pragma once

#include <memory>

namespace plumb {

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
