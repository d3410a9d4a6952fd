#include "tests/support/stand_in.h"
#include "tests/support/workspace.h"

using namespace plumb;

class RecoverCommandTest : public QObject {
    Q_OBJECT

    Workspace m_space;
    const StandIn m_model;
    const QString m_file = "Basic_Data_Set_20260930.csv";

    Workspace::Outcome replay(const QString& options) const {
        return m_space.call("run --replay " + m_file + " --criteria none " + options);
    }

private slots:
    void initTestCase() {
        m_space.write(m_file, m_model.text());
        m_space.write("Basic_Data_Set_20251231.csv", StandIn{.date = "2025-12-31"}.text());
    }

    void recoverWritesACalibrationAndTestsIt() {
        const QJsonDocument json =
            m_space
                .prepare("recover " + m_file +
                         " --out model.toml --against Basic_Data_Set_20251231.csv --json")
                .json();
        VERIFY_NEAR(json["parameters"]["rates.factor2.kappa"].toDouble(), m_model.kappa[1], 1e-4);
        VERIFY_NEAR(json["fit"].toDouble(1), 0, 1e-6);
        QVERIFY(json["against"]["same_random_numbers"].toBool());
        for (const char* error : {"paths", "percentiles"})
            QVERIFY(json["against"][error].toDouble(1) <
                    json["against"]["not_replayed"][error].toDouble() / 10);
        const QJsonDocument run =
            m_space.prepare("run --calibration model.toml --scenarios 10 --criteria none --json").json();
        QCOMPARE(run["parameters"], json["parameters"]);
        QVERIFY(run["replay"].isUndefined());
    }

    void recoverWillNotWriteOverItsInputOrAnotherFile() {
        m_space.write("notes.toml", "These are my notes.");
        const QStringList before = m_space.snapshot();
        for (const QString& out : {m_file, QString("notes.toml")})
            QCOMPARE(m_space.call("recover " + m_file + " --out " + out).code, 2);
        QCOMPARE(m_space.snapshot(), before);
    }

    void theAcademysFilesAreRefused() {
        m_space.prepare("run --calibration airg --scenarios 100 --years 10 --criteria none --export "
                        "academy.csv --format goes");
        for (const char* command : {"recover academy.csv --out academy.toml", "run --replay academy.csv"}) {
            const Workspace::Outcome outcome = m_space.call(command);
            QCOMPARE(outcome.code, 2);
            VERIFY_CONTAINS(outcome.error, "fewer than three factors");
            VERIFY_CONTAINS(outcome.error, "calibrate --like");
        }
        QVERIFY(!QFile::exists(m_space.path("academy.toml")));
    }

    void anUneditedReplayExportsTheFile() {
        QCOMPARE(replay("--export same.csv").code, 0);
        QCOMPARE(m_space.call("compare " + m_file + " same.csv").code, 0);
        // The two files may differ in the sign of a zero.
        const auto read = [this](const QString& name) {
            return m_space.read(name).replace("-0.000000", "0.000000");
        };
        QVERIFY(read("same.csv") == read(m_file));
    }

    void anEditedReplaySaysWhatItIsEverywhere() {
        const Workspace::Outcome outcome =
            replay("--start 2020-12-31 --shift 25bp --dial rates.volatility=90bp --export low.csv --json");
        QCOMPARE(outcome.code, 0);
        VERIFY_NEAR(outcome.json()["start"]["curve"]["20Y"].toDouble(), 0.0145 + 0.0025, 1e-9);
        VERIFY_NEAR(outcome.json()["dials"]["rates.volatility"].toDouble(), 0.009, 1e-5);
        QCOMPARE(m_space.call("compare low.csv " + m_file).code, 1);
        for (const QString& text :
             {outcome.json()["replay"]["warning"].toString(), replay("").out,
              QString(m_space.read("low.manifest.json")),
              m_space.call("check low.csv --criteria none --export again.csv --format goes").out,
              QString(m_space.read("again.manifest.json"))})
            VERIFY_CONTAINS(text, "not the prescribed scenarios");
        const Workspace::Outcome misnamed = replay("--start 2020-12-31 --export Basic_Data_Set_20201231.csv");
        QCOMPARE(misnamed.code, 2);
        QCOMPARE(m_space.call("check low.csv --export Basic_Data_Set_20201231.csv --format goes").code, 2);
        VERIFY_CONTAINS(m_space.call("recover " + m_file + " --against low.csv").out, "no test");
        QVERIFY(!QFile::exists(m_space.path("Basic_Data_Set_20201231.csv")));
    }

    void aReplayTakesNoSeedOrCalibration() {
        for (const char* option : {"--seed 2", "--calibration airg", "--first 5"})
            QCOMPARE(replay(option).code, 2);
    }
};

QTEST_GUILESS_MAIN(RecoverCommandTest)
#include "recover_command_test.moc"
