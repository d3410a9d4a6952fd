#include "core/io/exports/long_table.h"

#include "core/io/tables/table_export.h"
#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace plumb {
namespace {

using Kind = Mapping::Kind;

/// Returns the fund whose returns the column holds, or "" if it holds a series as it is.
std::string fundOf(const ScenarioSet& set, const ExportColumn& column) {
    if (const IdAndLabel* fund = column.fundOfReturnPart())
        return fund->id;
    const bool isImplied = column.values == Kind::Wealth && !set.has(column.series);
    return isPeriodicReturn(column.values) || isImplied ? column.series : "";
}

void appendValue(std::string& text, float value, const ExportColumn& column) {
    const bool isPercent = column.values == Kind::Percent || column.values == Kind::PercentReturn;
    const int places = column.values == Kind::BasisPoints ? 4 : isPercent ? 2 : 0;
    if (places == 0 && column.values != Kind::Factor && !column.decimals)
        return appendFloat(text, value);
    const double shown = (column.values == Kind::Factor ? 1 : 0) +
                         (places == 0 ? widen(value) : shiftDecimalPoint(widen(value), places));
    // Twelve decimals keep a growth factor's digits, and hide the rounding of the addition.
    std::array<char, 80> digits{};
    const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), shown,
                                          std::chars_format::fixed, column.decimals.value_or(12))
                                .ptr;
    std::string_view written(digits.data(), end);
    if (!column.decimals) {
        written = written.substr(0, written.find_last_not_of('0') + 1);
        written.remove_suffix(written.ends_with('.') ? 1 : 0);
    }
    written.remove_prefix(
        written.starts_with('-') && written.find_first_not_of("-0.") == std::string_view::npos ? 1 : 0);
    text += written;
}

} // namespace

bool canWrite(const ScenarioSet& set, const ExportColumn& column) {
    const std::string fund = fundOf(set, column);
    return column.key() || (fund.empty() ? set.has(column.series) : FundReturns(set, fund).exists());
}

LongTable::LongTable(const ScenarioSet& set, ExportTemplate format, int months, int step)
    : m_format(std::move(format)), m_months(months), m_step(step) {
    const auto addTo = [](std::vector<std::string>& ids, const std::string& id) {
        if (!contains(ids, id))
            ids.push_back(id);
    };
    for (const ExportColumn& column : m_format.columns) {
        if (!canWrite(set, column))
            throw InputError(ErrorCode::UnknownName, m_format.place,
                             "the column {} needs the series {}, which these scenarios lack. Remove the "
                             "column, or export other scenarios.",
                             inQuotes(column.heading), inQuotes(column.series));
        const bool isPart = isReturnPart(column.series), isPrice = column.series.starts_with(kPriceReturn);
        const Source& source = m_sources.emplace_back(
            Source{column.key(), fundOf(set, column), !isPart || isPrice, !isPart || !isPrice});
        if (source.key)
            continue;
        addTo(m_held, source.fund.empty() ? column.series : source.fund);
        if (source.fund.empty())
            addTo(m_reads, column.series);
        else
            for (const std::string& id :
                 m_funds.try_emplace(source.fund, set, source.fund).first->second.reads())
                addTo(m_reads, id);
    }
}

std::vector<std::string> LongTable::fundsWithoutIncome() const {
    std::vector<std::string> funds;
    for (const Source& source : m_sources)
        if (source.hasPrice != source.hasIncome && !m_funds.at(source.fund).hasIncome() &&
            !contains(funds, naicName(source.fund)))
            funds.push_back(naicName(source.fund));
    return funds;
}

std::string LongTable::header() const {
    const auto heading = [this](const ExportColumn& column) {
        return delimitedCell(column.heading, m_format.delimiter);
    };
    return m_format.hasHeader
               ? join(transformed(m_format.columns, heading), {&m_format.delimiter, 1}) + "\r\n"
               : "";
}

std::vector<float> LongTable::valuesOf(size_t column, const PathReader& read,
                                       const std::map<std::string, SplitReturns>& returns) const {
    const Source& source = m_sources[column];
    std::vector<float> values(source.key ? 0 : static_cast<size_t>(m_months / m_step) + 1);
    const ExactPath path =
        source.key || !source.fund.empty() ? ExactPath() : read(m_format.columns[column].series);
    const SplitReturns* const split = source.fund.empty() ? nullptr : &returns.at(source.fund);
    // An excess return series is exp Σ returns, so its returns are added up and not compounded.
    const bool isExcess = split != nullptr && contains(seriesId("excess", kCreditFunds), source.fund);
    double wealth = 1;
    for (size_t time = 0; time < values.size(); ++time) {
        values[time] = split == nullptr ? static_cast<float>(path[time * static_cast<size_t>(m_step)])
                                        : (source.hasPrice ? split->price[time] : 0) +
                                              (source.hasIncome ? split->income[time] : 0);
        if (split != nullptr && m_format.columns[column].values == Kind::Wealth)
            values[time] = static_cast<float>(wealth *= 1 + double{values[time]});
        else if (isExcess)
            values[time] = std::log1p(values[time]);
    }
    return values;
}

void LongTable::write(std::string& text, const PathReader& read, int number) const {
    std::map<std::string, SplitReturns> returns;
    for (const auto& [id, fund] : m_funds)
        returns[id] = fund.split(read, m_months, m_step);
    std::vector<std::vector<float>> values(m_sources.size());
    for (size_t column = 0; column < values.size(); ++column)
        values[column] = valuesOf(column, read, returns);
    for (int time = m_format.hasTimeZero ? 0 : 1; time * m_step <= m_months; ++time) {
        for (size_t column = 0; column < values.size(); ++column) {
            const std::optional<KeyColumn> key = m_sources[column].key;
            if (!key)
                appendValue(text, values[column][static_cast<size_t>(time)], m_format.columns[column]);
            else if (key == KeyColumn::Years)
                appendValue(text, static_cast<float>(time * m_step / 12.0), m_format.columns[column]);
            else
                text += std::to_string(key == KeyColumn::Scenario ? number
                                       : key == KeyColumn::Steps  ? time
                                                                  : time * m_step);
            text += m_format.delimiter;
        }
        text.replace(text.size() - 1, 1, "\r\n");
    }
}

} // namespace plumb
