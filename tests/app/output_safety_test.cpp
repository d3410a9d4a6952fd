#include "core/io/tables/zip.h"
#include "tests/support/workspace.h"

#include <QFileInfo>

#include <csignal>

using namespace plumb;

namespace {

const QString kRun = "run --calibration airg --scenarios 6 --years 2 --criteria none ";
const QString kSearch = "calibrate --scenarios 20 --years 1 --rounds 1 --free rates.tau3 ";
const QByteArray kOwnTable = "Path,Month,Long\n1,0,0.02\n1,1,0.03\n2,0,0.02\n2,1,0.05\n";
const QByteArray kMapping = "layout = 'long'\nscenario = 'Path'\ntime = 'Month'\ntime_unit = 'months'\n"
                            "[[column]]\nname = 'Long'\nseries = 'ust_20y'\nvalues = 'decimal'\n";

} // namespace

class OutputSafetyTest : public QObject {
    Q_OBJECT

    std::optional<Workspace> m_space;

    void verifyRefused(const QString& arguments, const QString& cause, const QString& program = CLI_PROGRAM) {
        const QStringList before = m_space->snapshot();
        const Workspace::Outcome outcome = m_space->call(arguments, program);
        VERIFY_CONTAINS(outcome.error, cause);
        QCOMPARE(outcome.code, 2);
        QCOMPARE(outcome.error.count('\n'), 1);
        QCOMPARE(outcome.out, "");
        QCOMPARE(m_space->snapshot(), before);
    }

    void writeUsersFiles() {
        const QByteArray yields = (QByteArray("0.04,").repeated(360) + "0.05\n").repeated(10);
        for (const char* name :
             {"vendor/UST_1y.csv", "vendor/UST_20y.csv", "tagged/Q4_UST_1y.txt", "tagged/Q4_UST_20y.txt"})
            m_space->write(name, yields);
        m_space->write("vendor/notes.md", "Delivered in January.");
        m_space->write("other/manifest.json", R"({"program": "Another"})");
        m_space->write("side.manifest.json", R"({"program": "Another"})");
        m_space->write("theirs.csv", kOwnTable);
        m_space->write("map.toml", kMapping);
        m_space->write("curve.csv", "1Y,3\n20Y,4\n");
        m_space->write("history.csv", "DATE,GS1,GS20\n2020-01-01,1.53,2.07\n2020-02-01,1.41,1.81\n");
        m_space->write("fit.toml", "base = 'airg'\n");
        m_space->write("pack.toml", "id = 'own'\n[[criterion]]\nid = 'a'\ntitle = 'A'\nstatistic = 'mean'\n"
                                    "series = 'ust_20y'\nmonth = 12\nat_most = '9%'\n");
        m_space->write("contract.toml", "base = 'cash-flows'\npayments = 'payments.csv'\n");
        m_space->write("payments.csv", "Year,Payment\n1,5\n2,5\n");
        QVERIFY(
            writeZip(m_space->path("vendor").toStdString(), m_space->path("vendor.zip").toStdString(), {}));
        m_space->prepare(kRun + "--export ours --project p.plumb");
        m_space->prepare(kRun + "--export ours.csv --format csv");
        m_space->prepare(kRun + "--export ours.zip");
        m_space->write("results.xlsx", "These bytes stand for a workbook of the user's.");
        m_space->prepare(kRun + "--export goes.csv --format goes");
        m_space->write("naic/December.csv", m_space->read("goes.csv"));
    }

    QStringList drafts(const QString& folder = {}) const {
        return QDir(m_space->path(folder)).entryList({"*.part"});
    }

