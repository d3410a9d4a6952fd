#include "ui/files/reserve_files.h"

#include "core/contracts/contract_toml.h"
#include "core/files/text_file.h"
#include "core/io/proposals/propose_mapping.h"
#include "core/io/reserves/reserve_files.h"
#include "core/io/tables/xlsx.h"
#include "core/run/user_results.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/files/progress_dialog.h"
#include "ui/files/table_dialog.h"
#include "ui/widgets/dialogs.h"

#include <QApplication>
#include <QClipboard>
#include <QLocale>
#include <QWidget>
#include <fmt/format.h>

#include <functional>

namespace plumb {

namespace {

using NoticingEdit = std::function<void(RunRequest&, Notices&)>;

/// Drops each unused item whose name the request now uses, and says so, since the list shows a name once.
template <class Item>
void dropReplaced(std::vector<Item>& unused, const RunRequest& request, Notices& notices) {
    std::erase_if(unused, [&](const Item& item) {
        const bool replaced = contains(request.contracts, item.name, &Contract::name) ||
                              contains(request.blocks, item.name, &ResultBlock::name);
        if (replaced)
            notices.push_back(
                fmt::format("This replaces the unticked item {}. Undo brings it back.", inQuotes(item.name)));
        return replaced;
    });
}

void editWithNotices(Document& document, const QString& what, QWidget* window, const NoticingEdit& change) {
    Notices notices;
    const bool done = runAndShowErrors(window, [&] {
        document.editWithUnused(what, [&](RunRequest& request, UnusedInputs& unused) {
            change(request, notices);
            dropReplaced(unused.contracts, request, notices);
            dropReplaced(unused.blocks, request, notices);
        });
    });
    if (done)
        showNotices(window, notices);
}

/// Asks for a file, and then for how to read it. Returns true if the user accepts what `reader` last read.
bool askForTable(QWidget* window, const QString& title, TableKind kind, const TableDialog::Reader& reader) {
    const QString filter = kind == TableKind::Mortality
                               ? Document::tr("Mortality tables (*.xml *.csv *.txt *.xlsx)")
                               : Document::tr("Tables (*.csv *.txt *.xlsx)");
    const std::filesystem::path path = toPath(askOpenFileName(window, title, filter));
    TableDialog::Source source{
        kind, {}, [&](const TableChoices& choices) { return proposeMapping(kind, path, choices); }};
    const auto listSheets = [&] {
        if (isZip(path))
            source.sheets = transformed(listWorksheets(ZipReader(path), pathToUtf8(path)), &Worksheet::name);
    };
    return !path.empty() && runAndShowErrors(window, listSheets) &&
           TableDialog(title, source, reader, window).exec() == QDialog::Accepted;
}

Table::Cell amountCell(double amount) {
    Table::Cell cell = numberCell(amount, Unit::Number, 2);
    cell.text = typeset(QLocale(QLocale::English).toString(amount, 'f', 2).toStdString());
    return cell;
}

/// Returns a reader that leaves the payments in `payments`.
TableDialog::Reader paymentsReader(const Document& document, std::vector<double>& payments) {
    return [&](const MappedTable& table, Notices& notices) {
        payments = readPayments(table, document.request().start().knownDate(), notices);
        Table shown = makeTable("Payments", "End of year", {"Payment"});
        for (const double payment : payments)
            shown.addRow(std::to_string(shown.rows.size() + 1)).push_back(amountCell(payment));
        return shown;
    };
}

} // namespace

void addContract(Document& document, const QString& file, QWidget* window) {
    const QString title = Document::tr("Load Contract");
    editWithNotices(document, title, window, [&](RunRequest& request, Notices& notices) {
        const Contract contract = loadContract(file.toStdString(), request.start().knownDate(), notices);
        if (!contains(request.contracts, contract.name, &Contract::name))
            return request.contracts.push_back(contract);
        notices.push_back(
            fmt::format("It takes the place of this candidate's contract {}.", inQuotes(contract.name)));
        contractNamed(request, contract.name) = contract;
    });
}

void askAndAddContract(Document& document, QWidget* window) {
    if (const QString file =
            askOpenFileName(window, Document::tr("Load Contract"), Document::tr("Contracts (*.toml)"));
        !file.isEmpty())
        addContract(document, file, window);
}

void askAndSaveContract(const Contract& contract, QWidget* window) {
    askAndSaveText(window, Document::tr("Save Contract"), toQString(contract.name),
                   Document::tr("Contracts (*.toml)"), contractToml(contract));
}

void askAndLoadMortality(Document& document, const std::string& name, QWidget* window) {
    const QString title = Document::tr("Load Mortality");
    Shared<MortalityTable> mortality;
    const auto read = [&](const MappedTable& table, Notices& notices) {
        mortality = readMortality(table, notices);
        Table shown = makeTable("Mortality rates", "Age", {"Probability of dying"});
        for (int age = mortality->firstAge; const double rate : mortality->rates)
            shown.addRow(std::to_string(age++)).push_back(numberCell(rate, Unit::Number, 6));
        return shown;
    };
    if (askForTable(window, title, TableKind::Mortality, read))
        editWithNotices(document, title, window, [&](RunRequest& request, Notices&) {
            contractNamed(request, name).mortality = mortality;
        });
}

void askAndLoadPayments(Document& document, const std::string& name, QWidget* window) {
    const QString title = Document::tr("Load Payments");
    if (std::vector<double> payments;
        askForTable(window, title, TableKind::Payments, paymentsReader(document, payments)))
        editWithNotices(document, title, window, [&](RunRequest& request, Notices&) {
            contractNamed(request, name).payments = payments;
        });
}

void pastePayments(Document& document, const std::string& name, QWidget* window) {
    const TableFile pasted = textInMemory(QApplication::clipboard()->text().toStdString(), "the pasted text");
    const auto map = [&](const TableChoices& choices) {
        return proposeMapping(TableKind::Payments, pasted, choices);
    };
    const QString title = Document::tr("Paste Payments");
    if (std::vector<double> payments;
        TableDialog(title, {TableKind::Payments, {}, map}, paymentsReader(document, payments), window)
            .exec() == QDialog::Accepted)
        editWithNotices(document, title, window, [&](RunRequest& request, Notices&) {
            contractNamed(request, name).payments = payments;
        });
}

void askAndAttachResults(Document& document, QWidget* window) {
    const QString title = Document::tr("Attach Results");
    std::vector<ResultBlock> blocks;
    const auto read = [&](const MappedTable& table, Notices& notices) {
        constexpr size_t kMaxScenariosShown = 100;
        blocks = readResults(table, notices);
        const std::vector<int>& numbers = blocks.front().results->numbers;
        notices.insert(notices.begin(),
                       fmt::format("Scenarios with results: {}.", formatCount(std::ssize(numbers))));
        Table shown = makeTable("Results", "Scenario", transformed(blocks, &ResultBlock::name));
        for (size_t i = 0; i < std::min(kMaxScenariosShown, numbers.size()); ++i) {
            auto& row = shown.addRow(std::to_string(numbers[i]));
            for (const ResultBlock& block : blocks)
                row.push_back(amountCell(block.results->values[i]));
        }
        return shown;
    };
    if (!askForTable(window, title, TableKind::Results, read))
        return;
    editWithNotices(document, title, window, [&](RunRequest& request, Notices& notices) {
        RunRequest attached = request;
        const auto attach = [&](Engine& engine, const Job& job) {
            std::ranges::move(attachResults(attached, blocks, engine, job), std::back_inserter(notices));
        };
        if (!runWithProgress(window, title, attach))
            return notices.clear();
        for (const ResultBlock& earlier : request.blocks)
            if (!contains(attached.blocks, earlier))
                notices.push_back(fmt::format("They take the place of the results {} from {}.",
                                              inQuotes(earlier.name), earlier.source));
        request = std::move(attached);
    });
}

void askAndLoadHoldings(Document& document, QWidget* window) {
    const QString title = Document::tr("Load Holdings");
    C1Inputs inputs = document.request().c1.value_or(defaultC1Inputs());
    const auto read = [&](const MappedTable& table, Notices& notices) {
        readHoldings(table, inputs, notices);
        Table shown = makeTable("Holdings", "Designation", {"Amount", "Issuers"});
        for (const Holding& holding : inputs.holdings) {
            auto& row = shown.addRow(holding.designation);
            row.push_back(amountCell(holding.amount));
            row.push_back(numberCell(holding.issuers > 0 ? holding.issuers : kUndefined, Unit::Number, 0));
        }
        auto& total = shown.addRow("Total");
        total.push_back(amountCell(totalAmount(inputs.holdings)));
        total.push_back(numberCell(inputs.issuers > 0 ? inputs.issuers : kUndefined, Unit::Number, 0));
        return shown;
    };
    if (askForTable(window, title, TableKind::Holdings, read))
        editWithNotices(document, title, window, [&](RunRequest& request, Notices&) { request.c1 = inputs; });
}

} // namespace plumb
