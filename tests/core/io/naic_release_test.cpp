#include "core/io/imports/scenario_import.h"
#include "core/io/tables/zip.h"
#include "core/run/engine.h"
#include "core/run/user_results.h"
#include "tests/support/checks.h"
#include "tests/support/naic_files.h"
#include "tests/support/requests.h"

#include <QCryptographicHash>

using namespace plumb;

namespace {

constexpr const char* kMain = "Basic_Data_Set_20251231.csv";

std::string sha256Of(const QByteArray& bytes) {
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex().toStdString();
}

/// Returns a picking file that ranks by significance from the last scenario, and by wealth from the first.
QByteArray pickingFile(int scenarios) {
    QByteArray text = "Scenario,Significance Value,Large Cap GWF\n";
    for (int number = 1; number <= scenarios; ++number)
        text += QString("%1,%2.125,%1.5\n").arg(number).arg(100 - number).toUtf8();
    return text;
}

std::vector<int> picked(RunRequest request, int size, Picker picker) {
    request.subset = Subset{size, picker};
    return Engine().scenarios(request).numbers;
}

} // namespace

class NaicReleaseTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;

    std::filesystem::path path(const QString& name = {}) const {
        return m_folder->filePath(name).toStdString();
    }
    void write(const QString& name, const QByteArray& bytes) const {
        writeFile(m_folder->filePath(name), bytes);
    }
    RunRequest read(const QString& name, const QByteArray& bytes, const ImportOptions& options = {}) const {
        write(name, bytes);
        return importScenarios(path(name), options, {});
    }

