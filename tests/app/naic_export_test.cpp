#include "tests/support/naic_files.h"
#include "tests/support/variants.h"
#include "tests/support/workspace.h"

#include <QJsonArray>

using namespace plumb;

namespace {

constexpr const char* kMain = "Basic_Data_Set_20251231.csv";

/// A CSV file without quotation marks, whose cells are found by their heading.
struct Csv {
    explicit Csv(const QByteArray& text) {
        for (const QByteArray& line : text.trimmed().split('\n'))
            rows << QByteArray(line).replace('\r', "").split(',');
        header = rows.takeFirst();
    }
    double at(int row, const QByteArray& heading) const {
        return rows.at(row).at(header.indexOf(heading)).toDouble();
    }

    QByteArrayList header;
    QList<QByteArrayList> rows;
};

QByteArray withCell(QByteArray text, const QByteArray& line, int column, const QByteArray& cell) {
    QByteArrayList cells = line.split(',');
    cells[column] = cell;
    return text.replace('\n' + line, '\n' + cells.join(','));
}

} // namespace

class NaicExportTest : public QObject {
    Q_OBJECT

    std::optional<Workspace> m_space;
    const MadeUpRelease m_release;

    Workspace::Outcome check(const QString& options) const {
        return m_space->call(QString("check %1 --criteria none ").arg(kMain) + options);
    }
    Workspace::Outcome compare(const QByteArray& text, const QString& options = {}) const {
        m_space->write("ours.csv", text);
        return m_space->call(QString("compare ours.csv %1 --json ").arg(kMain) + options);
    }

private slots:
    void init() { m_space.emplace().write(kMain, m_release.text()); }

    void aSubsetIsTheSourcesOwnLines() {
        QCOMPARE(check("--numbers 3,7,20 --export sub.csv --format goes").code, 0);
        QCOMPARE(m_space->read("sub.csv"), m_release.text({3, 7, 20}));
        QCOMPARE(m_space->read("sub.numbers.csv"), "Scenario,Position\r\n3,1\r\n7,2\r\n20,3\r\n");
        QCOMPARE(check("--numbers sub.numbers.csv --export again.zip --format goes").code, 0);
        QCOMPARE(m_space->call("compare again.zip sub.csv").code, 0);
        QCOMPARE(m_space->call("check again.zip --criteria none --json").json()["scenarios"].toInt(), 3);
        QCOMPARE(check("--export sub.csv --format goes").code, 0);
        QCOMPARE(m_space->read("sub.csv"), m_release.text());
        QCOMPARE(m_space->read("sub.numbers.csv").count('\n'), 21);
    }

    void theLinesKeepTheFormInWhichTheyWereSaved() {
        using Form = std::function<QByteArray(QByteArray)>;
        for (const Form& form : std::initializer_list<Form>{
                 [](const QByteArray& text) { return "\xEF\xBB\xBF" + text; },
                 [](QByteArray text) { return text.replace("\r\n", "\n"); },
                 [](QByteArray text) { return text.replace("\r\n", "\r"); },
                 [](QByteArray text) {
                     return "Scenarios for the year end\r\n" + text.replace(',', ';').replace('.', ',');
                 },
                 [](QByteArray text) {
                     return ('"' + text.replace(",", "\", \"").replace("\r\n", "\"\r\n\"")).chopped(1);
                 }}) {
            m_space->write(kMain, form(m_release.text({9, 4, 2, 11})));
            QCOMPARE(check("--numbers 2,9 --export sub.csv --format goes").code, 0);
            QCOMPARE(m_space->read("sub.csv"), form(m_release.text({9, 2})));
        }
    }

    void droppingColumnsAndYearsAndRenumberingLeavesTheOtherCells() {
        QCOMPARE(
            check(
                R"(--numbers 3,7 --export sub.csv --format goes --renumber --export-years 1 --export-columns "Large Cap,ust_4y,*20 Year*Spot")")
                .code,
            0);
        QByteArray expected;
        const auto addRow = [&](const QByteArray& first, const QByteArrayList& cells) {
            expected +=
                QByteArrayList{first, cells[1], cells[24], cells[41], cells[84], cells[85]}.join(',') +
                "\r\n";
        };
        addRow("Scen", naicHeadings());
        for (int row = 0; row < 26; ++row)
            addRow(row < 13 ? "1" : "2", m_release.line(row < 13 ? 3 : 7, row % 13).split(','));
        QCOMPARE(m_space->read("sub.csv"), expected);
        const Workspace::Outcome unmapped = compare(expected);
        QCOMPARE(unmapped.code, 1);
        VERIFY_CONTAINS(unmapped.out, "renumbered from 1");
        QCOMPARE(compare(expected, "--numbers sub.numbers.csv").code, 0);
        VERIFY_CONTAINS(check("--export x.csv --format goes --export-columns Nikkei").error, "Nikkei");
        VERIFY_CONTAINS(check("--export x.csv --format goes --export-years 3").error, "end at month 24");
    }

