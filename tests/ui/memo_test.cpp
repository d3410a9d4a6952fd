#include "core/io/tables/table_export.h"
#include "core/report/roll_forward.h"
#include "core/report/run_snapshots.h"
#include "core/report/verification.h"
#include "tests/support/checks.h"
#include "tests/support/external_readers.h"
#include "tests/support/forms.h"
#include "ui/files/data_files.h"
#include "ui/report/report_file.h"

#include <QAbstractButton>
#include <QAction>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QXmlStreamReader>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

using namespace plumb;

namespace {

const QString kOwnText = "=1+1 <w:br/> & {PAGE} ) \\ é";

/// As Treasury lays its download out, for two days that no release bundles.
const QByteArray kDownload =
    "Date,\"3 Mo\",\"6 Mo\",\"1 Yr\",\"2 Yr\",\"3 Yr\",\"5 Yr\",\"7 Yr\",\"10 Yr\",\"20 Yr\",\"30 Yr\"\n"
    "12/31/2027,3,3,3,3.1,3.2,3.3,3.4,3.5,3.9,3.9\n"
    "12/31/2026,4,4,4,4.1,4.2,4.3,4.4,4.5,4.9,4.9\n";

QStringList pagesOf(const QString& pdf) {
    return extractPdfText(pdf).split('\f', Qt::SkipEmptyParts);
}

} // namespace

class MemoTest : public QObject {
    Q_OBJECT

    std::optional<Driver> m_user;

    void trigger(const QString& menuEntry) {
        for (QAction* action : m_user->window().findChildren<QAction*>())
            if (action->text().remove('&') == menuEntry)
                return action->trigger();
        qFatal("No menu has %s", qPrintable(menuEntry));
    }

    QString stateOf(const std::string& item) {
        auto& items = m_user->find<DataTableView>("memo items", &m_user->showView("memo"));
        const auto& rows = items.contents().rows;
        const auto row = std::ranges::find(rows, item, [](const auto& cells) { return cells.front().text; });
        items.selectRow(static_cast<int>(row - rows.begin()));
        return asText(row->back().text);
    }

    void decideAndChoose() {
        Driver& user = *m_user;
        user.find<DataTableView>("criteria", &user.showView("criteria")).selectRow(0);
        fillInNextDialog({{"Note", "Prudent for this block."}, {"Your name", "Reviewer"}});
        Driver::click(user.find("decide"));
        user.showView("record");
        fillInNextDialog(
            {{"Purpose", "Year-end reserves."}, {"Rationale", "It fits."}, {"Your name", "Actuary"}});
        Driver::click(user.find("Mark as chosen…"));
    }

    QString saveMemo(const QString& name) {
        Driver::chooseFile(m_user->path(name));
        m_user->press("Ctrl+M");
        return m_user->path(name);
    }

private slots:
    void init() {
        m_user.emplace();
        m_user->startWith("airg", "2025-12-31", "400");
        QVERIFY(m_user->settle());
    }
    void cleanup() { m_user.reset(); }

