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
                VERIFY_ACCEPTED(checkValue(parameter, parameter.initial));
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
        VERIFY_CONTAINS(notices, "rates.beta1 = 0.509%");
        applySettings(own.values, {"rates.min_rate=0"}, notices);
        VERIFY_CONTAINS(notices, "rates.min_rate has no effect unless rates.floor is absolute");
    }

    void badFilesAreRefusedWithTheirLine_data() {
        QTest::addColumn<Refusal>("expected");
        QTest::newRow("[rates]\ntau = 0.04")
            << Refusal(ErrorCode::UnknownName, "own.toml, line 2", "rates.tau:", "rates.tau1");
        QTest::newRow("[rates]\n\ntau1 = 3.5")
            << Refusal(ErrorCode::OutOfRange, "line 3", "rates.tau1", "3.5");
        QTest::newRow("[rates]\ntau1 = 3.5%") << Refusal(ErrorCode::InvalidSyntax, "line 2, column 11");
        QTest::newRow("[rates]\npsi = nan") << Refusal(ErrorCode::NotANumber, "line 2", "psi");
        QTest::newRow("[rates]\npsi = [1]") << Refusal(ErrorCode::NotANumber, "line 2", "psi");
        QTest::newRow("[rates]\nfloor = 'soft'")
            << Refusal(ErrorCode::UnknownName, "soft", "ratio", "absolute", "none");
        QTest::newRow("[rates]\nmodel = 'vasicek'")
            << Refusal(ErrorCode::UnknownName, "line 2", "rates.model", "vasicek");
        QTest::newRow("[rate]\npsi = 1") << Refusal(ErrorCode::UnknownName, "\"rate\"", "rates");
        QTest::newRow("base = 'airg2'") << Refusal(ErrorCode::UnknownName, "base", "airg");
        QTest::newRow("# nothing") << Refusal(ErrorCode::NoData, "own.toml");
    }

    void badFilesAreRefusedWithTheirLine() {
        QFETCH(Refusal, expected);
        Notices notices;
        VERIFY_REFUSED(parseCalibration(QTest::currentDataTag(), "own.toml", notices), expected);
    }

    void anEndlessKeyIsRefusedBeforeItIsParsed() {
        Notices notices;
        const std::string toml = QByteArray("a.").repeated(400'000).toStdString() + "a = 1";
        VERIFY_REFUSED(parseCalibration(toml, "own.toml", notices), ErrorCode::LimitExceeded,
                       "own.toml, line 1");
    }
};

QTEST_GUILESS_MAIN(CalibrationTest)
#include "calibration_test.moc"