    void namedScenariosAreCopiedByTheNumbersThatTheyWereGiven() {
        const auto named = [](QByteArray text) {
            return text.replace("\n1,", "\nup,").replace("\n2,", "\ndown,");
        };
        m_space->write(kMain, named(m_release.text({1, 2})));
        QCOMPARE(check("--numbers 2 --export sub.csv --format goes").code, 0);
        QCOMPARE(m_space->read("sub.csv"), named(m_release.text({2})));
    }

    void aListOfOriginalNumbersKeepsItsOrder() {
        const QByteArray renumbered = m_release.text({9, 3}).replace("\n9,", "\n1,").replace("\n3,", "\n2,");
        m_space->write("list.csv", "Scenario,Position\n3,2\n9,1\n");
        for (const char* list : {"9,3", "list.csv"})
            QCOMPARE(compare(renumbered, QString("--numbers ") + list).code, 0);
        QCOMPARE(compare(renumbered, "--numbers 3,9").code, 1);
    }

    void aTemplatesExcessReturnIsTheDifferenceOfTwoReturns() {
        m_space->write("excess.toml", "[[column]]\nseries = 'excess_hy'\nvalues = 'return'\n");
        QCOMPARE(check("--numbers 7 --export out.csv --template excess.toml").code, 0);
        const auto totalOf = [&](int price) {
            return (m_release.millionths(7, 5, price) + m_release.millionths(7, 5, price + 1)) / 1e6;
        };
        VERIFY_NEAR(Csv(m_space->read("out.csv")).at(5, "excess_hy"), totalOf(80) - totalOf(68), 5e-7);
    }

    void theListOfNumbersReplacesNoFileOfTheUsers() {
        m_space->write("sub.numbers.csv", "Mine\n");
        const QStringList before = m_space->snapshot();
        QCOMPARE(check("--subset 2 --export sub.csv --format goes").code, 2);
        QCOMPARE(m_space->snapshot(), before);
    }

    void compareNamesTheFirstCellThatDiffers() {
        QByteArray text = withCell(m_release.text({9, 7}), m_release.line(7, 12), 84, "0.123456");
        text = withCell(text, m_release.line(7, 13), 3, "#N/A");
        const Workspace::Outcome outcome = compare(text);
        QCOMPARE(outcome.code, 1);
        QCOMPARE(outcome.json()["same"].toBool(true), false);
        QCOMPARE(outcome.json()["first_difference"].toObject(),
                 (QJsonObject{{"scenario", 7}, {"month", 12}, {"column", "Large Cap Price"}}));
        QCOMPARE(outcome.json()["differing_rows"].toInt(), 2);
        VERIFY_CONTAINS(m_space->call(QString("compare ours.csv ") + kMain).out,
                        "Line 39 of the file has \"0.123456\"");
    }

    void compareFindsWhatTheReferenceLacks() {
        QCOMPARE(compare(m_release.text({2, 21})).json()["first_difference"]["scenario"].toInt(), 21);
        QCOMPARE(compare(MadeUpRelease{.months = 25}.text({2})).json()["first_difference"]["month"].toInt(),
                 25);
        QCOMPARE(compare(m_release.text({2}).replace("Mid Cap Price", "Nikkei Price"))
                     .json()["first_difference"]["column"]
                     .toString(),
                 "Nikkei Price");
        QCOMPARE(compare(m_release.text({2}).chopped(4)).code, 1);
        QCOMPARE(compare(m_release.text({2}).chopped(40)).code, 2);
        QCOMPARE(compare(naicHeadings().join(',') + '\n').code, 2);
    }