    void anActuaryGoesFromADownloadToAWordMemo() {
        Driver& user = *m_user;
        Driver::answer<QDialog>([](QDialog& dialog) {
            dialog.findChild<DataTableView*>("curves")->selectRow(1);
            dialog.accept();
        });
        importCurve(user.document(), writeFile(user.path("yields.csv"), kDownload), &user.window());
        user.type("Subset", "50");
        QVERIFY(user.settle());
        QCOMPARE(user.document().request().subset.value().picker, Picker::Balanced);
        user.showView("subset-sizes");
        user.type("Tolerance", "100");
        VERIFY_CONTAINS(user.study("subset-sizes").headline, "The balanced picker keeps CTE 70 within 100%");
        decideAndChoose();
        QCOMPARE(stateOf("Scenario reduction"), "Still to be written");
        user.find<QPlainTextEdit>("memo text").setPlainText(kOwnText + "\nA bell: \a");
        QCOMPARE(stateOf("Scenario reduction"), "Written");
        user.type("Company", "<Mutual> & Sons");
        Driver::choose(user.find<QComboBox>("Report"), "annuity");

        user.type("Subset", "60");
        QCOMPARE(stateOf("Scenario reduction"), "Written of other scenarios");
        user.type("Subset", "50");
        QVERIFY(user.settle());

        const QString word = saveMemo("memo.docx");
        const QString xml = extractZipText(word, "word/document.xml");
        QStringList headings, paragraphs;
        QXmlStreamReader reader(xml);
        bool isHeading = false;
        while (!reader.atEnd()) {
            if (reader.readNext() != QXmlStreamReader::StartElement)
                continue;
            if (reader.name() == u"pStyle")
                isHeading = reader.attributes().value("w:val") == u"Heading1";
            else if (reader.name() == u"t")
                (isHeading ? headings : paragraphs) << reader.readElementText();
        }
        QVERIFY(!reader.hasError());
        QCOMPARE(headings.front(), "Summary");
        QVERIFY(headings.contains("Scenario reduction (VM-31 3.F.10.c)") &&
                headings.contains("The time step (VM-31 3.F.10.d)"));
        for (const QString& text :
             {kOwnText, QString("A bell: \uFFFD"), QString("<Mutual> & Sons"),
              QString("Error in CTE 70 by size"), QString("Bias of the pickers"), QString("Shapes")})
            QVERIFY2(paragraphs.contains(text), qPrintable(text));
        VERIFY_CONTAINS(paragraphs.join(' '), "from the curve of 2026-12-31");
        QCOMPARE(paragraphs.filter("Still to be written. Conclude").size(), 0);
        QCOMPARE(paragraphs.filter("Still to be written. Give your projection's time step").size(), 1);
        QVERIFY(xml.count("<w:tblHeader") > 20 && xml.count("<a:blip") > 10);
        QCOMPARE(listZipEntries(word).count(".png"), xml.count("<a:blip"));
    }

    void anAlternativeFromOtherSpreadsIsMarked() {
        m_user->press("Ctrl+D");
        m_user->setParameter("credit.ig_5_10.initial_spread", "90 bp");
        QVERIFY(m_user->settle());
        const QString xml = extractZipText(saveMemo("memo.docx"), "word/document.xml");
        QCOMPARE(xml.count("scenarios in starting spread."), 1);
    }

    void thePdfHasBookmarksAndAOnePageSummary() {
        const QString pdf = saveMemo("memo.pdf");
        const QStringList pages = pagesOf(pdf);
        VERIFY_CONTAINS(pages.at(1), "Still to be written");
        QVERIFY(pages.at(1).trimmed().startsWith("1. Summary") &&
                pages.at(2).trimmed().startsWith("2. Misses"));
        int bookmarks = 0;
        for (const auto& item : QRegularExpression(R"re(<item page="(\d+)">([^<]+)</item>)re")
                                    .globalMatch(runCommandOnFile(pdf, "pdftohtml -xml -i -stdout file"))) {
            VERIFY_CONTAINS(pages.at(item.captured(1).toInt() - 1).simplified(),
                            item.captured(2).replace("&apos;", "'"));
            ++bookmarks;
        }
        QVERIFY(bookmarks > 20);
    }

    void noPageEndsWithAHeadingOrInsideARow() {
        Report report{.title = "Title", .footer = "Foot"};
        for (int section = 0; section < 40; ++section) {
            Table table = makeTable("Rows", "Words", {});
            for (int row = 0; row < 3 + section % 13; ++row)
                table.addRow("opens\nmiddle\ncloses");
            report.sections.push_back({.title = "Heading", .tables = {table}});
        }
        saveReport(report, m_user->path("rows.pdf").toStdString());
        const QStringList pages = pagesOf(m_user->path("rows.pdf")).mid(2);
        QVERIFY(pages.size() > 15 && !pages.filter("Rows, continued").isEmpty());
        for (const QString& page : pages) {
            QCOMPARE(page.count("opens"), page.count("closes"));
            QVERIFY2(page.simplified().contains("closes Foot"), qPrintable(page));
        }
    }

