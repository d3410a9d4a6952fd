#pragma once

#include <QTest>
#include <hwy/targets.h>

namespace plumb {

/// The Highway targets that are compiled in and that this machine runs.
inline std::vector<std::int64_t> runnableTargets() {
    static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
    return targets;
}

/// A row of test data for each, in a column named "target".
inline void addTargetRows() {
    QTest::addColumn<qint64>("target");
    for (const std::int64_t target : runnableTargets())
        QTest::newRow(hwy::TargetName(target)) << qint64{target};
}

/// Makes every kernel run on one target for as long as it lives.
class OnTarget {
public:
    explicit OnTarget(std::int64_t target) { choose(target); }
    ~OnTarget() { choose(0); }
    OnTarget(const OnTarget&) = delete;
    OnTarget& operator=(const OnTarget&) = delete;

private:
    static void choose(std::int64_t target) {
        hwy::SetSupportedTargetsForTest(target);
        hwy::GetChosenTarget().Update(hwy::SupportedTargets());
    }
};

} // namespace plumb
