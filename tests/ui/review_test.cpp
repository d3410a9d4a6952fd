#include "tests/support/driver.h"
#include "tests/support/external_readers.h"

#include <QListWidget>

using namespace plumb;

class ReviewTest : public QObject {
    Q_OBJECT

    std::optional<Driver> m_user;

private slots:
    void init() {
        m_user.emplace();
        m_user->startWith("academy-2008", "2025-12-31", "200");
        addCalibration(m_user->document(), "airg", &m_user->window());
        QVERIFY(m_user->settle());
    }
    void cleanup() { m_user.reset(); }

    void theBacktestShowsCandidatesSideBySide() {
        const Study& both = m_user->study("backtest");
        VERIFY_CONTAINS(both.headline, "forecasts by airg");
        VERIFY_CONTAINS(both.headline, "forecasts by academy-2008");
        QCOMPARE(both.charts.at(1).traces.size(), 2U);
        // Both models start 2008 with a 1Y of 3.34%, which fell to 0.37%.
        const Study& misses = m_user->study("backtest", {{"series", "ust_1y"}, {"table", "misses"}});
        const auto isOf2008 = [](const auto& row) {
            return row[0].text == "2007-12-31" && row[2].text == "0.37%";
        };
        QCOMPARE(std::ranges::count_if(misses.tables.at(0).rows, isOf2008), 2);
    }

    void theOtherDiagnosticsFollowTheirOptions() {
        VERIFY_CONTAINS(m_user->study("dynamics").headline, "correlation of 0.54");
        QCOMPARE(m_user->study("dynamics", {{"show", "correlations"}}).grids.size(), 2U);
        QCOMPARE(
            m_user->study("stability", {{"starts", "bumps"}, {"table", "starts"}}).tables.at(0).rows.size(),
            20U);
        VERIFY_CONTAINS(m_user->study("free-lunches").headline, "gains in every scenario");
        VERIFY_CONTAINS(m_user->study("free-lunches", {{"show", "funds"}}).headline,
                        "Intermediate government fund");
    }

    void theReportCoversTheCandidatesThatAreTicked() {
        const QString file = m_user->path("review.pdf");
        Driver::answer<QDialog>([&](QDialog& dialog) {
            auto* list = dialog.findChild<QListWidget*>("reviewed candidates");
            list->item(0)->setCheckState(Qt::Checked);
            list->item(1)->setCheckState(Qt::Unchecked);
            Driver::chooseFile(file);
            dialog.accept();
        });
        for (QAction* action : m_user->window().findChildren<QAction*>())
            if (action->text().remove('&') == "Save Review Report…")
                action->trigger();
        const QString text = extractPdfText(file).simplified();
        VERIFY_CONTAINS(text, "forecasts by academy-2008");
        QVERIFY(!text.contains("airg"));
    }
};

QTEST_MAIN(ReviewTest)
#include "review_test.moc"
