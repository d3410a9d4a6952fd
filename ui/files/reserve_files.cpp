#include "ui/files/reserve_files.h"

#include "core/contracts/contract_toml.h"
#include "core/io/reserves/contract_file.h"
#include "core/io/reserves/holdings_file.h"
#include "core/io/reserves/mortality_file.h"
#include "core/io/reserves/results_file.h"
#include "core/run/user_results.h"
#include "core/text/words.h"
#include "ui/document/qt_text.h"
#include "ui/files/progress_dialog.h"
#include "ui/widgets/dialogs.h"

#include <QApplication>
#include <QClipboard>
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

QString askForTable(QWidget* window, const QString& title) {
    return askOpenFileName(window, title, Document::tr("Tables (*.csv *.txt *.xlsx)"));
}

} // namespace

void addContract(Document& document, const QString& file, QWidget* window) {
    const QString title = Document::tr("Load Contract");
    editWithNotices(document, title, window, [&](RunRequest& request, Notices& notices) {
        const Contract contract = loadContract(file.toStdString(), notices);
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
    if (const QString file =
            askOpenFileName(window, title, Document::tr("Mortality tables (*.xml *.csv *.txt *.xlsx)"));
        !file.isEmpty())
        editWithNotices(document, title, window, [&](RunRequest& request, Notices& notices) {
            contractNamed(request, name).mortality = readMortalityFile(toPath(file), notices);
        });
}

void askAndLoadPayments(Document& document, const std::string& name, QWidget* window) {
    const QString title = Document::tr("Load Payments");
    if (const QString file = askForTable(window, title); !file.isEmpty())
        editWithNotices(document, title, window, [&](RunRequest& request, Notices& notices) {
            contractNamed(request, name).payments = readPaymentsFile(toPath(file), notices);
        });
}

void pastePayments(Document& document, const std::string& name, QWidget* window) {
    const std::string text = QApplication::clipboard()->text().toStdString();
    const QString title = Document::tr("Paste Payments");
    editWithNotices(document, title, window, [&](RunRequest& request, Notices& notices) {
        contractNamed(request, name).payments = parsePayments(text, "The clipboard", notices);
    });
}

void askAndAttachResults(Document& document, QWidget* window) {
    const QString title = Document::tr("Attach Results");
    const QString file = askForTable(window, title);
    if (file.isEmpty())
        return;
    editWithNotices(document, title, window, [&](RunRequest& request, Notices& notices) {
        RunRequest attached = request;
        const auto attach = [&](Engine& engine, const Job& job) {
            attachResults(attached, readResultsFile(toPath(file), notices), engine, job);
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
    if (const QString file = askForTable(window, title); !file.isEmpty())
        editWithNotices(document, title, window, [&](RunRequest& request, Notices& notices) {
            readHoldingsFile(toPath(file), ensureC1Inputs(request), notices);
        });
}

} // namespace plumb
