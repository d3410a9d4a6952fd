#include "core/io/imports/scenario_table.h"

#include "core/compute/parallel.h"
#include "core/compute/system.h"
#include "core/io/imports/scenario_assembler.h"
#include "core/io/tables/row_batches.h"
#include "core/models/series.h"
#include "core/models/workbook/workbook_random.h"
#include "core/scenarios/block_codec.h"
#include "core/text/words.h"

#include <utility>

namespace plumb {
namespace {

void noteUnreadLabels(std::set<std::string> unread, const TableHead& head, const Mapping& mapping,
                      Notices& notices) {
    std::set<std::string> read{"", normalizedName(mapping.scenario), normalizedName(mapping.time)};
    for (const Mapping::Column& column : mapping.columns)
        read.insert(column.series.empty() ? "" : normalizedName(column.name));
    for (const std::string& heading : head.header.cells)
        if (mapping.shape == Mapping::Shape::Long && mapping.seriesColumn.empty() &&
            !read.contains(normalizedName(heading)))
            unread.insert(heading);
    if (!unread.empty())
        notices.push_back("No series or scenario is read from " +
                          joinFirstFew(transformed(unread, inQuotes)) + ".");
}

/// Gathers parsed rows into series. While a long table's scenarios come one after another, each
/// block of them is compressed into a temporary file as soon as it is whole, so that memory does
/// not limit the table's size.
class RowCollector {
public:
    RowCollector(RowReader& reader, const TableHead& head, const Mapping& mapping, const GridFrame* frame,
                 RowOrder order, std::string place, Notices& notices)
        : m_reader(reader), m_head(head), m_mapping(mapping), m_frame(frame),
          m_notices(notices), m_raw{.place = std::move(place)}, m_assembler{reader, {}, m_raw},
          m_blocks(reader.targets.size()),
          m_usesBlocks(order == RowOrder::ByScenario && mapping.shape == Mapping::Shape::Long &&
                       !reader.seriesColumn && !reader.hasNames) {
        m_assembler.rows.values.resize(reader.valueSlots.size());
        m_assembler.rows.remainders.resize(reader.keepsRemainders ? reader.valueSlots.size() : 0);
    }

    /// Takes the rows of the next batch.
    void add(ParsedRows& part, const Job& job);
    RawScenarios finish(const Job& job);

private:
    void append(const ParsedRows& part, size_t first, size_t end);
    /// Finds the scenarios and times of the gathered rows. Those of a later block must have
    /// the first block's times.
    void findAxes();
    void storeBlock(const Job& job);
    /// A row that a block lacks may still come later in the file, so that error waits until the end.
    void storeBlockOrDefer(const Job& job);

