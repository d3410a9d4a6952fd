#pragma once

#include "core/compute/job.h"
#include "core/models/parameter.h"

#include <map>
#include <span>
#include <string>
#include <vector>

namespace plumb {

/// A user's bonds of one designation.
struct Holding {
    /// As in kDesignations.
    std::string designation;
    double amount = 0;
    /// 0 if they were not counted.
    int issuers = 0;

    bool operator==(const Holding&) const = default;
};

/// All that the C-1 figures depend on. No scenario is among it.
struct C1Inputs {
    /// By keys such as "c1.recovery".
    Values method;
    /// In the order of their designations, each once.
    std::vector<Holding> holdings;
    /// The name of their file.
    std::string source;
    /// Of the whole portfolio, without the exempt bonds; 0 if they were not counted. An issuer may be in
    /// several holdings.
    int issuers = 0;

    bool operator==(const C1Inputs&) const = default;
};

const std::vector<Parameter>& c1Parameters();
/// The usual method, and no holdings.
C1Inputs usualC1Inputs();
/// Throws InputError.
void validate(const C1Inputs& inputs);

/// Without holdings, 100 of 2.B.
std::vector<Holding> holdingsOrExample(const C1Inputs& inputs);

struct C1Figures {
    /// For each simulated designation, as a share of the amount.
    std::vector<double> factors;
    /// The capital for `holdingsOrExample`, when spread over each number of issuers.
    std::map<int, double> byIssuers;
    /// For the holdings together, with their own issuers. Undefined without those.
    double joint = kUndefined;
};

C1Figures c1FiguresOf(const C1Inputs& inputs, const Job& job);

/// The charge on one holding or on all, by the published factors and by the simulated ones.
struct C1Charge {
    double amount = 0;
    double published = 0;
    double simulated = 0;
};

/// NAIC 6 and exempt bonds keep their published factor in both.
C1Charge chargeOn(std::span<const Holding> holdings, const C1Figures& figures);

} // namespace plumb