    void aFileOfYearEndsIsNotTakenForAnAnnualSet() {
        QByteArray text = naicHeadings().join(',') + "\r\n";
        for (const int month : {0, 12, 24})
            text += m_release.line(1, month);
        VERIFY_CONTAINS(compare(text).json()["gaps"][0].toString(), "skips months");
        VERIFY_CONTAINS(m_space->call("check ours.csv").error, "rows are 12 months apart");
        QCOMPARE(m_space->call("check ours.csv --step annual").code, 0);
    }

    void compareDoesNotChooseAmongAFoldersTables() {
        compare(m_release.text({2}));
        const Workspace::Outcome outcome = m_space->call(QString("compare . ") + kMain);
        QCOMPARE(outcome.code, 2);
        VERIFY_CONTAINS(outcome.error, "ours.csv");
        QCOMPARE(m_space->call("compare ours.csv .").code, 0);
        QCOMPARE(compare(m_release.text({2}).replace("Scen,TIME", "Scenario,Month")).code, 0);
    }

    void aPatternChoosesOnlyTheColumnsThatItNames() {
        for (const auto& [pattern, count] :
             {std::pair("ust_*", 33), {"* 1 Year*", 2}, {"equity_*", 8}, {"price_us", 1}}) {
            QCOMPARE(
                check(QString(R"(--export sub.csv --format goes --export-columns "%1")").arg(pattern)).code,
                0);
            QCOMPARE(Csv(m_space->read("sub.csv")).header.size(), 2 + count);
        }
    }

    void compareAcceptsTheSameNumbersHoweverTheyAreSaved() {
        const QByteArray text = MadeUpRelease{.months = 2}.text({5, 1});
        const auto variants = csvVariants(text);
        for (const QString& variant : variants.keys())
            QVERIFY2(compare(variants[variant]).code == 0, qPrintable(variant));
        QCOMPARE(compare(QByteArray(text).replace(",0.000000", ",-0").replace("0.047900", "4.79E-2")).code,
                 0);
    }

    void twoReleasesShowWhatMoved() {
        m_space->write("Basic_Data_Set_20250930.csv", MadeUpRelease{.curve = kSeptemberCurve}.text());
        const QJsonValue tables =
            m_space->prepare(QString("compare %1 Basic_Data_Set_20250930.csv --changes --json").arg(kMain))
                .json()["tables"];
        // The 1Y fell from 3.68% to 3.48%, and every made-up path moves with it.
        VERIFY_NEAR(tables["Changes to the curve"][2]["Change"].toDouble(), -0.002, 1e-8);
        QCOMPARE(tables["Changes in percentiles"][1]["Percentile"].toString(),
                 "1Y Treasury yield, year 1, median");
        VERIFY_NEAR(tables["Changes in percentiles"][1]["Change"].toDouble(), -0.002, 1e-8);
    }

    void generatedScenariosHaveTheNaicsColumnsInItsOrder() {
        m_space->prepare("run --calibration three-factor-2026 --start 2025-12-31 --scenarios 2 --years 2 "
                         "--criteria none --export ours.csv --format goes");
        const Csv csv(m_space->read("ours.csv"));
        QByteArrayList expected = naicHeadings();
        expected.removeIf([](const QByteArray& name) {
            return name.startsWith("Mid Cap") || name.startsWith("Aggressive US") ||
                   name.startsWith("Aggressive Foreign");
        });
        QCOMPARE(csv.header, expected);
        // The 4Y is halfway between the quotes of 3.55% and 3.73%.
        VERIFY_NEAR(csv.at(0, "US Treasury 4 Year Yield - Coupon"), 0.0364, 1e-6);
        // A bond of under six months pays one coupon, and is bought with accrued interest.
        const double price = std::exp(-csv.at(9, "US Treasury 1 Month Yield - Spot") / 12);
        VERIFY_NEAR(csv.at(9, "US Treasury 1 Month Yield - Coupon"), (1 - price) / (price / 2 - 5.0 / 12),
                    1e-6);
        const double between =
            (csv.at(9, "US Treasury 13 Year Yield - Spot") + csv.at(9, "US Treasury 15 Year Yield - Spot")) /
            2;
        VERIFY_NEAR(csv.at(9, "US Treasury 14 Year Yield - Spot"), between, 1e-4);
    }