    const RowReader& m_reader;
    const TableHead& m_head;
    const Mapping& m_mapping;
    const GridFrame* m_frame;
    Notices& m_notices;
    RawScenarios m_raw;
    ScenarioAssembler m_assembler;
    /// The stored blocks of each series, and the numbers of their scenarios.
    std::vector<std::vector<PackedBlock>> m_blocks;
    std::vector<int> m_storedNumbers;
    /// Funds have a file of their own, which is deleted once they have been compounded.
    SpoolFile m_rates, m_funds;
    bool m_usesBlocks;
    int m_lastNumber = -1;
    int m_scenariosGathered = 0;
    std::exception_ptr m_missingRow;
};

void RowCollector::add(ParsedRows& part, const Job& job) {
    m_assembler.rows.skipped.merge(part.skipped);
    size_t first = 0;
    for (size_t row = 0; m_usesBlocks && row < part.keys.size(); ++row) {
        const int number = part.keys[row].scenario;
        if (number < m_lastNumber && (m_missingRow || !m_storedNumbers.empty()))
            throw RowsOutOfOrder();
        // A table that is sorted by time starts with one row for each scenario.
        const bool isFull = number > m_lastNumber && m_scenariosGathered == kScenariosPerBlock;
        m_usesBlocks = number >= m_lastNumber && !(isFull && !m_missingRow && m_storedNumbers.empty() &&
                                                   m_assembler.rows.keys.size() + row == kScenariosPerBlock);
        if (isFull && m_usesBlocks) {
            append(part, std::exchange(first, row), row);
            storeBlockOrDefer(job);
        }
        m_scenariosGathered += number != m_lastNumber ? 1 : 0;
        m_lastNumber = number;
    }
    append(part, first, part.keys.size());
}

void RowCollector::append(const ParsedRows& part, size_t first, size_t end) {
    ParsedRows& all = m_assembler.rows;
    const auto appendTo = [=](auto& to, const auto& from) {
        to.insert(to.end(), from.data() + first, from.data() + end);
    };
    appendTo(all.keys, part.keys);
    for (size_t slot = 0; slot < all.values.size(); ++slot)
        appendTo(all.values[slot], part.values[slot]);
    for (size_t slot = 0; slot < all.remainders.size(); ++slot)
        appendTo(all.remainders[slot], part.remainders[slot]);
    static const size_t maxBytes = usableMemoryBytes() / 2;
    if (all.keys.size() * (sizeof(RowKey) + sizeof(float) * (all.values.size() + all.remainders.size())) >
        maxBytes)
        throw InputError(ErrorCode::LimitExceeded, m_raw.place,
                         "this table does not fit in this machine's memory. Give it a row for each scenario "
                         "and time, sorted by scenario number, or use fewer scenarios.");
}

void RowCollector::findAxes() {
    const std::vector<float> firstTimes = m_assembler.times;
    const double spacing = m_assembler.spacing;
    m_assembler.findAxes(m_frame != nullptr && m_frame->timeDown);
    if (m_storedNumbers.empty()) {
        m_assembler.placeInTime(m_mapping, m_reader.timeColumn ? m_head.header.at(*m_reader.timeColumn) : "",
                                m_notices);
    } else if (const RowKey* extra = findIf(m_assembler.rows.keys, [&](const RowKey& key) {
                   return !std::ranges::binary_search(firstTimes, key.time);
               })) {
        throw InputError(
            ErrorCode::InconsistentData, formatLocation(m_raw.place, extra->line),
            "scenario {} has the time {}, which scenario {} lacks. Every scenario needs the same times.",
            extra->scenario, extra->time, m_storedNumbers.front());
    } else {
        m_assembler.times = firstTimes;
        m_assembler.spacing = spacing;
    }
    m_assembler.checkOrder();
}

void RowCollector::storeBlock(const Job& job) {
    findAxes();
    parallelForInOrder(static_cast<int>(m_blocks.size()), job, [&](int target) {
        const Paths paths = m_assembler.assemble(target, m_assembler.rows.values);
        const Mapping::Column& column = m_reader.targets[static_cast<size_t>(target)];
        const SpoolFile& spool = isFund(column.values) && !isReturnPart(column.series) ? m_funds : m_rates;
        m_blocks[static_cast<size_t>(target)].push_back(
            {paths.scenarios(), spool.append(packBlock(paths, 1, 0, paths.scenarios()))});
    });
    m_storedNumbers.insert(m_storedNumbers.end(), m_raw.numbers.begin(), m_raw.numbers.end());
    if (m_storedNumbers.size() > kMaxScenarios)
        refuseOversized(m_raw.place, "100,000 scenarios");
}

void RowCollector::storeBlockOrDefer(const Job& job) {
    try {
        if (!m_missingRow)
            storeBlock(job);
    } catch (const InputError& error) {
        if (error.code() != ErrorCode::MissingRow)
            throw;
        m_missingRow = std::current_exception();
    }
    m_assembler.rows.keys.clear();
    for (std::vector<float>& values : m_assembler.rows.values)
        values.clear();
    m_scenariosGathered = 0;
}

RawScenarios RowCollector::finish(const Job& job) {
    if (m_missingRow)
        std::rethrow_exception(m_missingRow);
    ParsedRows& rows = m_assembler.rows;
    if (rows.keys.empty())
        throw InputError(ErrorCode::NoData, m_raw.place,
                         "there are no scenarios. Give a row for each, with a column for each time from 0.");
    rows.skipped.insert(m_reader.summaries.begin(), m_reader.summaries.end());
    noteUnreadLabels(rows.skipped, m_head, m_mapping, m_notices);
    if (m_raw.names = m_reader.names; m_reader.hasNames)
        m_notices.push_back("The scenarios have names, and were numbered from 1 in this order: " +
                            joinFirstFew(m_raw.names) + '.');
    const bool isInBlocks = !m_storedNumbers.empty();
    if (isInBlocks) {
        storeBlock(job);
        m_raw.numbers = m_storedNumbers;
    } else {
        findAxes();
    }
    const StoredPaths::Size size{static_cast<int>(m_raw.numbers.size()),
                                 static_cast<int>(m_assembler.times.size()) - 1 + m_assembler.lag};
    for (size_t target = 0; target < m_blocks.size(); ++target) {
        job.throwIfCanceled();
        const Mapping::Column& column = m_reader.targets[target];
        m_raw.series.push_back(
            {column.series, m_frame != nullptr ? m_raw.place : m_raw.place + ", " + inQuotes(column.name),
             column.values,
             isInBlocks ? StoredPaths(size, std::move(m_blocks[target]))
                        : StoredPaths(share(m_assembler.assemble(static_cast<int>(target), rows.values)))});
        for (size_t slot = 0; slot < rows.values.size() && !m_reader.seriesColumn; ++slot)
            if (std::cmp_equal(m_reader.valueSlots[slot].key.target, target))
                rows.values[slot] = std::vector<float>();
    }
    if (m_reader.keepsRemainders && m_raw.numbers.size() <= kWorkbookScenarios)
        m_raw.series[0].remainders = m_assembler.assemble(0, rows.remainders);
    return std::move(m_raw);
}

} // namespace

RawScenarios readScenarioTable(DelimitedReader& reader, const TableHead& head, const Mapping& mapping,
                               const GridFrame* frame, std::optional<DateOrder> dateOrder, RowOrder rowOrder,
                               Notices& notices, const Job& job) {
    if (frame == nullptr && head.header.cells.empty())
        throw InputError(ErrorCode::MissingRow, reader.place(),
                         "there is no header row. Check that this is a scenario file.");
    RowReader rows(head, mapping, frame, dateOrder, reader.place());
    rows.keepsRemainders =
        frame != nullptr && mapping.known && mapping.columns[0].values == Mapping::Kind::Wealth;
    if (const auto& labels = rows.timeLabels;
        mapping.shape != Mapping::Shape::Long && labels.size() > 1 &&
        rows.times.numberOf(labels[1]).value_or(kInfinity) < rows.times.numberOf(labels[0]))
        throw InputError(ErrorCode::InvalidTimeStep, reader.place(),
                         "the times run backwards. Sort them so that time zero comes first.");
    skipToData(reader, head);
    RowCollector collector(rows, head, mapping, frame, rowOrder, reader.place(), notices);
    // Names are numbered as they appear, so their batches are parsed one at a time.
    if (!rows.valueSlots.empty())
        parseBatches(
            reader, !rows.hasNames, job, [&](RowBatch& batch) { return rows.read(batch); },
            [&](ParsedRows& part) { collector.add(part, job); });
    return collector.finish(job);
}

} // namespace plumb
