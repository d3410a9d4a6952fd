#pragma once

#include "core/text/input_error.h"

#include <QFile>
#include <QTest>

#include <cmath>
#include <functional>

/// Fails on NaN too.
#define VERIFY_NEAR(actual, expected, tolerance)                                                             \
    do {                                                                                                     \
        const double got = (actual), wanted = (expected), allowed = (tolerance);                             \
        QVERIFY2(std::abs(got - wanted) <= allowed,                                                          \
                 qPrintable(QString::asprintf("%.10g is not within %.3g of %.10g", got, allowed, wanted)));  \
    } while (false)

#define VERIFY_SAYS(message, part)                                                                           \
    do {                                                                                                     \
        const QString textSeen = plumb::asText(message);                                                     \
        QVERIFY2(textSeen.contains(part), qPrintable("The text was: " + textSeen));                          \
    } while (false)

namespace plumb {

inline QString asText(const QString& text) {
    return text;
}

inline QString asText(const std::string& text) {
    return QString::fromStdString(text);
}

inline QString asText(const Notices& notices) {
    QString text;
    for (const std::string& notice : notices)
        text += asText(notice) + '\n';
    return text;
}

/// The message with which an action is refused.
inline QString refusal(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "(not refused)";
}

inline QByteArray bytesOf(const QString& file) {
    QFile in(file);
    return in.open(QIODevice::ReadOnly) ? in.readAll() : QByteArray();
}

inline QString writeFile(const QString& file, const QByteArray& bytes) {
    QFile out(file);
    if (!out.open(QIODevice::WriteOnly) || out.write(bytes) != bytes.size())
        qFatal("Cannot write %s", qPrintable(file));
    return file;
}

} // namespace plumb
