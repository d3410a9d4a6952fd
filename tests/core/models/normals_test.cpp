#include "core/stats/summary.h"
#include "tests/support/checks.h"
#include "tests/support/shock_oracle.h"
#include "tests/support/targets.h"

#include <numeric>

using namespace plumb;

class NormalsTest : public QObject {
    Q_OBJECT

private slots:
    void wordsAreRandom123s_data() { addTargetRows(); }
    void wordsAreRandom123s() {
        QFETCH(qint64, target);
        const ScopedSimdTarget on(target);
        for (const NormalCounter counter : {NormalCounter{0, 0, 0, 0},
                                            {1, streamId("rates.long"), 1, 89},
                                            {~0ULL, ~0ULL, 0xFFFFFFE1U, ~0U}}) {
            std::array<std::array<std::uint32_t, 48>, 4> words{};
            drawWords(counter, 48, {words[0].data(), words[1].data(), words[2].data(), words[3].data()});
            for (std::uint32_t i = 0; i < 48; ++i)
                for (size_t word = 0; word < 4; ++word)
                    QCOMPARE(words.at(word).at(i),
                             oracleWords(counter.seed, counter.stream, counter.firstScenario + i,
                                         counter.draw)[word]);
        }
    }

    void shocksAreBoxMullerOfThoseWords_data() { addTargetRows(); }
    void shocksAreBoxMullerOfThoseWords() {
        QFETCH(qint64, target);
        const ScopedSimdTarget on(target);
        const Paths shocks = drawStream({.seed = 7, .id = streamId("a"), .firstScenario = 5}, 2000, 25, {});
        for (int month = 1; month <= 25; ++month)
            for (int i = 0; i < 2000; ++i)
                VERIFY_NEAR(shocks.row(month)[i], oracleShock(7, "a", 5 + i, month), 2e-6);
    }

    // Stored projects rely on it: XXH64 of "a" with seed 0 is a published test vector.
    void streamNamesHashAsXxh64() { QCOMPARE(streamId("a"), 0xD24EC4F1A98C6E5BULL); }

    void shocksAreStandardNormal() {
        const double n = 10'000.0 * 400;
        const Summary summary = summarizePooled(
            levels(share(drawStream({.seed = 1, .id = streamId("a")}, 10'000, 400, {})), {1, 400}), {});
        // Four standard errors of each.
        VERIFY_NEAR(summary[Summary::Mean], 0, 4 * std::sqrt(1 / n));
        VERIFY_NEAR(summary[Summary::Stdev], 1, 4 * std::sqrt(0.5 / n));
        VERIFY_NEAR(summary[Summary::Skew], 0, 4 * std::sqrt(6 / n));
        VERIFY_NEAR(summary[Summary::Kurtosis], 0, 4 * std::sqrt(24 / n));
        VERIFY_NEAR(summary[Summary::P1], -2.326348, 4 * std::sqrt(0.01 * 0.99 / n) / 0.026652);
    }

    void monthsAndStreamsAreUncorrelated() {
        const Paths a = drawStream({.seed = 1, .id = streamId("a")}, 100'000, 5, {});
        const Paths b = drawStream({.seed = 1, .id = streamId("b")}, 100'000, 1, {});
        for (const auto other : {a.at(2), a.at(3), a.at(4), a.at(5), b.at(1)})
            VERIFY_NEAR(std::inner_product(other.begin(), other.end(), a.row(1), 0.0) / 100'000, 0,
                        4 / std::sqrt(100'000));
    }
};

QTEST_GUILESS_MAIN(NormalsTest)
#include "normals_test.moc"
