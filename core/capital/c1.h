// Computes C-1 (asset default) capital for bonds, by the NAIC's published factors and by simulation.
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
    /// The name of an entry of kDesignations, such as "2.B".
    std::string designation;
    double amount = 0;
    /// The number of distinct issuers, or 0 if they were not counted.
    int issuers = 0;

    bool operator==(const Holding&) const = default;
};

/// Everything that the C-1 results depend on. They do not depend on any economic scenario.
struct C1Inputs {
    /// The simulation's parameters, by keys such as "c1.recovery".
    Values method;
    /// At most one holding for each designation, in the order of kDesignations.
    std::vector<Holding> holdings;
    /// The name of the file that the holdings were read from.
    std::string source;
    /// The number of distinct issuers in the portfolio, excluding exempt bonds, or 0 if they were not
    /// counted. An issuer may appear in several holdings.
    int issuers = 0;

    bool operator==(const C1Inputs&) const = default;
};

/// Returns the declarations of the parameters in `C1Inputs::method`.
const std::vector<Parameter>& c1Parameters();
C1Inputs defaultC1Inputs();
/// Throws InputError if a parameter, a designation, an amount or a number of issuers is invalid.
void validate(const C1Inputs& inputs);

/// Returns the holdings or, if there are none, an example portfolio: an amount of 100 in designation 2.B.
std::vector<Holding> holdingsOrExample(const C1Inputs& inputs);

double totalAmount(std::span<const Holding> holdings);

struct C1Result {
    /// The simulated factors, as fractions of the amount held, for the first 19 entries of kDesignations.
    std::vector<double> factors;
    /// The capital for `holdingsOrExample` if it were spread over 50, 100, 200, 400, 800 or 1,600 issuers.
    std::map<int, double> byIssuers;
    /// The capital with each holding's own issuer count (at least 1), or NaN if `C1Inputs::issuers` is 0.
    double joint = kUndefined;
};

/// Simulates defaults to find the factors and the portfolio's capital. `inputs` must have passed `validate`.
C1Result simulateC1(const C1Inputs& inputs, const Job& job);

/// The total amount of some holdings, and their charge by the published and by the simulated factors.
struct C1Charge {
    double amount = 0;
    double published = 0;
    double simulated = 0;
};

/// Sums amount × factor over the holdings. NAIC 6 and exempt bonds use their published factor in both sums.
C1Charge sumC1Charges(std::span<const Holding> holdings, const C1Result& result);

} // namespace plumb