    /// Returns once a long export has begun to write.
    [[nodiscard]] bool startLongExport(QProcess& process, const QString& target, const QString& folder = {}) {
        m_space->start(process,
                       "run --calibration airg --scenarios 30000 --criteria none --series ust_1y --export " +
                           target);
        return QTest::qWaitFor(
            [&] {
                const QStringList found = drafts(folder);
                return !found.isEmpty() &&
                       QFile::exists(QDir(m_space->path(folder)).filePath(found[0] + "/draft"));
            },
            120'000);
    }

private slots:
    void init() { m_space.emplace(); }

    void noOutputReplacesAUsersFile_data() {
        QTest::addColumn<QString>("command");
        QTest::addColumn<QString>("cause");
        const auto refused = [](const QString& command, const char* cause) {
            QTest::newRow(qPrintable(command)) << command << cause;
        };
        const char* const input = "one of your inputs";
        for (const char* target : {"vendor", "./vendor/", "ours/../vendor", "vendor/notes.md --format csv"})
            refused(QString("check vendor --subset 5 --export ") + target, input);
        refused("check vendor.zip --export vendor.zip", input);
        refused("check ours --subset 2 --export ours", input);
        refused("check ours/US.csv --export ours", input);
        refused("check ours.csv --subset 2 --export ours.csv --format csv", input);
        refused("check ours.zip --subset 2 --export ours.zip", input);
        refused("check theirs.csv --write-mapping theirs.csv", input);
        refused(kRun + "--curve curve.csv --start 2019-06-28 --export curve.csv --format csv", input);
        refused(kRun + "--contract contract.toml --export payments.csv --format csv", input);
        refused(kSearch + "--calibration fit.toml --criteria pack.toml --out fit.toml", input);
        refused(kSearch + "--calibration airg --criteria pack.toml --out pack.toml", input);
        refused(kSearch + "--calibration airg --criteria pack.toml --history history.csv --out history.csv",
                input);
        refused("calibrate --like theirs.csv --mapping map.toml --out map.toml", input);
        refused("calibrate --like vendor --out vendor/notes.md", input);

        const char* const foreign = "Plumbline did not write it or it has been edited";
        for (const char* target :
             {"vendor", "vendor --format workbook", "other", "vendor.zip", "theirs.csv --format goes",
              "side.csv --format csv", "ours/US.csv --format csv"})
            refused(kRun + "--export " + target, foreign);
        refused(kRun + "--export tagged", "holds the scenarios Q4_UST_1y.txt");
        refused(kRun + "--export ours.txt --format csv", "would replace that of ours.csv");
        refused(kRun + "--export ours --format workbook", "from another set of scenarios");
        refused(kRun + "--export new --project new", "both the export and the project");
        for (const char* target : {"theirs.csv", "vendor/UST_1y.csv", "vendor.zip"})
            refused(kSearch + "--calibration airg --criteria pack.toml --out " + target, "holds scenarios");
        refused("check theirs.csv --write-mapping vendor/UST_1y.csv", "holds scenarios");
        for (const char* target : {"curve.csv", "map.toml", "ours/manifest.json"})
            refused(kSearch + "--calibration airg --criteria pack.toml --out " + target,
                    "is not a calibration");
        refused("report p.plumb --out results.xlsx", "is not the workbook of a memo");
        refused(kRun + "--export naic", "would read this export in their place");
        refused("check theirs.csv --write-mapping map.toml", "may hold your corrections");
    }

    void noOutputReplacesAUsersFile() {
        QFETCH(QString, command);
        QFETCH(QString, cause);
        writeUsersFiles();
        verifyRefused(command, cause);
    }

    void anInputIsKnownUnderAnotherName() {
        writeUsersFiles();
#ifdef _WIN32
        verifyRefused("check ours --subset 2 --export OURS", "one of your inputs");
#else
        const std::filesystem::path folder = m_space->path().toStdString();
        std::filesystem::create_directory_symlink("ours", folder / "linked");
        std::filesystem::create_hard_link(folder / "fit.toml", folder / "twin.toml");
        verifyRefused("check ours --subset 2 --export linked", "one of your inputs");
        verifyRefused("check linked --subset 2 --export ours", "one of your inputs");
        verifyRefused(kSearch + "--calibration fit.toml --criteria pack.toml --out twin.toml",
                      "one of your inputs");
#endif
    }

    void noOutputReplacesAReadOnlyFile() {
        writeUsersFiles();
        for (const char* name : {"m.pdf", "m.docx", "m.xlsx", "out.toml", "shots/presentation.png"})
            m_space->write(name, "Signed.");
        for (const char* name : {"m.pdf", "m.docx", "m.xlsx", "out.toml", "shots/presentation.png", "p.plumb",
                                 "ours/US.csv", "ours.manifest.json", "ours.zip"})
            QVERIFY(QFile::setPermissions(m_space->path(name), QFile::ReadOwner));
        for (const QString& command :
             {QString("report p.plumb --out m.pdf"), QString("report p.plumb --out m.docx"),
              QString("report p.plumb --out m.xlsx"), QString("check theirs.csv --write-mapping out.toml"),
              kSearch + "--calibration airg --criteria pack.toml --out out.toml", kRun + "--project p.plumb",
              kRun + "--export ours", kRun + "--export ours.csv --format csv", kRun + "--export ours.zip"})
            verifyRefused(command, "is read-only");
        verifyRefused("p.plumb --screenshot shots", "is read-only", WINDOW_PROGRAM);
    }

    void plumblinesOwnOutputsAreWrittenAgain() {
        writeUsersFiles();
        m_space->write("reserved.csv", "");
        for (const char* target :
             {"ours", "ours.zip", "ours.csv --format goes", "reserved.csv --format csv"}) {
            QCOMPARE(m_space->call(kRun + "--subset 3 --export " + target).code, 0);
            QCOMPARE(m_space->call("check --criteria none --json " + QString(target).section(' ', 0, 0))
                         .json()["scenarios"],
                     3);
        }
        for (int round = 0; round < 2; ++round)
            for (const QString& command :
                 {QString("check theirs.csv --write-mapping guess.toml"),
                  QString("report p.plumb --out m.xlsx"), QString("report p.plumb --out m.docx"),
                  QString("report p.plumb --out m.pdf"),
                  kSearch + "--calibration airg --criteria pack.toml --out found.toml",
                  QString("check vendor --criteria none --project vendor/p.plumb --export vendor/copy")}) {
                const Workspace::Outcome outcome = m_space->call(command);
                QVERIFY2(outcome.code == 0, qPrintable(command + ": " + outcome.error));
            }
    }

    void anExportThatWasEditedIsTheUsersOwn() {
        m_space->prepare(kRun + "--export ours");
        m_space->write("ours/US.csv", m_space->read("ours/US.csv").replace("\r\n", "\n"));
        QCOMPARE(m_space->call(kRun + "--export ours").code, 0);
        m_space->write("ours/US.csv", m_space->read("ours/US.csv").replace(0, 1, "2"));
        verifyRefused(kRun + "--export ours", "US.csv already exists, and Plumbline did not write it");
    }

    void anExportOfRelease02IsReplacedOnlyIfNothingTouchedIt() {
        const auto exportAsRelease02 = [&] {
            const Workspace::Outcome outcome = m_space->call(kRun + "--export old");
            m_space->removeHashes("old/manifest.json");
            return outcome.code;
        };
        QCOMPARE(exportAsRelease02(), 0);
        QCOMPARE(exportAsRelease02(), 0);
        const QDateTime written = QFileInfo(m_space->path("old/manifest.json")).lastModified();
        const auto replaceFund = [&](const QByteArray& bytes, int seconds) {
            QFile file(m_space->write("old/US.csv", bytes));
            QVERIFY(file.open(QIODevice::Append) &&
                    file.setFileTime(written.addSecs(seconds), QFile::FileModificationTime));
        };
        // The first two could be an edit, or an older file that was moved in. The last holds other scenarios.
        const QByteArray fund = m_space->read("old/US.csv");
        for (const auto& [bytes, seconds] : {std::pair(fund, 1),
                                             {fund, -3600},
                                             {(QByteArray("1.0,").repeated(24) + "1.0\n").repeated(6), -1}}) {
            replaceFund(bytes, seconds);
            verifyRefused(kRun + "--export old", "changed or copied after it was written");
        }
    }

    void anInterruptedExportLeavesNothing_data() {
        QTest::addColumn<int>("signal");
#ifdef _WIN32
        QSKIP("Only a program that shares its console can send Ctrl-C to another there.");
#else
        QTest::newRow("set") << SIGINT;
        QTest::newRow("set.zip") << SIGTERM;
        QTest::newRow("set.csv --format goes") << SIGHUP;
#endif
    }

    void anInterruptedExportLeavesNothing() {
#ifndef _WIN32
        QFETCH(int, signal);
        QProcess process;
        // A shell has its background jobs, and so perhaps this test, ignore some of these signals.
        process.setChildProcessModifier([signal] { std::signal(signal, SIG_DFL); });
        QVERIFY(startLongExport(process, QTest::currentDataTag()));
        QCOMPARE(kill(static_cast<pid_t>(process.processId()), signal), 0);
        QVERIFY(process.waitForFinished());
        QCOMPARE(process.exitStatus(), QProcess::CrashExit);
        QCOMPARE(m_space->snapshot(), QStringList());
#endif
    }

    void theNextExportRemovesAKilledOnesDraftButNotALiveOnes() {
        m_space->write("set.zzzzzzzz.part", "The user's own.");
        QProcess process;
        QVERIFY(startLongExport(process, "set"));
        const QStringList live = drafts();
        QCOMPARE(live.size(), 2);
        QCOMPARE(m_space->call(kRun + "--export set").code, 0);
        QCOMPARE(drafts(), live);
        process.kill();
        QVERIFY(process.waitForFinished());
        QCOMPARE(drafts(), live);
        QCOMPARE(m_space->call(kRun + "--export set").code, 0);
        QCOMPARE(drafts(), QStringList{"set.zzzzzzzz.part"});
    }
};

QTEST_GUILESS_MAIN(OutputSafetyTest)
#include "output_safety_test.moc"