private slots:
    void init() { m_folder.emplace(); }

    void everyColumnCanBeNamed_data() {
        QTest::addColumn<int>("scenarios");
        QTest::newRow("in memory") << 20;
        QTest::newRow("in blocks") << 530;
    }

    void everyColumnCanBeNamed() {
        QFETCH(int, scenarios);
        const MadeUpRelease release{.scenarios = scenarios, .months = 6};
        const RunRequest request = read(kMain, release.text());
        QCOMPARE(request.imported().series.front().paths.isInBlocks(), scenarios > 256);
        Engine engine;
        const ScenarioSet set = engine.scenarios(request);
        for (const auto& [id, column] : {std::pair("spot_1m", 2),
                                         {"spot_30y", 34},
                                         {"ust_1m", 35},
                                         {"ust_4y", 41},
                                         {"ust_20y", 57},
                                         {"price_return_us", 84},
                                         {"income_return_us", 85},
                                         {"income_return_mid_cap", 91}})
            for (const PathsPtr paths = set.paths(id); const int number : {1, scenarios / 2, scenarios})
                for (const int month : {0, 1, 6})
                    QCOMPARE(paths->row(month)[number - 1],
                             static_cast<float>(release.millionths(number, month, column) / 1e6));
        double price = 1, total = 1;
        for (int month = 1; month <= 6; ++month) {
            price *= 1 + release.millionths(scenarios, month, 84) / 1e6;
            total *=
                1 +
                (release.millionths(scenarios, month, 84) + release.millionths(scenarios, month, 85)) / 1e6;
        }
        VERIFY_NEAR(set.paths("price_us")->row(6)[scenarios - 1], price, 1e-7);
        VERIFY_NEAR(set.paths("equity_us")->row(6)[scenarios - 1], total, 1e-7);
        QCOMPARE(hashOf(request.imported()), request.imported().key);
    }

    void aWildcardInAPackKeepsItsTenTenors() {
        QByteArray text = MadeUpRelease().text();
        const QByteArray line = MadeUpRelease().line(3, 5);
        QByteArrayList cells = line.split(',');
        cells[41] = "0.5";
        RunRequest request = read(kMain, text.replace(line, cells.join(',')));
        const auto maximumOf = [&](const std::string& series) {
            request.packs = {parsePack("id = 'own'\n[[criterion]]\nid = 'it'\ntitle = ''\nstatistic = "
                                       "'maximum'\nmonths = [1, 24]\nreview = true\n" +
                                           series,
                                       "own")};
            return Engine().run(request, ResultDetail::Verdicts).findings.at(0).value;
        };
        QCOMPARE(maximumOf("series = 'ust_4y'"), 0.5);
        QVERIFY(maximumOf("series = 'ust_*'\npick = 'highest'") < 0.06);
    }

    void theOrderOfALargeFilesRowsDoesNotMatter() {
        const MadeUpRelease release{.scenarios = 600, .months = 3};
        const std::string key = read("a.csv", release.text()).imported().key;
        QList<int> lateFirst(600);
        std::iota(lateFirst.begin(), lateFirst.end(), 1);
        lateFirst.move(6, 599);
        QCOMPARE(read("b.csv", release.text(lateFirst)).imported().key, key);
        QByteArray byTime = naicHeadings().join(',') + '\n';
        for (int row = 0; row < 600 * 4; ++row)
            byTime += release.line(row % 600 + 1, row / 600);
        QCOMPARE(read("c.csv", byTime).imported().key, key);
        QByteArray zerosLast = naicHeadings().join(',') + '\n';
        for (int row = 0; row < 600 * 4; ++row)
            zerosLast += row < 1800 ? release.line(row / 3 + 1, row % 3 + 1) : release.line(row - 1799, 0);
        QCOMPARE(read("d.csv", zerosLast).imported().key, key);
    }

    void aFaultInALaterBlockIsRefusedWithItsPlace() {
        const MadeUpRelease release{.scenarios = 513, .months = 3};
        const auto readWith = [&](int scenario, int month, const QByteArray& lines) {
            read("n.csv", release.text().replace('\n' + release.line(scenario, month), '\n' + lines));
        };
        VERIFY_REFUSED(readWith(300, 2, ""), ErrorCode::MissingRow, "scenario 300", "month 2");
        VERIFY_REFUSED(readWith(513, 3, ""), ErrorCode::MissingRow, "scenario 513", "month 3");
        VERIFY_REFUSED(readWith(400, 3, release.line(400, 3) + release.line(400, 4)),
                       ErrorCode::InconsistentData, "line 1602", "scenario 400");
        VERIFY_REFUSED(readWith(400, 3, release.line(400, 3) + release.line(5, 1)), ErrorCode::Duplicate,
                       "scenario 5", "line 19");
    }

    void aReleaseComesWholeFromItsFolderZipOrMainFile() {
        const QByteArray main = MadeUpRelease().text();
        const std::vector<std::pair<std::string, std::string>> files{
            {kMain, main.toStdString()},
            {"SERT_Scenarios_Set_20251231.csv",
             MadeUpRelease{.scenarios = 16, .isPaired = true}.text().toStdString()},
            {"Scenario_Picking_Data_Set_20251231.csv", pickingFile(20).toStdString()},
            {"Basic_Data_Set_Additional_Statistics_20251231.csv", "Mean,1,2\n"}};
        for (const auto& [name, text] : files)
            write(asText(name), QByteArray::fromStdString(text));
        const QTemporaryDir elsewhere;
        const QString zip = elsewhere.filePath("December.zip");
        QVERIFY(writeZip(files, zip.toStdString()));
        for (const std::filesystem::path& opened :
             {path(), path(kMain), std::filesystem::path(zip.toStdString())}) {
            const RunRequest request = importScenarios(opened, {}, {});
            QCOMPARE(formatDate(request.start().date), "2025-12-31");
            QCOMPARE(request.files().exclusion->numbers.size(), 16);
            QCOMPARE(picked(request, 2, Picker::Wealth), (std::vector{5, 15}));
            QCOMPARE(picked(request, 2, Picker::Academy), (std::vector{6, 16}));
            VERIFY_CONTAINS(request.imported().checksums, asText(sha256Of(main)) + "  " + kMain);
            VERIFY_CONTAINS(request.imported().notices,
                            "not read: Basic_Data_Set_Additional_Statistics_20251231.csv");
        }
        VERIFY_CONTAINS(provenance(importScenarios(zip.toStdString(), {}, {})),
                        asText(sha256Of(readFileBytes(zip))));
    }

    void eachFileOfAReleaseMayBeZipped() {
        QVERIFY(writeZip({{"data.csv", MadeUpRelease().text().toStdString()}},
                         path("Basic_Data_Set_20251231.zip")));
        QVERIFY(writeZip({{"16.csv", MadeUpRelease{.scenarios = 16, .isPaired = true}.text().toStdString()}},
                         path("SERT_Scenarios_Set_20251231.zip")));
        for (const std::filesystem::path& opened : {path(), path("Basic_Data_Set_20251231.zip")})
            QVERIFY(importScenarios(opened, {}, {}).files().exclusion);
    }

    void filesOfOtherScenariosAreLeftOutWithANotice() {
        write("SERT_Scenarios_Set_20251231.csv",
              MadeUpRelease{.scenarios = 16, .curve = kSeptemberCurve, .isPaired = true}.text());
        write("Scenario_Picking_Data_Set_20251231.csv", pickingFile(30));
        const RunRequest request = read(kMain, MadeUpRelease().text());
        QVERIFY(!request.files().exclusion && request.imported().picking.wealth.empty());
        VERIFY_CONTAINS(request.imported().notices, "exclusion test scenarios were not used");
        VERIFY_CONTAINS(request.imported().notices, "picking file was not used");
        write("Scenario_Picking_Data_Set_20251231.csv", pickingFile(20));
        QVERIFY(read("Basic_Data_Set_20251231_seed2.csv", MadeUpRelease().text())
                    .imported()
                    .picking.wealth.empty());
        QCOMPARE(
            read("Basic_Data_Set_20251231 (1).csv", MadeUpRelease().text()).imported().picking.wealth.size(),
            20);
        write("Basic_Data_Set_20250930.csv", MadeUpRelease{.curve = kSeptemberCurve}.text());
        VERIFY_REFUSED(importScenarios(path(), {}, {}), ErrorCode::AmbiguousLayout, "2025-09-30",
                       "2025-12-31");
    }

    void aPickingFileThatIsUnrelatedToTheScenariosIsQuestioned() {
        const MadeUpRelease release{.scenarios = 120, .months = 1};
        for (const int shuffle : {1, 37}) {
            QByteArray text = "Scenario,Large Cap GWF\n";
            for (int number = 1; number <= 120; ++number)
                text += QString("%1,%2\n")
                            .arg(number)
                            .arg(1 + release.millionths((number - 1) * shuffle % 120 + 1, 1, 84) / 1e6)
                            .toUtf8();
            write("Scenario_Picking_Data_Set_20251231.csv", text);
            QCOMPARE(asText(read(kMain, release.text()).imported().notices).contains("no relation"),
                     shuffle > 1);
        }
    }

    void septembersFileCannotBeDatedDecember() {
        const QByteArray september = MadeUpRelease{.curve = kSeptemberCurve}.text();
        const Date december = parseDate("2025-12-31").value();
        for (const char* name : {"Basic_Data_Set_20250930.csv", "ours.csv", kMain})
            VERIFY_REFUSED(read(name, september, {.date = december}), ErrorCode::InconsistentData,
                           "2025-09-30", "2025-12-31");
        VERIFY_REFUSED(read(kMain, september), ErrorCode::InconsistentData, "2025-09-30", "2025-12-31");
        MadeUpRelease shifted;
        shifted.curve[10] += 25;
        VERIFY_REFUSED(read(kMain, shifted.text()), ErrorCode::InconsistentData, "10Y", "4.43%", "4.18%");
        VERIFY_ACCEPTED(read("sensitivity.csv", shifted.text(), {.date = december}));
    }

    void aDateAfterTheBundledCurvesIsCheckedAgainstTheProjects() {
        MadeUpRelease release;
        release.curve[10] = 450;
        const RunRequest unchecked = read("Basic_Data_Set_20991231.csv", release.text());
        VERIFY_CONTAINS(unchecked.imported().notices, "could not be checked");
        Start own = unchecked.start();
        own.source = StartSource::Typed;
        QVERIFY(!asText(read("Basic_Data_Set_20991231.csv", release.text(), {.knownStarts = {own}})
                            .imported()
                            .notices)
                     .contains("could not be checked"));
        own.quoted.yields[k10Y] = 0.04;
        VERIFY_REFUSED(read("Basic_Data_Set_20991231.csv", release.text(), {.knownStarts = {own}}),
                       ErrorCode::InconsistentData, "4.50%", "4.00%");
        VERIFY_REFUSED(
            read("Basic_Data_Set_20990930.csv", release.text(), {.knownStarts = {unchecked.start()}}),
            ErrorCode::InconsistentData, "2099-12-31");
    }

    void withoutAPickingFileWealthIsThatOfTheLastMonth() {
        const MadeUpRelease release;
        std::map<double, int> byWealth;
        for (int number = 1; number <= 20; ++number) {
            double wealth = 1;
            for (int month = 1; month <= 24; ++month)
                wealth *=
                    1 + (release.millionths(number, month, 84) + release.millionths(number, month, 85)) / 1e6;
            byWealth[wealth] = number;
        }
        std::vector<int> expected;
        for (const int rank : {3, 8, 13, 18})
            expected.push_back(std::next(byWealth.begin(), rank - 1)->second);
        std::ranges::sort(expected);
        QCOMPARE(picked(read(kMain, release.text()), 4, Picker::Wealth), expected);
    }

    void aSubsetsResultsMayBeNumberedEitherWay() {
        RunRequest ofWhole = read(kMain, MadeUpRelease().text());
        setListedSubset(ofWhole, {2, 7, 19});
        Engine engine;
        for (const RunRequest& subset : {ofWhole, read("subset.csv", MadeUpRelease().text({2, 7, 19}))})
            for (const std::vector<int>& numbers : {std::vector{2, 7, 19}, {1, 2, 3}}) {
                RunRequest request = subset;
                const Notices notices = attachResults(
                    request, {{"Life", "own.csv", "", makeNumberedValues(numbers, {10, 20, 30})}}, engine,
                    {});
                QCOMPARE(request.blocks.at(0).results->numbers, (std::vector{2, 7, 19}));
                QCOMPARE(request.blocks.at(0).results->values, (std::vector{10.0, 20.0, 30.0}));
                QCOMPARE(notices.empty(), numbers.front() == 2);
            }
    }
};

QTEST_GUILESS_MAIN(NaicReleaseTest)
#include "naic_release_test.moc"