    void rollingForwardReopensEveryDecisionAndKeepsTheWording() {
        Driver& user = *m_user;
        decideAndChoose();
        stateOf("Reliance on others");
        user.find<QPlainTextEdit>("memo text").setPlainText("On nobody.");
        user.document().save(user.path("2025.plumb"));
        const QByteArray lastYear = readFileBytes(user.path("2025.plumb"));
        const double before = user.result()->findReserve("cash-flows")->measure(MeasureKind::Cte70).value;

        QString said;
        Driver::answer<QDialog>([&](QDialog& form) {
            QAbstractButton* const ok = form.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
            ok->click();
            QVERIFY(form.isVisible());
            form.findChild<QLineEdit*>("Yields")->setText(writeFile(user.path("yields.csv"), kDownload));
            Driver::reply(QMessageBox::Ok, &said);
            ok->click();
        });
        trigger("Roll Forward a Year…");
        QVERIFY(user.settle());
        VERIFY_CONTAINS(said, "starting volatility and spreads");
        QCOMPARE(formatDate(user.simulation().start.date), "2026-12-31");
        QCOMPARE(user.document().request().contracts, presetContracts());
        QVERIFY(user.document().file().isEmpty() && user.document().record().decisions.empty() &&
                !user.document().record().chosen.run);
        QCOMPARE(readFileBytes(user.path("2025.plumb")), lastYear);

        user.document().save(user.path("2026.plumb"));
        user.document().open(user.path("2026.plumb"));
        user.find<DataTableView>("criteria", &user.showView("criteria")).selectRow(0);
        QVERIFY(QRegularExpression("^Last year: .* by Reviewer .* Prudent for this block.$")
                    .match(user.find<QLabel>("decision").text())
                    .hasMatch());
        std::map<std::string, std::vector<Table::Cell>> changes;
        for (const auto& row : user.find<DataTableView>("changes", &user.showView("changes")).contents().rows)
            changes[row.front().text] = row;
        VERIFY_NEAR(changes.at("20Y").at(2).number.value(), 0.049, 1e-12);
        QCOMPARE(changes.at("cash-flows: CTE 70").at(1).number.value(), before);
        QCOMPARE(stateOf("Reliance on others"), "Last year's, to be confirmed");
        Driver::click(user.find("still holds"));
        QCOMPARE(stateOf("Reliance on others"), "Written");

        user.showView("record");
        fillInNextDialog({{"Your name", "Actuary"}});
        Driver::click(user.find("Mark as chosen…"));
        QCOMPARE(user.document().record().chosen.rationale, "It fits.");
        const QString memo = pagesOf(saveMemo("memo.pdf")).join(' ').simplified();
        for (const char* part : {"Changes since last year", " in 2025.plumb.", "On nobody.", "Last year: "})
            VERIFY_CONTAINS(memo, part);
        Engine engine;
        QVERIFY(allConfirmed(verify(user.document().project(), engine, {})));
    }

    void textThatWasTypedOverComesBack() {
        stateOf("Phase-in");
        auto& text = m_user->find<QPlainTextEdit>("memo text");
        QTest::keyClicks(&text, "Not elected.");
        text.selectAll();
        QTest::keyClicks(&text, "x");
        m_user->document().undoStack().undo();
        QCOMPARE(text.toPlainText(), "Not elected.");
    }

    void anEarlierRunShowsWhatAnEditChanged() {
        Driver& user = *m_user;
        user.setParameter("rates.tau3", "4%");
        QVERIFY(user.settle());
        user.find<DataTableView>("history", &user.showView("record")).selectRow(1);
        Driver::click(user.find("Compare"));
        const std::string changes = delimitedText(
            user.find<DataTableView>("changes", &user.window().views().currentView()).contents(), ',');
        VERIFY_CONTAINS(changes, "0.0287,0.04,");
        QVERIFY(changes.find("Seed") == std::string::npos);
    }
};

QTEST_MAIN(MemoTest)
#include "memo_test.moc"
