// The light and dark colors of the window and its charts, which remain distinct under the common forms of
// color blindness.
#pragma once

#include "core/criteria/finding.h"
#include "core/text/table.h"

#include <QColor>
#include <QIcon>
#include <QObject>

namespace plumb {

class Theme : public QObject {
    Q_OBJECT

public:
    struct Colors {
        QColor window, surface, text, muted, line, grid, accent, pass, fail, review;
    };

    /// Makes new drawings use the light colors during its lifetime, without restyling the window.
    class ScopedLightColors {
    public:
        ScopedLightColors();
        ~ScopedLightColors();
        ScopedLightColors(const ScopedLightColors&) = delete;
        ScopedLightColors& operator=(const ScopedLightColors&) = delete;

    private:
        bool m_wasDark;
    };

    /// Removes the style sheet during its lifetime. Under a style sheet, a widget is restyled whenever it or
    /// an ancestor gets a parent, which is most of the work of building a window.
    class ScopedNoStyleSheet {
    public:
        ScopedNoStyleSheet();
        ~ScopedNoStyleSheet();
        ScopedNoStyleSheet(const ScopedNoStyleSheet&) = delete;
        ScopedNoStyleSheet& operator=(const ScopedNoStyleSheet&) = delete;
    };

    static Theme& instance();

    /// Sets the application's style, font, palette and style sheet, and emits changed().
    void apply(bool dark);
    bool isDark() const { return m_dark; }
    const Colors& colors() const { return m_colors; }

    /// Returns the color of a candidate or a chart series. Indexes wrap around; a negative one gives gray.
    QColor paletteColor(int index) const;
    QColor verdictColor(Verdict verdict) const;
    QColor toneColor(Table::Tone tone) const;
    /// Returns an opaque blend, from the surface color at `strength` 0 to the given color at 1.
    QColor tint(const QColor& color, double strength) const;
    /// Returns the embedded icon with this name, drawn in the current text color.
    QIcon icon(const QString& name) const;

signals:
    void changed();

private:
    Theme() = default;
    void setColors(bool dark);

    bool m_dark = false;
    Colors m_colors;
};

inline const Theme& theme() {
    return Theme::instance();
}

} // namespace plumb
