// Conversions between the core library's UTF-8 text and Qt's strings.
#pragma once

#include "core/files/text_file.h"

#include <QStringList>

#include <functional>
#include <string_view>

namespace plumb {

inline QString toQString(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

template <class Projection = std::identity>
QStringList toQStringList(const auto& range, Projection projection = {}) {
    QStringList texts;
    for (const auto& element : range)
        texts << toQString(std::invoke(projection, element));
    return texts;
}

inline std::filesystem::path toPath(const QString& file) {
    return pathFromUtf8(file.toStdString()).make_preferred();
}

/// Returns a tooltip that wraps and shows the text literally, even if it looks like HTML.
inline QString plainTextToolTip(const QString& text) {
    return "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

} // namespace plumb
