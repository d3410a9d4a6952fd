#pragma once

#include "core/criteria/finding.h"
#include "core/text/table.h"

#include <QColor>
#include <QIcon>
#include <QObject>

namespace plumb {

/// The colours of the window and its charts. The hues are told apart under the common colour blindnesses.
class Theme : public QObject {
    Q_OBJECT

public:
    struct Colours {
        QColor window, surface, text, muted, line, grid, accent, pass, fail, review;
    };

    /// For as long as it lives, new drawings take the light colours. The window is not restyled.
    class OnPaper {
    public:
        OnPaper();
        ~OnPaper();
        OnPaper(const OnPaper&) = delete;
        OnPaper& operator=(const OnPaper&) = delete;

    private:
        bool m_wasDark;
    };

    /// For as long as it lives, there is no style sheet. Under one, each widget is restyled whenever it or
    /// anything that holds it gets a parent, which is most of the work of building a window.
    class Unstyled {
    public:
        Unstyled();
        ~Unstyled();
        Unstyled(const Unstyled&) = delete;
        Unstyled& operator=(const Unstyled&) = delete;
    };

    static Theme& instance();

    /// Styles the whole application.
    void apply(bool dark);
    bool isDark() const { return m_dark; }
    const Colours& colours() const { return m_colours; }

    /// The colour of a candidate, or of the nth line of a chart.
    QColor hue(int index) const;
    QColor verdict(Verdict verdict) const;
    QColor tone(Table::Tone tone) const;
    /// An opaque shade, from the surface at 0 to the colour at 1.
    QColor tint(const QColor& colour, double strength) const;
    /// An icon of the resources, drawn in the colour of the text.
    QIcon icon(const QString& name) const;

signals:
    void changed();

private:
    Theme() = default;
    void setColours(bool dark);

    bool m_dark = false;
    Colours m_colours;
};

inline const Theme& theme() {
    return Theme::instance();
}

} // namespace plumb
