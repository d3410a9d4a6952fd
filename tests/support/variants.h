// Rewrites a CSV table in the encodings and dialects that people and spreadsheets really save.
#pragma once

#include <QMap>
#include <QRegularExpression>
#include <QStringEncoder>

namespace plumb {

/// Returns the variants of a clean, comma-separated table, each under a descriptive name.
inline QMap<QString, QByteArray> csvVariants(const QByteArray& clean) {
    const QString text = QString::fromUtf8(clean).remove('\r');
    const auto replaced = [&](const char* pattern, const char* with) {
        return QString(text).replace(QRegularExpression(pattern), with);
    };
    const QString semicolons = replaced(R"(,(?=([^"\n]*"[^"\n]*")*[^"\n]*\n))", ";");
    return {{"clean", clean},
            {"byte-order mark", "\xEF\xBB\xBF" + clean},
            {"UTF-16", QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(
                           QString(semicolons).replace(';', '\t'))},
            {"code page and title", "R\xE9sum\xE9 of the yields\n\n" + clean},
            {"Windows lines", replaced("\n", "\r\n").toUtf8()},
            {"old Mac lines", replaced("\n", "\r").toUtf8()},
            {"blank rows", replaced("\n", "\n,,\n\n").toUtf8()},
            {"trailing commas", replaced("\n", ",,\n").toUtf8()},
            {"no last line break", text.trimmed().toUtf8()},
            {"decimal commas",
             QString(semicolons).replace(QRegularExpression(R"((\d)\.(\d))"), "\\1,\\2").toUtf8()},
            {"quotes and blanks", replaced(R"((-?\d+\.\d+))", " \"\\1\" ").toUtf8()},
            {"capitals", text.toUpper().toUtf8()}};
}

} // namespace plumb
