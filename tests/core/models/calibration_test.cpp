#include "tests/support/checks.h"
#include "tests/support/requests.h"

using namespace plumb;

class CalibrationTest : public QObject {
    Q_OBJECT

private slots:
    void everyDeclarationIsWhole() {
        for (const Model& model : allModels())
            for (const Parameter& parameter : model.parameters) {
                QVERIFY2(!parameter.label.empty() && parameter.help.ends_with('.'), parameter.key.c_str());
                QCOMPARE(refusal([&] { checkValue(parameter, parameter.initial); }), "(not refused)");
                QVERIFY2(!parameter.valid || (parameter.valid->low <= parameter.slider.low &&
                                              parameter.slider.low < parameter.slider.high &&
                                              parameter.slider.high <= parameter.valid->high),
                         parameter.key.c_str());
            }
    }

    void presetsLeaveNothingToDefaultsAndSurviveToml() {
        for (const std::string& name : presetCalibrationNames()) {
            Notices notices;
            Calibration preset = loadCalibration(name, notices);
            preset.title = "A \"quoted\"\nτ title";
            QVERIFY(parseCalibration(calibrationToml(preset), "copy.toml", notices) == preset);
            QCOMPARE(asText(notices), "");
        }
    }

    void aFileMayChangeAPresetInUsersUnits() {
        Notices notices;
        const Calibration own =
            parseCalibration("base = 'airg'\n[rates]\ntau1 = '3.5%'\npsi = 1", "folder/own.toml", notices);
        QCOMPARE(own.name, "own");
        QCOMPARE(own.source, "Parameters from own.toml.");
        QVERIFY(own.values.at("rates.tau1") == Value(0.035));
        QCOMPARE(changedKeys(own.values, loadCalibration("airg", notices).values),
                 (std::vector<std::string>{"rates.tau1", "rates.psi"}));
        QVERIFY(notices.empty());
    }

    void defaultsAndIdleSettingsAreAnnounced() {
        Notices notices;
        Calibration own = parseCalibration("[rates]\ntau1 = 0.04", "own.toml", notices);
        VERIFY_SAYS(notices, "rates.beta1 = 0.509%");
        applySettings(own.values, {"rates.min_rate=0"}, notices);
        VERIFY_SAYS(notices, "rates.min_rate has no effect unless rates.floor is absolute");
    }

    void badFilesAreRefusedWithTheirLine_data() {
        QTest::addColumn<QString>("message");
        QTest::newRow("[rates]\ntau = 0.04")
            << "own.toml, line 2: rates.tau: there is no such parameter. Did you mean rates.tau1?";
        QTest::newRow("[rates]\n\ntau1 = 3.5") << "line 3: rates.tau1: 3.5 is out of range";
        QTest::newRow("[rates]\ntau1 = 3.5%") << "line 2, column 11: this is not valid TOML";
        QTest::newRow("[rates]\npsi = nan") << "line 2: \"psi\" must be a number";
        QTest::newRow("[rates]\npsi = [1]") << "line 2: \"psi\" must be a number";
        QTest::newRow("[rates]\nfloor = 'soft'") << "ratio, absolute or none";
        QTest::newRow("[rates]\nmodel = 'vasicek'") << "line 2: rates.model";
        QTest::newRow("[rate]\npsi = 1") << "Did you mean rates?";
        QTest::newRow("base = 'airg2'") << "Did you mean airg?";
        QTest::newRow("# nothing") << "holds no calibration";
    }

    void badFilesAreRefusedWithTheirLine() {
        QFETCH(QString, message);
        Notices notices;
        VERIFY_SAYS(refusal([&] { parseCalibration(QTest::currentDataTag(), "own.toml", notices); }),
                    message);
    }

    void anEndlessKeyIsRefusedBeforeItIsParsed() {
        Notices notices;
        const std::string toml = QByteArray("a.").repeated(400'000).toStdString() + "a = 1";
        VERIFY_SAYS(refusal([&] { parseCalibration(toml, "own.toml", notices); }), "too many parts");
    }
};

QTEST_GUILESS_MAIN(CalibrationTest)
#include "calibration_test.moc"
