// Times what a user does with a project of full-size releases, and prints seconds.
//
// With a project, it opens that in the real window and saves one decision, and prints the time of
// each. With a project, the selected candidate's source file and an output, it prints the time to
// export 1,000 of its scenarios.
#include "core/io/exports/scenario_export.h"
#include "tests/support/driver.h"

#include <QElapsedTimer>

#include <iostream>

using namespace plumb;

namespace {

double secondsFor(const std::function<void()>& work) {
    QElapsedTimer clock;
    clock.start();
    work();
    return static_cast<double>(clock.nsecsElapsed()) / 1e9;
}

bool timeOpenAndSave(const QString& project) {
    const QTemporaryDir settings;
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, settings.path());
    setUpApplication();
    // As at a launch, the project is opened before the event loop can start a run of the default candidate.
    MainWindow window;
    window.show();
    bool succeeded = true;
    const double opening = secondsFor([&] {
        succeeded = window.files().open(project) && QTest::qWaitForWindowExposed(&window) &&
                    QTest::qWaitFor([&] { return !window.isBusy(); });
    });
    Document& document = window.document();
    const auto result = document.resultOf(document.current().id);
    const Finding& finding = result->findings.front();
    document.recordDecision(
        {document.runToSign(result), finding.pack, finding.id, Ruling::Accepted, "It is close.", "Reviewer"});
    const double saving = secondsFor([&] { succeeded = window.files().save() && succeeded; });
    std::cout << opening << ' ' << saving << '\n';
    return succeeded;
}

void timeExport(const QString& project, const QString& source, const QString& output) {
    RunRequest request = chosenOrSelected(openProject(project.toStdString())).request;
    request.subset = Subset{1000, Picker::Wealth};
    Engine engine;
    Notices notices;
    std::cout << secondsFor([&] {
        exportScenarios(
            request, {.path = output.toStdString(), .layout = Layout::Naic, .source = source.toStdString()},
            engine, notices, {});
    }) << '\n';
}

} // namespace

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    const QStringList arguments = QApplication::arguments();
    if (arguments.size() == 4)
        timeExport(arguments[1], arguments[2], arguments[3]);
    return arguments.size() == 4 || timeOpenAndSave(arguments.value(1)) ? 0 : 1;
}
