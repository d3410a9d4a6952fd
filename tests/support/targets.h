// Runs tests on each SIMD instruction set (Highway target).
#pragma once

#include <QTest>
#include <hwy/targets.h>

namespace plumb {

/// Returns the Highway targets that are compiled in and that this machine supports.
inline std::vector<std::int64_t> runnableTargets() {
    static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
    return targets;
}

/// Adds a row of test data for each runnable target, in a column named "target".
inline void addTargetRows() {
    QTest::addColumn<qint64>("target");
    for (const std::int64_t target : runnableTargets())
        QTest::newRow(hwy::TargetName(target)) << qint64{target};
}

/// Makes every kernel run on one target during the lifetime of this object.
class ScopedSimdTarget {
public:
    explicit ScopedSimdTarget(std::int64_t target) { choose(target); }
    ~ScopedSimdTarget() { choose(0); }
    ScopedSimdTarget(const ScopedSimdTarget&) = delete;
    ScopedSimdTarget& operator=(const ScopedSimdTarget&) = delete;

private:
    static void choose(std::int64_t target) {
        hwy::SetSupportedTargetsForTest(target);
        hwy::GetChosenTarget().Update(hwy::SupportedTargets());
    }
};

} // namespace plumb
