// Writes made-up files in the layout of the NAIC's monthly release, whose every cell follows from a formula.
#pragma once

#include <QByteArrayList>

#include <map>

namespace plumb {

/// The Treasury's par yields of 2025-12-31 and 2025-09-30, in basis points by years.
inline const std::map<double, int> kDecemberCurve{{0.25, 367}, {0.5, 359}, {1, 348},  {2, 347},  {3, 355},
                                                  {5, 373},    {7, 394},   {10, 418}, {20, 479}, {30, 484}};
inline const std::map<double, int> kSeptemberCurve{{0.25, 402}, {0.5, 383}, {1, 368},  {2, 360},  {3, 361},
                                                   {5, 374},    {7, 393},   {10, 416}, {20, 471}, {30, 473}};

inline QByteArrayList naicHeadings() {
    QByteArrayList headings{"Scen", "TIME"};
    for (const char* kind : {"Spot", "Coupon"})
        for (int tenor = -2; tenor <= 30; ++tenor)
            headings << "US Treasury " +
                            (tenor > 0 ? QByteArray::number(tenor) + " Year"
                                       : QByteArray::number(std::max(1, 6 + 3 * tenor)) + " Month") +
                            " Yield - " + kind;
    for (const QByteArray fund :
         {"Int Govt Bonds", "Long Inv Corp Bonds", "Money Market", "Short Govt Bonds", "Long Govt Bonds",
          "Short Inv Corp Bonds", "High Yield Corp Bonds", "Int Inv Corp Bonds", "Large Cap", "Small Cap",
          "Aggressive US Equity", "Mid Cap", "Aggressive Foreign Equity", "International Diversified Equity",
          "Aggressive Equity", "Diversified Fixed Income", "Diversified Balanced Allocation"})
        headings << fund + (fund == "Money Market" || fund == "Short Inv Corp Bonds" ? " Price " : " Price")
                 << fund + " Income";
    return headings;
}

struct MadeUpRelease {
    int scenarios = 20;
    int months = 24;
    std::map<double, int> curve = kDecemberCurve;
    /// If true, scenarios 1 and 2 share their rates, as do 3 and 4, and so on.
    bool isPaired = false;

    /// Returns the cell of a column from 2 to 101, in millionths.
    int millionths(int scenario, int month, int column) const {
        if (column >= 68)
            return month == 0        ? 0
                   : column % 2 == 1 ? 1000 + column + month
                                     : (scenario * 7919 + month * 104729 + column * 31) % 20011 - 10000;
        const int tenor = (column - 2) % 33 - 2;
        const int start = 100 * curve.lower_bound(tenor > 0    ? tenor
                                                  : tenor == 0 ? 0.5
                                                               : 0.25)
                                    ->second -
                          (column < 35 ? 300 : 0);
        return start +
               (month == 0
                    ? 0
                    : ((isPaired ? (scenario + 1) / 2 : scenario) * 613 + month * 97 + column) % 20011 -
                          10000);
    }

    QByteArray line(int scenario, int month) const {
        QByteArray text = QByteArray::number(scenario) + ',' + QByteArray::number(month);
        for (int column = 2; column < 102; ++column) {
            const int value = millionths(scenario, month, column);
            text += (value < 0 ? ",-0." : ",0.") + QByteArray::number(std::abs(value)).rightJustified(6, '0');
        }
        return text + "\r\n";
    }

    /// Returns the header and the lines of these scenarios, or of all of them.
    QByteArray text(const QList<int>& only = {}) const {
        QByteArray all = naicHeadings().join(',') + "\r\n";
        for (int i = 0; i < (only.isEmpty() ? scenarios : only.size()); ++i)
            for (int month = 0; month <= months; ++month)
                all += line(only.value(i, i + 1), month);
        return all;
    }
};

} // namespace plumb
