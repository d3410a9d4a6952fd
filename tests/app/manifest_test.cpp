#include "tests/support/workspace.h"

#include <QJsonArray>
#include <QStringEncoder>

using namespace plumb;

namespace {

const QString kExport = "run --calibration airg --start 2020-12-31 --criteria none --export set ";
const QString kCheck = "check set --criteria none --json";

} // namespace

class ManifestTest : public QObject {
    Q_OBJECT

    std::optional<Workspace> m_space;

    void exportSet(const QString& options) {
        QFETCH_GLOBAL(bool, hashes);
        m_space->prepare(kExport + options);
        if (!hashes)
            m_space->removeHashes("set/manifest.json");
    }

    void keepOnlyTheManifest() {
        QDir folder(m_space->path("set"));
        for (const QString& file : folder.entryList({"*.csv"}))
            QVERIFY(folder.remove(file));
    }

private slots:
    void initTestCase_data() {
        QTest::addColumn<bool>("hashes");
        QTest::newRow("with hashes") << true;
        QTest::newRow("of release 0.2") << false;
    }

    void init() { m_space.emplace(); }

    void aManifestGivesItsOwnFilesTheirDateAndStep() {
        exportSet("--scenarios 20 --numbers 4,9,17 --years 3 --step annual");
        for (const char* path : {"set", "set/US.csv"}) {
            const Workspace::Outcome check = m_space->call(QString("check --criteria none --json ") + path);
            QVERIFY2(!check.error.contains("not used"), qPrintable(check.error));
            QCOMPARE(check.json()["start"]["date"], "2020-12-31");
            QCOMPARE(check.json()["months"], 36);
            QFETCH_GLOBAL(bool, hashes);
            QCOMPARE(check.error.contains("cannot be checked"), !hashes);
        }
        m_space->prepare(kCheck + " --export copy.csv --format csv");
        QVERIFY(m_space->read("copy.csv").contains("\n17,36,"));
        VERIFY_CONTAINS(m_space->call(kCheck + " --step monthly").error, "their manifest says 12");
    }

    void aFileThatWasOnlySavedAgainKeepsItsManifest() {
        exportSet("--scenarios 5 --years 3 --step annual");
        const QString expected = m_space->prepare(kCheck).json()["statistics"].toObject().keys().join(' ');
        m_space->write("set/US.csv", "\xEF\xBB\xBF" + m_space->read("set/US.csv").replace("\r\n", "\n"));
        m_space->write("set/INTL.csv", m_space->read("set/INTL.csv").trimmed());
        m_space->write("set/AGGR.csv",
                       QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(
                           QString(m_space->read("set/AGGR.csv"))));
        const Workspace::Outcome check = m_space->call(kCheck);
        QVERIFY2(check.code == 0 && !check.error.contains("manifest"), qPrintable(check.error));
        QCOMPARE(check.json()["months"], 36);
        QCOMPARE(check.json()["statistics"].toObject().keys().join(' '), expected);
    }

    void aLeftoverManifestDoesNotTurnGrowthFactorsIntoWealth() {
        exportSet("--scenarios 4");
        keepOnlyTheManifest();
        m_space->write("set/US.csv", ("1" + QByteArray(",1.05,0.96").repeated(180) + '\n').repeated(4));
        const Workspace::Outcome check = m_space->call(kCheck);
        VERIFY_CONTAINS(check.error, "manifest.json does not describe these files, and was not used");
        VERIFY_NEAR(check.json()["statistics"]["equity_us"]["360"]["p50"].toDouble(),
                    std::pow(1.05 * 0.96, 180), 1e-3);
    }

    void anExportThatWasCutOffIsRefused() {
        exportSet("--scenarios 5 --years 3 --step annual");
        for (const QString& file : QDir(m_space->path("set")).entryList({"*.csv"})) {
            const QByteArray rows = m_space->read("set/" + file).trimmed();
            m_space->write("set/" + file, rows.left(rows.lastIndexOf('\n') + 1));
        }
        const Workspace::Outcome check = m_space->call(kCheck);
        QCOMPARE(check.code, 2);
        VERIFY_CONTAINS(check.error, "Check that no file is cut off");
    }

    void aLeftoverManifestDoesNotDateOtherYields() {
        exportSet("--scenarios 4");
        keepOnlyTheManifest();
        m_space->write("set/UST_20y.csv", (QByteArray("0.07,").repeated(360) + "0.08\n").repeated(4));
        const Workspace::Outcome check = m_space->call(kCheck);
        QCOMPARE(check.code, 0);
        VERIFY_CONTAINS(check.error, "was not used");
        QVERIFY(check.json()["start"]["date"] != "2020-12-31");
    }

    void filesThatOnlyALeftoverManifestWouldSettleAreRefused() {
        exportSet("--scenarios 2 --years 3 --step annual");
        keepOnlyTheManifest();
        m_space->write("set/US.csv", "1.0000,1.0100,0.9900,1.0200\n1.0000,0.9800,1.0300,1.0100\n");
        const Workspace::Outcome check = m_space->call(kCheck);
        QCOMPARE(check.code, 2);
        VERIFY_CONTAINS(check.error, "was not used: US.csv is not as Plumbline wrote it");
        VERIFY_CONTAINS(check.error, "could be months, quarters or years");
    }

    void filesAreJudgedByTheNaicsPacksUnlessTheUserChooses() {
        m_space->prepare("run --calibration airg --scenarios 5 --criteria academy-2008 --export set");
        const auto packsOf = [&](const QString& options) {
            QStringList packs;
            for (const QJsonValueRef each :
                 m_space->call("check set --json" + options).json()["criteria"].toArray())
                packs << each.toObject()["pack"].toString();
            packs.removeDuplicates();
            return packs;
        };
        QCOMPARE(packsOf(""), QStringList({"naic-2023", "naic-2026"}));
        QCOMPARE(packsOf(" --criteria academy-2008"), QStringList{"academy-2008"});
    }
};

QTEST_GUILESS_MAIN(ManifestTest)
#include "manifest_test.moc"
