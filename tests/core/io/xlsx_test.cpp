#include "core/io/imports/scenario_import.h"
#include "core/io/proposals/propose_mapping.h"
#include "core/io/reserves/reserve_files.h"
#include "core/io/tables/zip.h"
#include "tests/support/checks.h"

#include <QTemporaryDir>

using namespace plumb;

// The workbooks are written by hand from ECMA-376, with part names that Excel itself would not choose.
class XlsxTest : public QObject {
    Q_OBJECT

    struct Sheet {
        std::string attributes;
        std::string rows;
    };

    QTemporaryDir m_folder;
    Notices m_notices;

    std::filesystem::path path(const char* name) const { return m_folder.filePath(name).toStdString(); }

    std::filesystem::path workbook(const std::vector<Sheet>& sheets,
                                   const std::string& properties = "") const {
        const auto link = [](const std::string& id, const char* type, const std::string& target) {
            return fmt::format(
                R"(<Relationship Id="{}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{}" Target="{}"/>)",
                id, type, target);
        };
        std::string list, links = link("t", "sharedStrings", "../Text/all%20words.xml") +
                                  link("f", "styles", "/formats.xml");
        std::vector<std::pair<std::string, std::string>> parts{
            {"_rels/.rels",
             "<Relationships>" + link("1", "officeDocument", "book/main.xml") + "</Relationships>"},
            {"text/all words.xml",
             R"(<sst><si><r><t>Book</t></r><r><t xml:space="preserve"> </t></r><r><t>value_x000D_</t></r><rPh><t>x</t></rPh></si></sst>)"},
            {"formats.xml",
             R"(<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>)"}};
        for (const Sheet& sheet : sheets) {
            const std::string id = "s" + std::to_string(parts.size());
            list += fmt::format(R"(<x:sheet {} rel:id="{}"/>)", sheet.attributes, id);
            links += link(id, "worksheet", id + ".xml");
            parts.emplace_back("book/" + id + ".xml",
                               "<worksheet><sheetData>" + sheet.rows + "</sheetData></worksheet>");
        }
        parts.emplace_back("book/main.xml",
                           "<x:workbook>" + properties + "<x:sheets>" + list + "</x:sheets></x:workbook>");
        parts.emplace_back("book/_rels/main.xml.rels", "<Relationships>" + links + "</Relationships>");
        if (!writeZip(parts, path("book.xlsx")))
            qFatal("The workbook could not be written.");
        return path("book.xlsx");
    }

    static std::string text(const char* words) {
        return fmt::format(R"(<c t="inlineStr"><is><t>{}</t></is></c>)", words);
    }
    static std::string number(const char* value) { return fmt::format("<c><v>{}</v></c>", value); }
    static std::string row(const std::string& cells) { return "<row>" + cells + "</row>"; }
    static std::string bond(const std::string& amount) {
        return row(text("Rating") + text("Amount")) + row(text("A") + amount);
    }

    double amountIn(const std::filesystem::path& file, const TableChoices& choices = {}) {
        C1Inputs inputs = defaultC1Inputs();
        readHoldings(proposeMapping(TableKind::Holdings, file, choices), inputs, m_notices);
        return inputs.holdings.at(0).amount;
    }

private slots:
    void cellsAreReadAsTheStandardDefinesThem() {
        const std::string cells = R"(<c t="s"><v>0</v></c><c t="b"><v>0</v></c><c s="1"><v>366</v></c>)" +
                                  text("a_x005F_x0041__x00E9_");
        const auto cellsIn = [&](const std::string& properties) {
            DelimitedReader reader(
                listTables(workbook({{"name='One'", row(cells)}}, properties), "", m_notices).at(0).open());
            return reader.nextRow().value().cells;
        };
        using Cells = std::vector<std::string>;
        QCOMPARE(cellsIn(""), (Cells{"Book value", "FALSE", "1900-12-31", "a_x0041_é"}));
        QCOMPARE(cellsIn("<x:workbookPr date1904='1'/>").at(2), "1905-01-01");
    }

    void storedNumbersAreNeverAmbiguousAndTextMayBe() {
        QCOMPARE(amountIn(workbook({{"name='One'", bond(number("125.001"))}})), 125.001);
        QCOMPARE(amountIn(workbook({{"name='One'", bond(text("1,250,000"))}})), 1'250'000);
        VERIFY_REFUSED(amountIn(workbook({{"name='One'", bond(text("125.000"))}})),
                       ErrorCode::AmbiguousNumber, "cell B2");
        VERIFY_REFUSED(amountIn(workbook({{"name='One'", bond("<c t='b'><v>1</v></c>")}})),
                       ErrorCode::NotANumber, "cell B2", "TRUE");
    }

    void theUserChoosesBetweenSuitableSheetsAndHearsOfHiddenOnes() {
        const Sheet notes{"name='Notes'", row(text("Prepared in January"))},
            first{"name='Public'", bond(number("1"))};
        const auto both = workbook({notes, first, {"name='Private'", bond(number("2"))}});
        VERIFY_REFUSED(amountIn(both), ErrorCode::AmbiguousLayout, "Public", "Private");
        QCOMPARE(amountIn(both, {.sheet = "private"}), 2);
        QCOMPARE(amountIn(workbook({notes, {"name='Old' state='hidden'", bond(number("2"))}, first})), 1);
        VERIFY_CONTAINS(m_notices, "\"Old\"");
    }

    void aSheetHoldsTenThousandScenariosOfThirtyYears() {
        std::string rows;
        for (int scenario = 1; scenario <= 10'000; ++scenario)
            rows += row(
                QByteArray(R"(<c s="0" t="n"><v>0.041234567890123451</v></c>)").repeated(360).toStdString() +
                fmt::format("<c><v>{}e-5</v></c>", scenario));
        const RunRequest request =
            importScenarios(workbook({{"name='UST_20y'", rows}}), {.audit = false}, {});
        QCOMPARE(request.scenarioCount(), 10'000);
        QCOMPARE(request.imported().series.at(0).paths.load()->row(360)[9'999], 0.1F);
    }

    void deflate64IsNamedWithItsRemedy() {
        QVERIFY(writeZip({{"US.csv", std::string(500, '1')}}, path("set.zip")));
        // The method is at byte 8 of the local header, and at byte 10 of the central one. Deflate64 is
        // method 9.
        QByteArray bytes = readFileBytes(m_folder.filePath("set.zip"));
        bytes[8] = bytes[bytes.indexOf("PK\1\2") + 10] = 9;
        writeFile(m_folder.filePath("set.zip"), bytes);
        VERIFY_REFUSED(importScenarios(path("set.zip"), {}, {}), ErrorCode::UnsupportedFormat, "Deflate64",
                       "Extract All");
    }

    void twoFoldersOfAZipAreNotOneSet() {
        const std::string yields = "0.04,0.05\n0.04,0.03\n";
        QVERIFY(writeZip({{"base/UST_1y.csv", yields}, {"stress/UST_20y.csv", yields}}, path("two.zip")));
        VERIFY_REFUSED(importScenarios(path("two.zip"), {.step = 1}, {}), ErrorCode::AmbiguousLayout, "base/",
                       "stress/");
        QVERIFY(writeZip({{"base/UST_1y.csv", yields}, {"read me.txt", "Made in March"}}, path("one.zip")));
        QCOMPARE(importScenarios(path("one.zip"), {.step = 1}, {}).scenarioCount(), 2);
    }
};

QTEST_GUILESS_MAIN(XlsxTest)
#include "xlsx_test.moc"
