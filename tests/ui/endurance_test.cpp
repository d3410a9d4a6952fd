#include "core/io/results/result_json.h"
#include "tests/support/checks.h"
#include "tests/support/driver.h"
#include "ui/editors/input_panel.h"
#include "ui/window/manual.h"

#include <QAbstractSpinBox>
#include <QCheckBox>
#include <QListWidget>
#include <QSlider>
#include <QTextBrowser>
#include <malloc.h>

#include <algorithm>
#include <random>

using namespace plumb;

namespace {

/// Under a sanitizer, which has its own allocator and its own check for leaks, this is 0.
double heapInUse() {
#ifdef _WIN32
    size_t bytes = 0;
    for (_HEAPINFO block{}; _heapwalk(&block) == _HEAPOK;)
        bytes += block._useflag == _USEDENTRY ? block._size : 0;
    return static_cast<double>(bytes);
#else
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd);
#endif
}

void actAtRandom(Driver& user, std::mt19937& random) {
    const auto below = [&](size_t count) { return random() % count; };
    const auto sliders = user.window().findChild<InputPanel*>()->findChildren<QSlider*>();
    QSlider& slider = *sliders.at(static_cast<qsizetype>(below(static_cast<size_t>(sliders.size()))));
    const auto& views = user.window().views().views();
    switch (below(10)) {
    case 0:
    case 1:
        QTest::keyClick(&slider, below(2) == 0 ? Qt::Key_Left : Qt::Key_Right);
        break;
    case 2:
        user.type("Seed", QString::number(below(100)));
        break;
    case 3:
        user.type("Scenarios", std::array{"64", "200", "0", "many"}.at(below(4)));
        break;
    case 4:
        user.window().runner().cancel();
        break;
    case 5:
        user.press("Ctrl+Z");
        break;
    case 6:
        user.press("Ctrl+Y");
        break;
    case 7:
        user.document().select(static_cast<int>(below(user.document().entries().size())));
        break;
    default:
        user.showView(views.at(below(views.size()))->objectName());
    }
    QTest::qWait(static_cast<int>(below(20)));
}

} // namespace

class EnduranceTest : public QObject {
    Q_OBJECT

private slots:
    void fiveHundredRandomActionsEndOnTheResultOfAFreshRun() {
        Driver user;
        user.startWith("airg", "2020-12-31", "200");
        user.type("Years", "10");
        addCalibration(user.document(), "three-factor-2026", &user.window());
        user.useMigration();
        user.visitEveryView();
        std::mt19937 random(2008);
        std::vector<double> heap;
        for (int round = 0; round < 5; ++round) {
            for (int action = 0; action < 100; ++action)
                actAtRandom(user, random);
            user.type("Seed", QString::number(100 + round));
            QVERIFY(user.settle());
            QCOMPARE(resultJson(*user.result()), resultJson(Engine().run(user.document().request())));

            // What is kept on purpose, and within a budget, is not growth. F5 empties the caches.
            user.document().undoStack().clear();
            user.document().clearPastRuns();

            // A hidden page keeps what it last drew, so every page draws the same candidate first.
            user.document().select(0);
            QVERIFY(user.settle());
            user.visitEveryView();
            user.showView("overview");
            user.press("F5");
            QVERIFY(user.settle());
            QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
            heap.push_back(heapInUse());
        }
        qInfo("Heap after each 100 actions: %.1f %.1f %.1f %.1f %.1f MB", heap[0] / 1e6, heap[1] / 1e6,
              heap[2] / 1e6, heap[3] / 1e6, heap[4] / 1e6);

        QVERIFY(heap[4] <= 1.15 * std::max(heap[0], heap[1]));
    }

    void everyFieldHasHelp() {
        Driver user;
        user.startWithMigration("2020-12-31", "64");
        user.find<QAction>("add airg").trigger();
        user.visitEveryView();
        QStringList missing;
        for (QWidget* widget : user.window().findChildren<QWidget*>()) {
            const auto is = [&](const char* kind) { return widget->inherits(kind); };
            bool helped = !std::ranges::any_of(
                std::array{"QLineEdit", "QComboBox", "QCheckBox", "QSlider", "QAbstractSpinBox"}, is);
            for (const QWidget* holder = widget; holder != nullptr; holder = holder->parentWidget())
                helped = helped || !holder->toolTip().isEmpty();
            if (!helped)
                missing << widget->objectName() + '/' + widget->accessibleName();
        }
        missing.removeDuplicates();
        QVERIFY2(missing.isEmpty(), qPrintable(missing.join(", ")));
    }

    void helpOpensEveryPageOfTheManual() {
        Driver user;
        user.press("F1");
        auto* manual = user.window().findChild<Manual*>();
        QVERIFY(manual != nullptr && manual->isVisible());
        auto* pages = manual->findChild<QListWidget*>();
        QCOMPARE(pages->count(), QDir(":/manual").entryList().size());
        for (int page = 0; page < pages->count(); ++page) {
            pages->setCurrentRow(page);
            QVERIFY(manual->findChild<QTextBrowser*>()->toPlainText().startsWith(pages->item(page)->text()));
        }
    }
};

QTEST_MAIN(EnduranceTest)
#include "endurance_test.moc"
