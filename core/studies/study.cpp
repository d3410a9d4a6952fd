#include "core/studies/study.h"

#include "core/models/series.h"
#include "core/text/words.h"

#include <stdexcept>

namespace plumb {

namespace {

using OptionKind = StudyOption::Kind;

const SeriesStatistics* findIn(const std::shared_ptr<const Sketch>& sketch, const std::string& id) {
    return sketch ? findBy(*sketch, id, &SeriesStatistics::id) : nullptr;
}

} // namespace

std::string ComparedResult::label() const {
    const bool needsMark = result && !replayedFile(result->request).empty() &&
                           lowerCase(name).find("replay") == std::string::npos;
    return name + (needsMark ? kReplayMark : "") + (stale ? " (out of date)" : "");
}

const SeriesStatistics* ComparedResult::fan(const std::string& id) const {
    const SeriesStatistics* const sketched = findIn(sketch, id);
    return sketched != nullptr ? sketched : result->findStatistics(id);
}

void addNumberRow(Table& table, std::string label, const std::vector<double>& values, Unit unit,
                  std::optional<int> decimals) {
    std::vector<Table::Cell>& row = table.addRow(std::move(label));
    for (const double value : values)
        row.push_back(decimals ? numberCell(value, unit, *decimals) : numberCell(value, unit));
}

Table makeTable(const HeatMapData& grid) {
    Table table = makeTable(grid.title, "", grid.columns);
    for (size_t i = 0; i < grid.rows.size(); ++i)
        addNumberRow(table, grid.rows[i], grid.values[i], grid.unit, 2);
    return table;
}

Engine& StudyContext::engine() const {
    if (m_engine == nullptr)
        throw std::logic_error("A page asked for the engine after declaring that it needs none.");
    return *m_engine;
}

const ScenarioSet& StudyContext::scenarios() {
    if (!m_scenarios)
        m_scenarios = engine().scenarios(request(), m_job);
    return *m_scenarios;
}

std::vector<std::string> StudyContext::available(std::vector<std::string> ids) const {
    std::erase_if(ids, [this](const std::string& id) { return !has(id); });
    return ids;
}

bool StudyContext::lacksStatistics(const std::vector<std::string>& ids) const {
    return std::ranges::any_of(
        ids, [this](const std::string& id) { return has(id) && m_result.findStatistics(id) == nullptr; });
}

const SeriesStatistics& StudyContext::statistics(const std::string& id) {
    m_shown.series.insert(id);
    if (const SeriesStatistics* stored = m_result.findStatistics(id))
        return *stored;
    return m_statistics.emplace_back(engine().summarize(scenarios(), id, true, m_job));
}

const SeriesStatistics& StudyContext::fan(const std::string& id) {
    const SeriesStatistics& whole = statistics(id);
    m_shown.fans.insert(id);
    const SeriesStatistics* const sketched = findIn(sketch, id);
    return sketched != nullptr ? *sketched : whole;
}

Summary StudyContext::summaryAt(const std::string& id, int month) {
    m_shown.points[id] = month;
    const SeriesStatistics* stored = m_result.findStatistics(id);
    return stored != nullptr ? stored->byMonth.at(month) : summarize(scenarios().paths(id, m_job)->at(month));
}

std::string StudyContext::offer(StudyOption option, const std::function<bool(const std::string&)>& allowed) {
    if (const auto chosen = m_chosen.find(option.key); chosen != m_chosen.end() && allowed(chosen->second))
        option.value = chosen->second;
    return m_options.emplace_back(std::move(option)).value;
}

std::string StudyContext::offerChoice(const std::string& key, const std::string& label,
                                      std::vector<Choice> choices, const std::string& initial) {
    const auto allowed = [&](const std::string& word) { return contains(choices, word, &Choice::word); };
    const std::string value = allowed(initial) ? initial : choices.at(0).word;
    return offer({.kind = OptionKind::Choice, .key = key, .label = label, .choices = choices, .value = value},
                 allowed);
}

std::string StudyContext::offerSeries(const std::vector<std::string>& ids, const std::string& initial) {
    const auto choiceFor = [](const std::string& id) { return Choice{id, seriesInfo(id).label}; };
    return offerChoice("series", "Series", transformed(available(ids), choiceFor), initial);
}

bool StudyContext::offerFlag(const std::string& key, const std::string& label, bool initial,
                             const std::string& help) {
    const StudyOption option{
        .kind = OptionKind::Flag, .key = key, .label = label, .help = help, .value = initial ? "1" : "0"};
    return offer(option, [](const std::string&) { return true; }) == "1";
}

int StudyContext::offerNumber(const std::string& key, const std::string& label, int low, int high,
                              int initial, StudyOption::Kind kind) {
    const auto chosen = m_chosen.find(key);
    const int number = std::clamp(chosen != m_chosen.end() ? std::stoi(chosen->second) : initial, low, high);
    const std::string value = std::to_string(number);
    m_options.push_back({.kind = kind, .key = key, .label = label, .low = low, .high = high, .value = value});
    return number;
}

std::string StudyContext::offerText(const std::string& key, const std::string& label,
                                    const std::string& initial, const std::string& help) {
    return offer({.kind = OptionKind::Text, .key = key, .label = label, .help = help, .value = initial},
                 [](const std::string& typed) { return !typed.empty(); });
}

std::optional<std::pair<size_t, size_t>> StudyContext::pickedCell() const {
    if (!m_chosen.contains("row"))
        return std::nullopt;
    return std::pair(std::stoul(m_chosen.at("row")), std::stoul(m_chosen.at("column")));
}

} // namespace plumb