    void aBondFundsIncomeIsItsYieldAtTheStartOfTheMonth() {
        const QString run =
            "run --calibration three-factor-2026 --start 2025-12-31 --scenarios 2 --years 2 "
            "--criteria none --set funds.model=academy --set funds.govt_intermediate.kappa=0.001 ";
        m_space->prepare(run + "--export ours.csv --format goes");
        m_space->prepare(run + "--export plain.csv --format csv");
        m_space->prepare("run --calibration three-factor-2026 --start 2025-12-31 --scenarios 2 --years 2 "
                         "--export priced.csv --format goes");
        const Csv naic(m_space->read("ours.csv")), plain(m_space->read("plain.csv")),
            priced(m_space->read("priced.csv"));
        for (const int row : {1, 13}) {
            VERIFY_NEAR(naic.at(row, "Int Govt Bonds Income"), (plain.at(row - 1, "ust_7y") + 0.001) / 12,
                        1e-8);
            VERIFY_NEAR(naic.at(row, "Short Govt Bonds Income"), plain.at(row - 1, "ust_3y") / 12, 1e-8);
            VERIFY_NEAR(naic.at(row, "High Yield Corp Bonds Income"),
                        (plain.at(row - 1, "ust_7y") + plain.at(row - 1, "spread_hy")) / 12, 1e-8);
            VERIFY_NEAR(naic.at(row, "High Yield Corp Bonds Price") +
                            naic.at(row, "High Yield Corp Bonds Income"),
                        plain.at(row, "hy") / plain.at(row - 1, "hy") - 1, 2e-7);
            VERIFY_NEAR(priced.at(row, "Int Govt Bonds Income"), plain.at(row - 1, "ust_5y") / 12, 1e-8);
            VERIFY_NEAR(naic.at(row, "Diversified Balanced Allocation Income"),
                        0.6 * naic.at(row, "Large Cap Income") +
                            0.4 * naic.at(row, "Diversified Fixed Income Income"),
                        2e-7);
        }
        VERIFY_CONTAINS(
            m_space->prepare("run --scenarios 2 --years 1 --criteria none --export airg.csv --format goes")
                .error,
            "do not separate income from price for Large Cap");
    }

    void aTemplateSetsTheColumnsUnitsStepAndNumbering() {
        m_space->write(
            "system.toml",
            "step = 'annual'\nnumbering = 'from_one'\ndelimiter = 'semicolon'\ntime_zero = false\n"
            "[[column]]\nname = 'YEAR'\nseries = 'year'\n[[column]]\nname = 'SIM'\nseries = 'scenario'\n"
            "[[column]]\nname = '=T4'\nseries = 'ust_4y'\nvalues = 'basis_points'\n"
            "[[column]]\nname = 'SPX'\nseries = 'price_return_us'\nvalues = 'percent_return'\ndecimals = "
            "3\n");
        QCOMPARE(check("--numbers 7 --export out.csv --template system.toml").code, 0);
        QByteArray expected = "YEAR;SIM;'=T4;SPX\r\n";
        for (const int year : {1, 2}) {
            double price = 1;
            for (int month = 12 * year - 11; month <= 12 * year; ++month)
                price *= 1 + m_release.millionths(7, month, 84) / 1e6;
            expected += QString("%1;1;%2;%3\r\n")
                            .arg(year)
                            .arg(m_release.millionths(7, 12 * year, 41) / 100.0)
                            .arg(100 * (price - 1), 0, 'f', 3)
                            .toUtf8();
        }
        QCOMPARE(m_space->read("out.csv"), expected);
        VERIFY_CONTAINS(
            m_space->call("run --scenarios 2 --years 1 --export x.csv --template system.toml").error,
            "needs the series \"ust_4y\"");
        m_space->write("wrong.toml", "[[column]]\nseries = 'ust_10y'\nvalues = 'return'\n");
        VERIFY_CONTAINS(check("--export x.csv --template wrong.toml").error, "wrong.toml, line 3");
    }

    void theStartingTemplateWritesTheSourcesValues() {
        QCOMPARE(check("--write-template start.toml").code, 0);
        QCOMPARE(check("--subset 3 --export out.csv --template start.toml").code, 0);
        QCOMPARE(compare(m_space->read("out.csv")).json()["file"]["columns"].toInt(), 100);
        QCOMPARE(compare(m_space->read("out.csv")).code, 0);
        QCOMPARE(check("--write-template start.toml").code, 2);
    }
};

QTEST_GUILESS_MAIN(NaicExportTest)
#include "naic_export_test.moc"
