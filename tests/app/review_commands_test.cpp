#include "tests/support/external_readers.h"
#include "tests/support/naic_files.h"
#include "tests/support/workspace.h"

#include <QJsonArray>

using namespace plumb;

class ReviewCommandsTest : public QObject {
    Q_OBJECT

private slots:
    void theBacktestPrintsCoverageBySeriesAndHorizon() {
        const Workspace work;
        const QJsonDocument json =
            work.prepare("backtest --calibration airg --versus academy-2008 --scenarios 1000 --json").json();
        const QJsonValue slope = json["coverage"]["slope"]["12"];
        QCOMPARE(slope["starts"].toInt(), 126);
        QCOMPARE(slope["outside"].toDouble(), static_cast<double>(slope["missed"].toArray().size()) / 126);
        QCOMPARE(json["coverage"]["ust_20y"]["60"]["starts"].toInt(), 110);
        QCOMPARE(json["versus"][0]["name"].toString(), "academy-2008");
    }

    void stabilityPrintsARowForEachStart() {
        const Workspace work;
        const QString command = "stability --calibration academy-2008 --scenarios 100 --json";
        QCOMPARE(work.prepare(command).json()["tables"]["Each start"].toArray().size(), 36);
        QCOMPARE(work.prepare(command + " --bumps").json()["tables"]["Each start"].toArray().size(), 20);
        const Workspace::Outcome early = work.call(command + " --start 1980-06");
        QCOMPARE(early.code, 2);
        VERIFY_CONTAINS(early.error, "1990-01");
    }

    void aReviewOfAModelAndOfFilesOpensWithItsFindings() {
        const Workspace work;
        work.write("theirs.csv", MadeUpRelease{.scenarios = 100}.text());
        work.prepare(
            "run --calibration airg --scenarios 200 --contract gmdb --project p.plumb --name \"<b>Ours\"");
        work.prepare("check theirs.csv --start 2025-12-31 --project p.plumb --name Theirs");
        work.prepare("review p.plumb --out review.pdf");
        const QString text = extractPdfText(work.path("review.pdf"));
        const QString first = text.section('\f', 0, 0).simplified();
        for (const char* part :
             {"Acceptance criteria. <b>Ours fails",
              "In history since 1990, the 1Y and the 20Y have a correlation of 0.54",
              "In 126 one-year forecasts", "Theirs is a set of scenario files", "Bond funds."})
            VERIFY_CONTAINS(first, part);
        // Each candidate is judged by the other's packs too.
        VERIFY_CONTAINS(text, "(naic-2026)");
        VERIFY_CONTAINS(text, "(academy-2008-vm20)");
        QVERIFY(!text.contains("VM-31") && !text.contains("Signature"));

        work.prepare("review p.plumb --out review.docx --candidate Theirs");
        const QString word = extractZipText(work.path("review.docx"), "word/document.xml");
        QVERIFY(word.contains("Curve dynamics") && !word.contains("Ours"));
    }

    void aReplayIsBacktestedUnderItsMark() {
        const Workspace work;
        work.prepare("run --calibration three-factor-2026 --start 2025-12-31 --scenarios 200 --years 10 "
                     "--criteria none --export theirs.csv --format goes");
        work.prepare("run --replay theirs.csv --project p.plumb --name Theirs");
        work.prepare("review p.plumb --out review.pdf");
        const QString first = extractPdfText(work.path("review.pdf")).section('\f', 0, 0).simplified();
        VERIFY_CONTAINS(first, "forecasts by Theirs (replayed)");
        VERIFY_CONTAINS(first, "They are not the prescribed scenarios");
    }

    void aReviewThatCannotBeMadeWritesNothing() {
        const Workspace work;
        work.prepare("run --scenarios 10 --years 1 --project p.plumb");
        const QStringList before = work.snapshot();
        for (const auto& [arguments, cause] :
             {std::pair("--out r.xlsx", ".pdf or .docx"), {"--out r.pdf --candidate arig", "airg"}}) {
            const Workspace::Outcome outcome = work.call(QString("review p.plumb ") + arguments);
            QCOMPARE(outcome.code, 2);
            VERIFY_CONTAINS(outcome.error, cause);
        }
        QCOMPARE(work.snapshot(), before);
    }
};

QTEST_GUILESS_MAIN(ReviewCommandsTest)
#include "review_commands_test.moc"
