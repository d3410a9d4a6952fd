// Drags a slider of the real window, at 10,000 scenarios of 30 years. Prints the median time from a move to
// the repainted fan and verdicts, and the longest that the event loop was held, in seconds. Without
// arguments, it opens the window as at a first launch, and ends once the results are drawn.
#include "tests/support/driver.h"

#include <QElapsedTimer>
#include <QSlider>
#include <QThread>

#include <algorithm>
#include <iostream>

using namespace plumb;

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    Driver user;
    if (QApplication::arguments().size() != 3) {
        user.document().openExample();
        user.showView("compare-fans");
        return user.settle() && !user.window().grab().isNull() ? 0 : 1;
    }
    user.startWith(QApplication::arguments()[1], "2025-12-31");
    user.showView("fan");
    if (!user.settle())
        return 1;

    auto& slider = user.control<QSlider>(QApplication::arguments()[2]);
    std::vector<double> waits;
    double longestStall = 0;
    const auto timed = [&](const std::function<void()>& turn) {
        QElapsedTimer clock;
        clock.start();
        turn();
        longestStall = std::max(longestStall, static_cast<double>(clock.nsecsElapsed()) / 1e9);
    };
    const auto waitUntilDrawn = [&] {
        for (int quiet = 0; quiet < 3; quiet = user.window().isBusy() ? 0 : quiet + 1) {
            timed([] { QApplication::processEvents(); });
            if (user.window().isBusy())
                QThread::usleep(300);
        }
    };
    QTest::keyPress(&slider, Qt::Key_Right);
    waitUntilDrawn();
    for (int move = 0; move < 21; ++move) {
        QElapsedTimer clock;
        clock.start();
        timed([&] { slider.setValue(slider.value() + 1); });
        waitUntilDrawn();
        waits.push_back(static_cast<double>(clock.nsecsElapsed()) / 1e9);
    }
    timed([&] { QTest::keyRelease(&slider, Qt::Key_Right); });
    waitUntilDrawn();
    std::ranges::sort(waits);
    std::cout << waits[waits.size() / 2] << ' ' << longestStall << '\n';
}
