#include "core/files/delimited.h"
#include "core/files/text_file.h"
#include "core/files/toml_table.h"
#include "core/text/date.h"
#include "core/text/number.h"
#include "core/text/words.h"
#include "tests/support/checks.h"

#include <QTemporaryDir>

using namespace plumb;
using namespace std::string_literals;
using Cells = std::vector<std::string>;

class TextTest : public QObject {
    Q_OBJECT

private slots:
    void aShortenedListCountsTheNumbersThatItLeavesOut() {
        const std::vector numbers{1, 2, 3, 4, 7, 9, 10, 11, 20, 30, 31, 32, 40};
        QCOMPARE(joinFirstRanges(numbers, 2), "1-4, 7 and 8 more");
        QCOMPARE(joinFirstRanges(numbers), "1-4, 7, 9-11, 20, 30-32 and 40");
    }

    void onlyTheDotsOfAKeyCountAgainstIt() {
        const auto parse = [](const QString& text) { TomlTable::parse(text.toStdString(), "own.toml"); };
        for (const char* part : {"a.", "\"a,\".", "'=#'.", "\"\\\",\"."})
            VERIFY_REFUSED(parse("x = 1\n" + QString(part).repeated(100'000) + "z = 1"),
                           ErrorCode::LimitExceeded, "own.toml, line 2");
        VERIFY_REFUSED(parse("x = " + QString("{ a.a.a = ").repeated(200)), ErrorCode::LimitExceeded,
                       "own.toml, line 1");
        VERIFY_REFUSED(parse("x = { y = '''a'''', " + QString("a.").repeated(100'000) + "z = 1 }"),
                       ErrorCode::LimitExceeded, "own.toml, line 1");
        for (const char* form : {"# %1", "x = 1 # it's %1", "x = \"%1\"", "x = '''\n%1'''"})
            VERIFY_ACCEPTED(parse(QString(form).arg(QString(".[").repeated(1000))));
    }

    void percentAndBasisPointsAreTheSameBitsAsTheDecimal() {
        for (const char* text : {"0.07", "7%", " 7 % ", "700bp", "700 BPS", "+7e-2"})
            QVERIFY2(parseQuantity(text)->value() == 0.07, text);
        QVERIFY(parseQuantity("−0.5%")->value() == -0.005);
        QVERIFY(parseQuantity("4,86", DecimalMark::PointOrComma)->value(Unit::Percent) == 0.0486);
    }

    void onlyWholeFiniteNumbersParse() {
        for (const char* text :
             {"", "%", "nan", "inf", "1e999", "4,86", "4.8.6", "4 86", "5%%", "0x10", "+-1"})
            QVERIFY2(!parseQuantity(text), text);
    }

    void figuresAreFormattedAsActuariesWriteThem() {
        QCOMPARE(formatValue(0.07, Unit::Percent), "7%");
        QCOMPARE(formatValue(0.02, Unit::BasisPoints), "200 bp");
        QCOMPARE(formatFixed(-0.00001, Unit::Percent, 2), "0.00%");
        QCOMPARE(formatFixed(kUndefined, Unit::Percent, 2), "–");
        QCOMPARE(formatCount(-1234567), "-1,234,567");
        QVERIFY(widen(0.0443F) == 0.0443);
    }

    void datesMustExist() {
        QCOMPARE(formatDate(*parseDate("2024-02-29")), "2024-02-29");
        for (const char* text : {"2023-02-29", "2024-13-01", "2024-1-1", "12/31/2024", "2024-12-3x"})
            QVERIFY2(!parseDate(text), text);
    }

    void encodingsDecodeToTheSameText() {
        for (const std::string& bytes : {"é1"s, "\xEF\xBB\xBFé1"s, "\xFF\xFE\xE9\0\x31\0"s,
                                         "\xFE\xFF\0\xE9\0\x31"s, "\xE9\0\x31\0"s, "\0\xE9\0\x31"s})
            QCOMPARE(TextDecoder("file").decode(bytes), "é1");
        QCOMPARE(TextDecoder("file").decode("\xE9;\xA0"
                                            "1\xA0"
                                            "234;\xC3\xA0"),
                 "\uFFFD; 1 234;à");
        VERIFY_REFUSED(TextDecoder("book.xlsx").decode("PK\3\4\0\0"s), ErrorCode::UnsupportedFormat,
                       "book.xlsx");
    }

    void delimitersAndQuotesAreUnderstood() {
        for (const char* text : {"a,b\r\n\r\n\"1,5\",\"x \"\"y\"\"\",,\r\n", "a;b\n;\n1,5;\"x \"\"y\"\"\"",
                                 "a\tb\r\r1,5\t x \"y\" "}) {
            const std::vector<Row> rows = readDelimited(text, "file");
            QCOMPARE(rows.size(), 2U);
            QCOMPARE(rows[1].line, 3);
            QCOMPARE(rows[1].cells, (Cells{"1,5", "x \"y\""}));
        }
        VERIFY_REFUSED(readDelimited("a\n\"b,c\nd", "file"), ErrorCode::InvalidSyntax, "file, line 2");
    }

    void filesPastTheLimitAreRefused() {
        const QTemporaryDir folder;
        const QString file = writeFile(folder.filePath("große.toml"), QByteArray((1 << 20) + 1, '#'));
        VERIFY_REFUSED(readTextFile(pathFromUtf8(file.toStdString()), 1), ErrorCode::LimitExceeded,
                       "große.toml", "1 MB");
        QCOMPARE(readTextFile(pathFromUtf8(file.toStdString()), 2).size(), (1U << 20U) + 1);
    }

    void aFailedWriteLeavesNothingBehind() {
        const QTemporaryDir folder;
        QVERIFY(QDir(folder.path()).mkdir("taken"));
        VERIFY_REFUSED(writeTextFile(folder.filePath("taken").toStdString(), "text"), ErrorCode::WriteFailed,
                       "taken");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files), QStringList());
    }
};

QTEST_GUILESS_MAIN(TextTest)
#include "text_test.moc"
