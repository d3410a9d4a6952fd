// Compile-time reflection: a record is described once, by a function that names each of its members:
//
//     constexpr void listFields(Described<Band>, auto field) {
//         field(column("above"), &Band::above);
//         field(column("below"), &Band::below);
//     }
//
// Project files, JSON and cache keys walk that list. A member that is missing from it does not compile.
#pragma once

#include <string_view>
#include <type_traits>

namespace plumb {

template <class Record>
using Described = std::type_identity<Record>;

/// How a project file stores a member.
enum class Storage {
    /// The member is stored in a column with the field's name.
    InColumn,
    /// The member is a described record, whose columns are prefixed with the field's name and "_".
    AsGroup,
    /// The member is a described record, whose columns keep their names.
    Inline,
    /// Dedicated code stores the member, for example in another table. Tests check its round trip.
    Separately,
    Never,
};

template <Storage How>
struct Field {
    static constexpr Storage kStorage = How;

    std::string_view name;
    /// True if a result's JSON includes the member.
    bool inJson = true;

    constexpr Field omitFromJson() const { return {name, false}; }
};

constexpr Field<Storage::InColumn> column(std::string_view name) {
    return {name};
}

constexpr Field<Storage::AsGroup> columnGroup(std::string_view name) {
    return {name};
}

constexpr Field<Storage::Inline> inlineColumns(std::string_view name) {
    return {name};
}

constexpr Field<Storage::Separately> storedSeparately(std::string_view name) {
    return {name};
}

constexpr Field<Storage::Never> notStored(std::string_view name) {
    return {name};
}

struct AnyMember {
    template <class Member>
    operator Member() const; // NOLINT(google-explicit-constructor): stands for an initializer of any type
};

/// Returns the number of members of an aggregate, found as the most initializers that it accepts.
template <class Record, class... Members>
consteval size_t memberCount() {
    if constexpr (requires { Record{Members()..., AnyMember()}; })
        return memberCount<Record, Members..., AnyMember>();
    else
        return sizeof...(Members);
}

template <class Record>
consteval size_t fieldCount() {
    size_t count = 0;
    listFields(Described<Record>(), [&count](auto, auto) { ++count; });
    return count;
}

template <class Record>
consteval bool namesNoMemberTwice() {
    size_t samePairs = 0;
    listFields(Described<Record>(), [&samePairs]<class First>(auto, First first) {
        listFields(Described<Record>(), [&]<class Second>(auto, Second second) {
            if constexpr (std::is_same_v<First, Second>)
                samePairs += first == second ? 1 : 0;
        });
    });
    return samePairs == fieldCount<Record>();
}

/// Calls visit(field, member) for each member of the record, in the order of its description. A derived
/// record names its base class `Base`, whose members are visited first.
template <class Record, class Visit>
void forEachField(Record& record, const Visit& visit) {
    using Plain = std::remove_const_t<Record>;
    constexpr bool hasBase = requires {
        typename Plain::Base;
    };
    if constexpr (hasBase)
        forEachField(static_cast<std::conditional_t<std::is_const_v<Record>, const typename Plain::Base,
                                                    typename Plain::Base>&>(record),
                     visit);
    static_assert(fieldCount<Plain>() + (hasBase ? 1 : 0) == memberCount<Plain>() &&
                      namesNoMemberTwice<Plain>(),
                  "listFields must name each member of the record once");
    listFields(Described<Plain>(), [&](auto field, auto member) { visit(field, record.*member); });
}

} // namespace plumb
