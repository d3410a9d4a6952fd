#pragma once

#include "core/contracts/mortality.h"
#include "core/models/parameter.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace plumb {

class Projector;
struct ContractKind;

/// What every view of a contract's figures must say.
inline constexpr const char* kNobodysReserve =
    "These figures compare scenario sets. They are nobody's reserve.";

/// A simple policy that turns each scenario into one figure, of which higher is worse.
struct Contract {
    std::string name;
    /// The name of its kind, which is also that of its preset.
    std::string base;
    /// By keys such as "gmdb.age".
    Values values;
    /// The series that its account is invested in. Empty for a kind without one.
    std::string fund;
    Shared<MortalityTable> mortality;
    /// The user's own, at successive year ends, for a kind that takes them.
    std::vector<double> payments;

    const ContractKind& kind() const;
    bool operator==(const Contract&) const = default;
};

/// What a contract reads of the scenarios, and of its mortality table.
struct ContractNeeds {
    int years = 0;
    /// The months from one of its steps to the next.
    int step = 12;
    /// In years; 0 if it reads no yield.
    int longestYield = 0;
    /// Empty if it follows no life.
    std::optional<int> age;
};

struct ContractKind {
    std::string name;
    std::string title;
    /// What its figure is, as the end of a sentence, and what that is per.
    std::string figure;
    std::string basis;
    std::string hurtBy;
    std::vector<Parameter> parameters;
    /// The preset's.
    std::string mortality;
    std::string fund;
    bool takesPayments = false;
    /// The measures that it has beyond the usual.
    enum class Extra { None, GmdbFactors, PhaseOne } extra = Extra::None;
    /// Such a kind is projected with starting assets that match its reserve, and has the exclusion test.
    bool hasVm20Reserves = false;
    ContractNeeds (*needs)(const Contract&) = nullptr;
    std::unique_ptr<Projector> (*projector)(const Contract&) = nullptr;
};

const std::vector<ContractKind>& contractKinds();
std::vector<std::string> presetContractNames();
/// The name must be one of those.
Contract presetContract(const std::string& name);
std::vector<Contract> presetContracts();

/// Without the kind's name in front, as a contract's file has it.
std::string shortKeyOf(const Parameter& parameter);
/// Whether the parameter has any effect on this contract.
bool applies(const Parameter& parameter, const Contract& contract);
/// Throws InputError unless it can be projected on scenarios that hold what it needs.
void validate(const Contract& contract);
/// Text that is the same only for contracts that give the same figures.
std::string termsKeyOf(const Contract& contract);
/// "per 100 of face".
std::string basisOf(const Contract& contract);
/// What its figure is, in a sentence.
std::string describeFigure(const Contract& contract);

} // namespace plumb
