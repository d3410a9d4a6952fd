#pragma once

#include "core/files/text_file.h"

#include <QString>

#include <string_view>

namespace plumb {

inline QString qs(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

inline std::filesystem::path pathOf(const QString& file) {
    return pathFromUtf8(file.toStdString()).make_preferred();
}

/// Qt takes a tooltip that looks like markup for markup. This one shows the text as it is, and wraps.
inline QString plainTip(const QString& text) {
    return "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

} // namespace plumb
