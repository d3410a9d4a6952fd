#include "core/compute/parallel.h"
#include "core/io/results/result_json.h"
#include "tests/support/checks.h"
#include "tests/support/requests.h"
#include "ui/document/runner.h"

#include <random>

using namespace plumb;

class WorkerTest : public QObject {
    Q_OBJECT

    // The thread sanitizer cannot see the locks inside oneTBB, so the engine keeps to the worker's thread.
    ThreadLimit m_oneThread{1};

private slots:
    void onlyTheNewestTaskIsHeardOf() {
        EngineThread thread;
        Worker worker(thread);
        std::vector<int> heard;
        for (int task = 1; task <= 50; ++task)
            worker.start(
                [task, &heard](Engine&, const Job&) { return [task, &heard] { heard.push_back(task); }; });
        QTRY_VERIFY(!worker.isBusy());
        QCOMPARE(heard, std::vector{50});
    }

    void anIdleThreadAlwaysEnds() {
        constexpr int kThreads = 500;
        int answered = 0;
        for (int round = 0; round < kThreads; ++round) {
            EngineThread thread;
            Worker worker(thread);
            worker.start([&answered](Engine&, const Job&) { return [&answered] { ++answered; }; });
            while (worker.isBusy())
                QCoreApplication::processEvents();
            QTest::qSleep(1);
        }
        QCOMPARE(answered, kThreads);
    }

    void urgentWorkInterruptsOtherWorkWhichStartsAgain() {
        EngineThread thread;
        Worker patient(thread), urgent(thread, true);
        std::atomic<int> starts = 0;
        std::string order;
        patient.start([&](Engine&, const Job& job) {
            ++starts;
            while (starts.load() == 1)
                job.throwIfCanceled();
            return [&] { order += "patient"; };
        });
        QTRY_COMPARE(starts.load(), 1);
        urgent.start([&](Engine&, const Job&) { return [&] { order += "urgent, "; }; });
        QTRY_VERIFY(!thread.isBusy());
        QCOMPARE(order, "urgent, patient");
    }

    void editsDragsAndCancelsEndOnTheLastEdit() {
        EngineThread thread;
        Document document;
        document.edit("Size", [](RunRequest& request) { request = academyRequest(300, 24); });
        Runner runner(document, thread);
        runner.setScreen([] { return OnScreen{.series = {"ust_20y"}}; });
        std::mt19937 random(2008);
        for (int edit = 0; edit < 200; ++edit) {
            document.setDragging(random() % 2 == 0);
            document.edit("Edit", [&](RunRequest& request) {
                request.simulation().parameters["rates.tau1"] = 0.03 + edit * 1e-4;
            });
            if (random() % 5 == 0)
                runner.cancel();
            QTest::qWait(static_cast<int>(random() % 8));
        }
        document.setDragging(false);
        runner.runAgain();
        QTRY_VERIFY_WITH_TIMEOUT(!thread.isBusy(), 60'000);
        QCOMPARE(resultJson(*document.resultOf(document.current().id)),
                 resultJson(Engine().run(document.request())));
    }
};

QTEST_GUILESS_MAIN(WorkerTest)
#include "worker_test.moc"
