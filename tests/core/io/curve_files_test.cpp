#include "core/files/text_file.h"
#include "core/io/curves/curve_table.h"
#include "core/market/mean_reversion.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"
#include "tests/support/variants.h"

#include <QTemporaryDir>
#include <xlsxwriter.h>

using namespace plumb;

namespace {

Start startIn(const QString& file, const char* date = "") {
    Notices notices;
    return startFromTable(readCurveFile(pathFromUtf8(file.toStdString()), {}, notices), parseDate(date),
                          notices);
}

bool isYearEnd2021(const Start& start) {
    return formatDate(start.date) == "2021-12-31" && start.quoted[k3M] == 0.0006 &&
           start.quoted[k1Y] == 0.0039 && start.quoted[k20Y] == 0.0194;
}

/// Every weekday from 2026-08-03, with a 20Y of 6% on odd days of the month and 8% on even ones.
std::string dailyFileThrough(Date last) {
    using namespace std::chrono;
    std::string text = "Date,1 Yr,20 Yr\n";
    for (sys_days day = 2026y / August / 3d; day <= sys_days(last); day += days(1))
        if (weekday(day) != Saturday && weekday(day) != Sunday)
            text += formatDate(day) + (static_cast<unsigned>(Date(day).day()) % 2 == 1 ? ",5,6\n" : ",5,8\n");
    return text;
}

} // namespace

class CurveFilesTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;

