// Provides the assertions and file functions that all tests share.
#pragma once

#include "core/text/input_error.h"

#include <QFile>
#include <QRegularExpression>
#include <QTest>

#include <cmath>
#include <functional>
#include <optional>

/// Verifies that |actual - expected| <= tolerance. NaN fails.
#define VERIFY_NEAR(actual, expected, tolerance)                                                             \
    do {                                                                                                     \
        const double got = (actual), wanted = (expected), allowed = (tolerance);                             \
        QVERIFY2(std::abs(got - wanted) <= allowed,                                                          \
                 qPrintable(QString::asprintf("%.10g is not within %.3g of %.10g", got, allowed, wanted)));  \
    } while (false)

/// Verifies that a QString, a std::string or a list of notices contains `part`.
#define VERIFY_CONTAINS(message, part)                                                                       \
    do {                                                                                                     \
        const QString textSeen = plumb::asText(message);                                                     \
        QVERIFY2(textSeen.contains(part), qPrintable("The text was: " + textSeen));                          \
    } while (false)

/// Verifies that the statement throws an InputError. The other arguments are a Refusal, or its code and
/// facts.
#define VERIFY_REFUSED(statement, ...)                                                                       \
    do {                                                                                                     \
        const QString mismatch = plumb::Refusal(__VA_ARGS__).mismatch(plumb::thrownBy([&] { statement; }));  \
        QVERIFY2(mismatch.isEmpty(), qPrintable(mismatch));                                                  \
    } while (false)

/// Verifies that the statement throws no InputError.
#define VERIFY_ACCEPTED(statement)                                                                           \
    do {                                                                                                     \
        const std::optional<plumb::InputError> thrown = plumb::thrownBy([&] { statement; });                 \
        QVERIFY2(!thrown, thrown ? thrown->what() : "");                                                     \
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

/// Runs the action, and returns the InputError that it throws, if any.
inline std::optional<InputError> thrownBy(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error;
    }
    return std::nullopt;
}

/// Returns the message of the InputError that the action throws, or "(not refused)".
inline QString refusal(const std::function<void()>& action) {
    const std::optional<InputError> error = thrownBy(action);
    return error ? error->what() : "(not refused)";
}

/// Describes an expected InputError by its code and the facts that its message must contain however it is
/// worded, such as a file, a line, a key or the offending value.
struct Refusal {
    Refusal() = default;
    template <class... Facts>
    explicit Refusal(ErrorCode expectedCode, const Facts&... expectedFacts)
        : code(expectedCode), facts{QString(expectedFacts)...} {}

    /// Returns how the error differs from the expected one, or "" if it matches. A fact matches only whole
    /// words and numbers, so "line 2" is not found in "line 25".
    QString mismatch(const std::optional<InputError>& error) const {
        if (!error)
            return "Nothing was refused.";
        const QString message = error->what();
        if (error->code() != code)
            return QString("The code is %1, not %2: %3").arg(int(error->code())).arg(int(code)).arg(message);
        for (const QString& fact : facts) {
            const QString before = fact.front().isLetterOrNumber() ? "\\b" : "";
            const QString after = fact.back().isLetterOrNumber() ? "\\b" : "";
            if (!message.contains(QRegularExpression(before + QRegularExpression::escape(fact) + after)))
                return '"' + fact + "\" is missing from: " + message;
        }
        return {};
    }

    ErrorCode code{};
    QStringList facts;
};

/// Returns the contents of the file, or nothing if it cannot be read.
inline QByteArray readFileBytes(const QString& file) {
    QFile in(file);
    return in.open(QIODevice::ReadOnly) ? in.readAll() : QByteArray();
}

/// Writes the file and returns its path. A failure aborts the test program.
inline QString writeFile(const QString& file, const QByteArray& bytes) {
    QFile out(file);
    if (!out.open(QIODevice::WriteOnly) || out.write(bytes) != bytes.size())
        qFatal("Cannot write %s", qPrintable(file));
    return file;
}

} // namespace plumb

Q_DECLARE_METATYPE(plumb::Refusal)
