#include "core/io/reserves/contract_file.h"

#include "core/contracts/contract_toml.h"
#include "core/files/file_system.h"
#include "core/files/text_file.h"
#include "core/files/toml_table.h"
#include "core/io/reserves/mortality_file.h"
#include "core/io/tables/small_table.h"
#include "core/scenarios/simulation.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

class FilesInFolder : public ContractFiles {
public:
    FilesInFolder(std::filesystem::path folder, Notices& notices)
        : m_folder(std::move(folder)), m_notices(notices) {}

    Shared<MortalityTable> mortality(const std::string& file) const override {
        return readMortalityFile(m_folder / pathFromUtf8(file), m_notices);
    }
    std::vector<double> payments(const std::string& file) const override {
        return readPaymentsFile(m_folder / pathFromUtf8(file), m_notices);
    }

private:
    std::filesystem::path m_folder;
    Notices& m_notices;
};

std::vector<double> paymentsByYear(const SmallTable& table, Notices& notices) {
    const std::vector<size_t> named = table.columnsNamed({"year", "years", "t", "time"});
    const size_t yearColumn = named.size() == 1 ? named.front() : 0;
    if (!table.columnsNamed({"month", "months", "quarter", "quarters"}).empty())
        throw InputError(ErrorCode::InvalidTimeStep, table.place(),
                         "these payments are not by year. Add them up to one for each year end.");
    if (named.size() != 1 && !table.header().cells.empty())
        table.fail(
            ErrorCode::MissingColumn, table.header(), 0,
            R"(of two columns, one must be headed "Year". Keep the net payments, alone or beside their years.)");
    const auto couldBeThousands = [](const Row& row) {
        return row.at(1).size() >= 3 && row.at(1).find_first_not_of("0123456789") >= 3 &&
               (row.at(1).size() == 3 || row.at(1)[3] == '.');
    };
    if (named.empty() && table.isCommaDelimited() && std::ranges::all_of(table.rows(), couldBeThousands))
        table.fail(
            ErrorCode::AmbiguousNumber, table.rows().front(), 0,
            R"(this could be a year and a payment, or one figure with a comma between its thousands. Head the columns "Year,Payment", or remove the commas.)");
    std::map<int, double> byYear;
    for (const Row& row : table.rows()) {
        if (const double year = table.number(row, yearColumn); year < 1 || year > kMaxYears)
            table.fail(ErrorCode::OutOfRange, row, yearColumn,
                       fmt::format("{} is not a year from 1 to {}. Count them from the start, so that 1 is "
                                   "the first year end.",
                                   inQuotes(row.at(yearColumn)), kMaxYears));
        if (!byYear
                 .emplace(table.wholeNumber(row, yearColumn, 1, kMaxYears), table.number(row, 1 - yearColumn))
                 .second)
            table.fail(ErrorCode::Duplicate, row, yearColumn, "this year comes twice. Add its payments up.");
    }
    std::vector<double> payments;
    std::vector<int> unlisted;
    for (int year = 1; year <= byYear.rbegin()->first; ++year) {
        payments.push_back(byYear.contains(year) ? byYear.at(year) : 0);
        if (!byYear.contains(year))
            unlisted.push_back(year);
    }
    if (!unlisted.empty())
        notices.push_back(fmt::format("{} lists no payment in these years, so none is made: {}.",
                                      table.place(), joinFirstRanges(unlisted)));
    return payments;
}

std::vector<double> readPayments(const SmallTable& table, Notices& notices) {
    const bool oneRow = table.rows().size() == 1 && (table.header().cells.empty() || table.width() > 2);
    if (table.width() == 2 && oneRow)
        table.fail(
            ErrorCode::AmbiguousNumber, table.rows().front(), 0,
            R"(this could be a year and a payment, or the payments of two years. Head the columns "Year,Payment", or write one under the other.)");
    if (table.width() == 1 && !table.columnsNamed({"year", "years"}).empty() &&
        table.columnsNamed({"payment", "payments"}).empty())
        table.fail(ErrorCode::MissingColumn, table.header(), 0,
                   "these look like years, and there are no payments beside them. Add those.");
    if (table.width() == 2 && !oneRow)
        return paymentsByYear(table, notices);
    if (table.width() > 1 && !oneRow)
        throw InputError(
            ErrorCode::InvalidLayout, table.place(),
            fmt::format(
                "payments take one column, or two with their years, and this has {}. Keep the net payments.",
                table.width()));
    if (table.width() == 1 && !table.header().cells.empty())
        notices.push_back(
            fmt::format("{} in {} was taken for a heading.", inQuotes(table.header().at(0)), table.place()));
    std::vector<double> payments;
    for (int line = table.rows().front().line; const Row& row : table.rows()) {
        // A blank line is ambiguous: it may or may not stand for a year without a payment.
        if (row.line != line)
            throw InputError(ErrorCode::MissingValue, formatLocation(table.place(), line),
                             "this line is empty. Write 0 for a year without a payment, or remove it.");
        for (size_t column = 0; column < table.width(); ++column)
            payments.push_back(table.number(row, column));
        ++line;
    }
    return payments;
}

} // namespace

Contract loadContract(const std::string& nameOrFile, Notices& notices) {
    if (contains(presetContractNames(), nameOrFile))
        return presetContract(nameOrFile);
    const std::filesystem::path path = pathFromUtf8(nameOrFile);
    if (isMissing(path))
        throw InputError(ErrorCode::UnknownName, "contract",
                         fmt::format("\"{}\" is neither a preset nor a file. {}", nameOrFile,
                                     suggestName(nameOrFile, presetContractNames())));
    const FilesInFolder files(path.parent_path(), notices);
    return readContract(TomlTable::parse(readTextFile(path, kSettingsFileLimitMb, &notices), nameOrFile),
                        pathToUtf8(path.stem()), &files, notices);
}

std::vector<double> readPaymentsFile(const std::filesystem::path& path, Notices& notices) {
    return readSmallTable(path, readPayments, notices);
}

std::vector<double> parsePayments(const std::string& text, const std::string& place, Notices& notices) {
    return readPayments(SmallTable(openBytes(text, place), notices), notices);
}

} // namespace plumb
