// Runs the real programs in a temporary folder.
#pragma once

#include "tests/support/checks.h"

#include <QCryptographicHash>
#include <QDirIterator>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

namespace plumb {

class Workspace {
public:
    struct Outcome {
        int code;
        QString out;
        QString error;

        QJsonDocument json() const { return QJsonDocument::fromJson(out.toUtf8()); }
    };

    QString path(const QString& name = {}) const { return m_folder.filePath(name); }
    QString write(const QString& name, const QByteArray& bytes) const {
        QDir().mkpath(QFileInfo(path(name)).path());
        return writeFile(path(name), bytes);
    }
    QByteArray read(const QString& name) const { return readFileBytes(path(name)); }

    void start(QProcess& process, const QString& arguments, const QString& program = CLI_PROGRAM) const {
        process.setWorkingDirectory(m_folder.path());
        process.start(program, QProcess::splitCommand(arguments));
    }

    /// Runs the program to its end. The exit code is -1 if it crashed.
    Outcome call(const QString& arguments, const QString& program = CLI_PROGRAM) const {
        QProcess process;
        start(process, arguments, program);
        process.waitForFinished(-1);
        return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
                process.readAllStandardOutput(), process.readAllStandardError()};
    }

    /// Runs a command that sets a test up, and must succeed.
    Outcome prepare(const QString& arguments, const QString& program = CLI_PROGRAM) const {
        Outcome outcome = call(arguments, program);
        if (outcome.code != 0)
            qFatal("%s failed: %s", qPrintable(arguments), qPrintable(outcome.error));
        return outcome;
    }

    /// Returns a sorted list of every file and folder at any depth, with a hash of each file.
    QStringList snapshot() const {
        QStringList entries;
        for (QDirIterator entry(m_folder.path(), QDir::AllEntries | QDir::NoDotAndDotDot | QDir::Hidden,
                                QDirIterator::Subdirectories);
             entry.hasNext();) {
            const QString file = entry.next();
            entries << file + ' ' +
                           QCryptographicHash::hash(readFileBytes(file), QCryptographicHash::Md5).toHex();
        }
        entries.sort();
        return entries;
    }

    /// Turns a manifest into one of release 0.2 by removing the hashes of the files.
    void removeHashes(const QString& manifest) const {
        QJsonObject json = QJsonDocument::fromJson(read(manifest)).object();
        json.remove("files");
        write(manifest, QJsonDocument(json).toJson());
    }

private:
    QTemporaryDir m_folder;
};

} // namespace plumb