private slots:
    void aDownloadThatEndsEarlyIsNotUsedForALaterDate() {
        Notices notices;
        const auto startOf = [&](const std::string& rows, const char* wanted) {
            const CurveTable table = readCurveText("Date,1 Yr,20 Yr\n" + rows, "rates.csv", {}, notices);
            return formatDate(startFromTable(table, parseDate(wanted), notices).date);
        };
        VERIFY_REFUSED(startOf("2026-12-23,4,5\n2026-12-24,4,5\n", "2026-12-31"), ErrorCode::DateNotAvailable,
                       "2026-12-31", "2026-12-24");
        VERIFY_REFUSED(startOf("2025-12-24,4,5\n2026-01-02,4,5\n", "2025-12-31"), ErrorCode::DateNotAvailable,
                       "2025-12-31", "2025-12-24");
        // The market opens on the last day of a year that ends on a Friday.
        VERIFY_REFUSED(startOf("2027-12-30,4,5\n", "2027-12-31"), ErrorCode::DateNotAvailable, "2027-12-31",
                       "2027-12-30");
        QVERIFY(!asText(notices).contains("has no rates"));
        // These are a Sunday, Memorial Day, and an Easter Saturday.
        QCOMPARE(startOf("2028-12-29,4,5\n", "2028-12-31"), "2028-12-29");
        QCOMPARE(startOf("2027-05-28,4,5\n", "2027-05-31"), "2027-05-28");
        QCOMPARE(startOf("2029-03-29,4,5\n", "2029-03-31"), "2029-03-29");
    }

    void aMonthThatLacksItsLastDaysDoesNotJoinTheHistory() {
        using namespace std::chrono;
        for (const auto& [last, months] : {std::pair(2026y / August / 28, 0), {2026y / August / 31, 1}}) {
            Notices notices;
            Shared<History> history;
            QCOMPARE(extendHistory(history, readCurveText(dailyFileThrough(last), "rates.csv", {}, notices),
                                   notices),
                     months);
        }
    }

    void everyLayoutInEveryVariantGivesTheSameCurve_data() {
        QTest::addColumn<QByteArray>("bytes");
        for (const char* name : {"treasury.csv", "fred.csv", "h15.csv"}) {
            const auto variants = csvVariants(readFileBytes(QString(FIXTURES "/curves/") + name));
            for (const QString& variant : variants.keys())
                QTest::addRow("%s, %s", name, qPrintable(variant)) << variants[variant];
        }
        QTest::newRow("XML") << readFileBytes(FIXTURES "/curves/treasury.xml");
        for (const char* date : {"12/31/21", "31/12/2021", "31.12.2021", "31-Dec-21", "\"December 31, 2021\"",
                                 "20211231", "44561", "2021/12/31 00:00", "Fri 31 Dec 2021"})
            QTest::newRow(date) << QByteArray("Date,3 Mo,1 Yr,20 Yr\n") + date + ",0.06%,0.39%,1.94%\n";
    }

    void everyLayoutInEveryVariantGivesTheSameCurve() {
        QFETCH(QByteArray, bytes);
        QVERIFY(isYearEnd2021(startIn(writeFile(m_folder.filePath("curve.csv"), bytes))));
    }

    void aWorkbookIsReadWithItsDatesAndPercentCells() {
        const QString file = m_folder.filePath("curve.xlsx");
        lxw_workbook* book = workbook_new(qPrintable(file));
        workbook_add_worksheet(book, "Empty");
        worksheet_write_string(workbook_add_worksheet(book, "Notes"), 0, 0, "DGS20 is the 20-year yield",
                               nullptr);
        lxw_worksheet* old = workbook_add_worksheet(book, "Old");
        worksheet_hide(old);
        worksheet_write_string(old, 0, 0, "1Y 5", nullptr);
        worksheet_write_string(old, 1, 0, "20Y 6", nullptr);
        lxw_worksheet* sheet = workbook_add_worksheet(book, "Yields");
        worksheet_write_string(sheet, 0, 1, "Par yields", nullptr);
        lxw_col_t column = 1;
        for (const auto& [heading, figure] :
             {std::pair("Date", 44561.0), {"3 Mo", 0.0006}, {"1 Yr", 0.0039}, {"20 Yr", 0.0194}}) {
            worksheet_write_string(sheet, 2, column, heading, nullptr);
            worksheet_write_number(sheet, 3, column++, figure, nullptr);
        }
        QCOMPARE(workbook_close(book), LXW_NO_ERROR);
        QVERIFY(isYearEnd2021(startIn(file)));
        Notices notices;
        QCOMPARE(readCurveFile(file.toStdString(), {.sheet = "old"}, notices).entries.at(0).quotes.at(20),
                 0.06);
    }

    void aCellIsReadAsItIsShown() {
        const QString file = m_folder.filePath("shown.xlsx");
        lxw_workbook* book = workbook_new(qPrintable(file));
        lxw_worksheet* sheet = workbook_add_worksheet(book, "Curve");
        const auto write = [&](lxw_row_t row, const char* label, double figure, const char* code) {
            lxw_format* format = workbook_add_format(book);
            format_set_num_format(format, code);
            worksheet_write_string(sheet, row, 0, label, nullptr);
            worksheet_write_number(sheet, row, 1, figure, format);
        };
        write(0, "Valuation date", 45657, "[$-409]d-mmm-yy");
        worksheet_write_string(sheet, 1, 0, "Tenor", nullptr);
        worksheet_write_string(sheet, 1, 1, "Yield", nullptr);
        write(2, "1Y", 4.16, "0.00\"%\"");
        write(3, "20Y", 0.0486, "0.000%");
        QCOMPARE(workbook_close(book), LXW_NO_ERROR);
        Notices notices;
        const CurveTable::Entry entry =
            readCurveFile(file.toStdString(), {.units = TableUnits::Percent}, notices).entries.at(0);
        QCOMPARE(entry.date, parseDate("2024-12-31"));
        QCOMPARE(entry.quotes, (Quotes{{1, 0.0416}, {20, 0.0486}}));
    }

    void historiesComeInAnyOrderAndMayOverlap() {
        Notices notices;
        std::vector<CurveTable> tables;
        for (const char* months : {"2026-09,4,9", "2026-06,4,6\n2026-07,4,7\n2026-08,4,8", "2022-10,4,4"})
            tables.push_back(
                readCurveText(std::string("DATE,GS1,GS20\n") + months, "months.csv", {}, notices));
        Shared<History> history;
        addHistories(history, tables, notices);
        QVERIFY(addedMonths(*history).size() == 2 && addedMonths(*history)[0][kLong] == 0.08);
        VERIFY_CONTAINS(notices, "has the months to 2026-07 already");
    }

    void undecodedTextIsReported() {
        Notices notices;
        readCurveFile(writeFile(m_folder.filePath("old.csv"), "R\xE9sum\xE9\n1Y,4\n20Y,5\n").toStdString(),
                      {}, notices);
        VERIFY_CONTAINS(notices, "CSV UTF-8");
    }

    void aMonthlyTableGivesItsMonth() {
        const QString file = writeFile(m_folder.filePath("months.csv"),
                                       "Maturity,1 Year,20 Years\nApr-53,2.36,3.08\nMar-23,4.64,3.81\n");
        QCOMPARE(formatDate(startIn(file).date), "2023-03-31");
        QCOMPARE(startIn(file, "1953-04-15").quoted[k20Y], 0.0308);
    }

    void wholeMonthsExtendTheHistoryAndFeedTheFormulas() {
        Notices notices;
        Shared<History> history;
        QCOMPARE(
            extendHistory(history,
                          readCurveText(dailyFileThrough(*parseDate("2027-01-15")), "days.csv", {}, notices),
                          notices),
            5);
        VERIFY_CONTAINS(notices, "from 2026-08 to 2026-12");
        // August 2026 has 11 odd weekdays and 10 even ones.
        VERIFY_NEAR(addedMonths(*history).front()[kLong], (11 * 0.06 + 10 * 0.08) / 21, 1e-15);

        Simulation simulation = calibrationRequest("airg", "2025-12-31").simulation();
        simulation.start.date = *parseDate("2027-01-15");
        VERIFY_REFUSED(GeneratedSet{simulation}, ErrorCode::DateNotAvailable, "rates.tau1", "2026-12");
        simulation.ownHistory = history;
        // The bundled months alone would give some 4.5%, and five of 7% add about 0.2 points.
        const double target = numberIn(GeneratedSet(simulation).generator.parameters(), "rates.tau1");
        QVERIFY(target >= 0.045 && target <= 0.05);
    }

    void aGapKeepsAFileOutOfTheHistory() {
        Notices notices;
        Shared<History> history;
        QCOMPARE(
            extendHistory(history,
                          readCurveText("DATE,GS1,GS20\n2026-10-01,4,4\n2026-11-01,4,4\n", "", {}, notices),
                          notices),
            0);
        QVERIFY(!history);
        VERIFY_CONTAINS(notices, "lacks all or part of 2026-08");
    }

    void aFilePastTheLimitIsRefusedUnread() {
        const QString file = writeFile(m_folder.filePath("huge.csv"), "Date");
        QVERIFY(QFile::resize(file, 101LL << 20U));
        VERIFY_REFUSED(startIn(file), ErrorCode::LimitExceeded, "huge.csv", "100 MB");
        writeFile(file, "Date,1Y,20Y\n" + QByteArray("2024-01-02,4,5\n").repeated(100'001));
        VERIFY_REFUSED(startIn(file), ErrorCode::LimitExceeded, "huge.csv, line 100001", "100,000");
        writeFile(file, QByteArray(34 << 20, '\n'));
        VERIFY_REFUSED(startIn(file), ErrorCode::LimitExceeded, "huge.csv", "32 MB");
    }
};

QTEST_GUILESS_MAIN(CurveFilesTest)
#include "curve_files_test.moc"
