// Works the real window, at 10,000 scenarios of 30 years, and prints seconds.
//
// With a preset and a parameter's key, it drags that slider. It prints the median times from a move to the
// first repainted fan, and to the repainted fan and verdicts of all the scenarios, and then the longest that
// the event loop was held. Without arguments, it opens the window as at a first launch, and prints the
// monotonic clock at the first painted fan. It ends once all the results are drawn.
#include "tests/support/driver.h"
#include "ui/charts/xy_chart.h"

#include <QSlider>
#include <QThread>

#include <algorithm>
#include <chrono>
#include <iostream>

using namespace plumb;

namespace {

double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// Notes when a chart's plot is painted.
class PaintWatch : public QObject {
public:
    PaintWatch() { qApp->installEventFilter(this); }

    /// Handles events until one has been.
    void waitForPaint(const std::function<void()>& turn) {
        m_painted = false;
        while (!m_painted)
            turn();
    }

private:
    bool eventFilter(QObject* watched, QEvent* event) override {
        m_painted = m_painted ||
                    (event->type() == QEvent::Paint && qobject_cast<XyChart*>(watched->parent()) != nullptr);
        return false;
    }

    bool m_painted = false;
};

double medianOf(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

void timeFirstLaunch() {
    const QTemporaryDir settings;
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, settings.path());
    setUpApplication();
    MainWindow window(Document::InitialProject::Example);
    window.restoreLayout();
    window.show();
    const auto turn = [] { QApplication::processEvents(QEventLoop::WaitForMoreEvents); };
    PaintWatch().waitForPaint(turn);
    std::cout << std::fixed << now() << '\n';
    while (window.isBusy())
        turn();
    window.grab();
}

bool timeDrag(const QString& preset, const QString& key) {
    Driver user;
    user.startWith(preset, "2025-12-31");
    user.showView("fan");
    if (!user.settle())
        return false;

    double longestStall = 0;
    const auto timed = [&](const std::function<void()>& work) {
        const double start = now();
        work();
        longestStall = std::max(longestStall, now() - start);
    };
    const auto turn = [&] {
        if (user.window().isBusy())
            QThread::usleep(200);
        timed([] { QApplication::processEvents(); });
    };
    const auto waitUntilDrawn = [&] {
        for (int quiet = 0; quiet < 3; quiet = user.window().isBusy() ? 0 : quiet + 1)
            turn();
    };
    auto& slider = user.control<QSlider>(key);
    QTest::keyPress(&slider, Qt::Key_Right);
    waitUntilDrawn();
    PaintWatch watch;
    std::vector<double> firstWaits, wholeWaits;
    for (int move = 0; move < 21; ++move) {
        const double start = now();
        timed([&] { slider.setValue(slider.value() + 1); });
        watch.waitForPaint(turn);
        firstWaits.push_back(now() - start);
        waitUntilDrawn();
        wholeWaits.push_back(now() - start);
    }
    std::cout << medianOf(firstWaits) << ' ' << medianOf(wholeWaits) << ' ' << longestStall << '\n';
    return true;
}

} // namespace

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    const QStringList arguments = QApplication::arguments();
    if (arguments.size() == 3)
        return timeDrag(arguments[1], arguments[2]) ? 0 : 1;
    timeFirstLaunch();
    return 0;
}
