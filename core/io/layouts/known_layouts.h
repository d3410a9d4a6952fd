// Recognizes the layouts that publishers use by their signatures. Each layout has one file and one list
// entry.
#pragma once

#include "core/io/layouts/mapping.h"
#include "core/io/tables/mapped_table.h"

namespace plumb {

/// A layout of curves or mortality rates.
struct TableLayout {
    TableKind kind;
    /// If the rows have the layout's signature, rewrites their headings in Plumbline's terms and makes the
    /// choices that the layout settles. Throws InputError for the publisher's other downloads.
    void (*recognize)(MappedTable&, TableChoices&);
    /// Converts the publisher's XML, if it has any, to rows. Throws InputError.
    std::vector<Row> (*readXml)(const std::string& text, const std::string& place) = nullptr;
};

void recognizeTreasury(MappedTable& table, TableChoices& choices);
void recognizeFred(MappedTable& table, TableChoices& choices);
void recognizeH15(MappedTable& table, TableChoices& choices);
void recognizeFittedCurve(MappedTable& table, TableChoices& choices);
void recognizeSoa(MappedTable& file, TableChoices& choices);
std::vector<Row> readTreasuryXml(const std::string& text, const std::string& place);
std::vector<Row> readXtbml(const std::string& text, const std::string& place);
// These return the mapping of a table of scenarios, or nothing if its header lacks the signature.
std::optional<Mapping> recognizeNaicTable(const TableHead& head);
std::optional<Mapping> recognizePlainTable(const TableHead& head);
std::optional<Mapping> recognizeAcademyRates(const TableHead& head);

inline constexpr std::array kTableLayouts{TableLayout{TableKind::Curves, recognizeTreasury, readTreasuryXml},
                                          TableLayout{TableKind::Curves, recognizeFred},
                                          TableLayout{TableKind::Curves, recognizeH15},
                                          TableLayout{TableKind::Curves, recognizeFittedCurve},
                                          TableLayout{TableKind::Mortality, recognizeSoa, readXtbml}};
inline constexpr std::array kScenarioLayouts{recognizeNaicTable, recognizePlainTable, recognizeAcademyRates};

/// In the first rows, replaces each cell that matches the pattern by its first group and `unit`. Returns
/// whether any did.
bool renameTenors(MappedTable& table, const char* pattern, const char* unit);
/// Throws InputError if a cell in the first rows matches the pattern and none is the 1Y. `rates` says what
/// they then are.
void refuseRates(const MappedTable& table, const char* pattern, const char* rates);

} // namespace plumb
