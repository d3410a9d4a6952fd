// Reads exported files with independent programs: pdftotext and unzip.
#pragma once

#include "tests/support/checks.h"

#include <QProcess>
#include <QString>
#include <QTemporaryDir>

namespace plumb {

/// Returns the output of a shell command that is run beside a copy of the file, named "file".
inline QString runCommandOnFile(const QString& file, const QString& command) {
    const QTemporaryDir folder;
    QFile::copy(file, folder.filePath("file"));
    // Wine starts a program of Linux, but can neither wait for it nor read from it.
    QProcess shell;
    shell.setProgram(QFile::exists("Z:/bin/sh") ? "Z:/bin/sh" : "/bin/sh");
    shell.setArguments({"-c", command + " >printing; mv printing printed"});
    shell.setWorkingDirectory(folder.path());
    shell.startDetached();
    if (!QTest::qWaitFor([&] { return QFile::exists(folder.filePath("printed")); }, 120'000))
        qFatal("No answer from %s", qPrintable(command));
    return readFileBytes(folder.filePath("printed"));
}

/// Returns the text of a PDF. Each page ends with a form feed.
inline QString extractPdfText(const QString& file) {
    return runCommandOnFile(file, "pdftotext -layout file -");
}

inline QString extractZipText(const QString& file, const QString& pattern) {
    return runCommandOnFile(file, "unzip -p file '" + pattern + "'");
}

inline QString listZipEntries(const QString& file) {
    return runCommandOnFile(file, "unzip -l file");
}

} // namespace plumb
