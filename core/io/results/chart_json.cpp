#include "core/io/results/chart_json.h"

#include "core/text/algorithms.h"

#include <nlohmann/json.hpp>

namespace plumb {
namespace {

using ChartJson = nlohmann::json;

constexpr std::array<std::string_view, 7> kStyles{"line", "dashed", "points", "bars", "thin", "path", "area"};
constexpr std::array<std::string_view, 4> kRoles{"value", "lower_limit", "upper_limit", "guide"};

template <class Enum, size_t Count>
Enum enumNamed(const std::array<std::string_view, Count>& names, const ChartJson& name) {
    const auto found = std::ranges::find(names, name.get<std::string>());
    if (found == names.end())
        throw std::runtime_error("a chart has an unknown style");
    return static_cast<Enum>(found - names.begin());
}

ChartJson axisJson(const ChartData::Axis& axis) {
    return {{"title", axis.title},
            {"unit", unitName(axis.unit)},
            {"categories", axis.categories},
            {"log", axis.logarithmic}};
}

ChartData::Axis axisFrom(const ChartJson& json) {
    return {json.at("title"), parseUnitName(json.at("unit").get<std::string>()).value(),
            json.at("categories"), json.at("log")};
}

double numberOr(const ChartJson& number, double otherwise) {
    return number.is_null() ? otherwise : number.get<double>();
}

std::vector<double> numbersFrom(const ChartJson& json) {
    return transformed(json, [](const ChartJson& number) { return numberOr(number, kUndefined); });
}

} // namespace

std::string chartJson(const ChartData& data) {
    ChartJson traces = ChartJson::array();
    for (const ChartData::Trace& trace : data.traces)
        traces.push_back({{"name", trace.name},
                          {"style", kStyles.at(static_cast<size_t>(trace.style))},
                          {"colour", trace.color},
                          {"x", trace.x},
                          {"y", trace.y}});
    ChartJson markers = ChartJson::array();
    for (const ChartData::Marker& marker : data.markers)
        markers.push_back({{"name", marker.name},
                           {"role", kRoles.at(static_cast<size_t>(marker.role))},
                           {"axis", marker.onX ? "x" : "y"},
                           {"at", marker.at},
                           {"from", marker.from},
                           {"to", marker.to}});
    return ChartJson{{"id", data.id},         {"title", data.title}, {"x", axisJson(data.x)},
                     {"y", axisJson(data.y)}, {"traces", traces},    {"markers", markers}}
        .dump(-1, ' ', false, ChartJson::error_handler_t::replace);
}

ChartData parseChart(std::string_view text) {
    const ChartJson json = ChartJson::parse(text);
    ChartData data{.id = json.at("id"),
                   .title = json.at("title"),
                   .x = axisFrom(json.at("x")),
                   .y = axisFrom(json.at("y"))};
    for (const ChartJson& trace : json.at("traces")) {
        data.traces.push_back({trace.at("name"),
                               enumNamed<ChartData::Trace::Style>(kStyles, trace.at("style")),
                               trace.at("colour"), numbersFrom(trace.at("x")), numbersFrom(trace.at("y"))});
        if (data.traces.back().x.size() != data.traces.back().y.size())
            throw std::runtime_error("a chart's points are incomplete");
    }
    for (const ChartJson& marker : json.at("markers"))
        data.markers.push_back(
            {marker.at("name"), enumNamed<ChartData::Marker::Role>(kRoles, marker.at("role")),
             marker.at("axis") == "x", marker.at("at"), numberOr(marker.at("from"), -kInfinity),
             numberOr(marker.at("to"), kInfinity)});
    return data;
}

} // namespace plumb
