#include "core/files/delimited.h"
#include "core/text/number.h"
#include "core/text/words.h"
#include "tests/support/checks.h"

#include <QStringEncoder>
#include <fmt/format.h>
#include <rapidcheck.h>

#include <algorithm>

using namespace plumb;

namespace {

using Cells = std::vector<std::vector<std::string>>;

/// Tables whose cells hold every awkward character.
rc::Gen<Cells> awkwardTables() {
    const auto piece =
        rc::gen::element<std::string>("a", "7", ",", ";", "\t", "\"", "\n", " ", "é", "τ", "𝜎");
    const auto cell =
        rc::gen::map(rc::gen::resize(6, rc::gen::container<std::vector<std::string>>(piece)),
                     [](const auto& pieces) { return fmt::format("x{}x", fmt::join(pieces, "")); });
    return rc::gen::nonEmpty(rc::gen::resize(
        12, rc::gen::container<Cells>(rc::gen::container<std::vector<std::string>>(3, cell))));
}

std::string written(const Cells& table, char delimiter, const std::string& ending) {
    std::string text;
    for (const auto& row : table)
        for (const std::string& cell : row)
            text += '"' + asText(cell).replace('"', "\"\"").toStdString() + '"' +
                    (&cell == &row.back() ? ending : std::string(1, delimiter));
    return text;
}

} // namespace

class DelimitedTest : public QObject {
    Q_OBJECT

private slots:
    void anyTableComesBackHoweverItIsCutIntoPieces() {
        QVERIFY(rc::check([] {
            const Cells table = *awkwardTables();
            const std::string once = written(table, *rc::gen::element(',', ';', '\t', '|'),
                                             *rc::gen::element<std::string>("\n", "\r\n"));
            // Long enough to go well past the first piece.
            const auto copies = static_cast<qsizetype>(140'000 / once.size() + 2);
            const QString text = asText(once).repeated(copies);
            const QByteArray bytes = *rc::gen::arbitrary<bool>()
                                         ? text.toUtf8()
                                         : QByteArray(QStringEncoder(QStringEncoder::Utf16BE,
                                                                     QStringEncoder::Flag::WriteBom)(text));
            DelimitedReader reader(openBytes(bytes.toStdString(), "t"), *rc::gen::inRange<size_t>(30, 4000));
            size_t rows = 0;
            std::ptrdiff_t line = 1;
            for (; const auto row = reader.nextRow(); ++rows) {
                RC_ASSERT(row->cells == table[rows % table.size()]);
                RC_ASSERT(row->line == line++);
                for (const std::string& cell : row->cells)
                    line += std::ranges::count(cell, '\n');
            }
            RC_ASSERT(rows == table.size() * static_cast<size_t>(copies));
        }));
    }

    void theQuickWayReadsWhatTheSlowWayDoes() {
        QVERIFY(rc::check([](const std::vector<float>& numbers) {
            RC_PRE(!numbers.empty());
            const std::string text = fmt::format("{}\r\n", fmt::join(numbers, ","));
            std::vector<double> quick(numbers.size());
            RowBatch batch = DelimitedReader(openBytes(text, "t")).nextBatch().value();
            RC_ASSERT(batch.tryNextNumbers(quick) && batch.atEnd());
            RC_ASSERT(std::ranges::equal(quick, numbers, {},
                                         [](double number) { return static_cast<float>(number); }));
            quick.push_back(0);
            RC_ASSERT(!DelimitedReader(openBytes(text, "t")).nextBatch().value().tryNextNumbers(quick));
            RC_ASSERT(static_cast<float>(
                          parseQuantity(readDelimited(text, "t").at(0).cells.back()).value().number) ==
                      numbers.back());
        }));
    }

    void anyBytesAreReadOrRefused() {
        QVERIFY(rc::check([](const std::string& bytes) {
            const QString message = refusal([&] { readDelimited(bytes, "t.csv"); });
            RC_ASSERT(message == "(not refused)" || message.startsWith("t.csv"));
        }));
    }

    void theLimitsAreNamed() {
        VERIFY_CONTAINS(refusal([] { readDelimited("a,b\n" + std::string(3'000'000, '1'), "t"); }),
                        "line 2: this line is over the limit of 1 MB");
        VERIFY_CONTAINS(refusal([] { readDelimited(fmt::format("{:,>5001}\n", 1), "t"); }),
                        "limit of 5,000 columns");
    }
};

QTEST_GUILESS_MAIN(DelimitedTest)
#include "delimited_test.moc"
