#include "ui/widgets/theme.h"

#include <QApplication>
#include <QFile>
#include <QFontDatabase>
#include <QIconEngine>
#include <QImage>
#include <QPainter>
#include <QPalette>

#include <array>

namespace plumb {
namespace {

QByteArray readResource(const QString& path) {
    QFile file(":/" + path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

/// Draws an icon's outline in the theme's current text color.
class ThemedIcon : public QIconEngine {
public:
    explicit ThemedIcon(QImage outline) : m_outline(std::move(outline)) {}

    QIconEngine* clone() const override { return new ThemedIcon(m_outline); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        if (size.isEmpty())
            return {};
        QImage image = m_outline.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
        QPainter painter(&image);
        painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
        painter.fillRect(image.rect(),
                         theme().tint(theme().colors().text, mode == QIcon::Disabled ? 0.3 : 0.8));
        painter.end();
        return QPixmap::fromImage(image);
    }

private:
    QImage m_outline;
};

QPalette buildPalette(const Theme& theme) {
    const Theme::Colors& c = theme.colors();
    QPalette palette(c.window, c.window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText,
                            QPalette::HighlightedText}) {
        palette.setColor(role, c.text);
        palette.setColor(QPalette::Disabled, role, theme.tint(c.text, 0.4));
    }
    for (const auto role : {QPalette::Base, QPalette::Button, QPalette::ToolTipBase})
        palette.setColor(role, c.surface);
    palette.setColor(QPalette::AlternateBase, theme.tint(c.text, 0.03));
    palette.setColor(QPalette::Highlight, theme.tint(c.accent, theme.isDark() ? 0.35 : 0.2));
    palette.setColor(QPalette::PlaceholderText, c.muted);
    palette.setColor(QPalette::Link, c.accent);
    return palette;
}

QString buildStyleSheet(const Theme& theme) {
    const Theme::Colors& c = theme.colors();
    QString sheet = QString::fromUtf8(readResource("theme.qss"));
    for (const auto& [name, color] : {std::pair("@window", c.window),
                                      {"@surface", c.surface},
                                      {"@text", c.text},
                                      {"@muted", c.muted},
                                      {"@line", c.line},
                                      {"@grid", c.grid},
                                      {"@accent", c.accent},
                                      {"@fail", c.fail},
                                      {"@selection", theme.tint(c.accent, 0.18)},
                                      {"@caution", theme.tint(c.review, 0.16)}})
        sheet.replace(name, color.name());
    return sheet;
}

void useStyleSheet(const QString& sheet) {
    qApp->setStyleSheet(sheet);
    // A change of style brings back the fonts that Windows has for menus, lists and messages.
    if (QApplication::font("QMenu") != QApplication::font())
        QApplication::setFont(QApplication::font());
}

} // namespace

Theme& Theme::instance() {
    static Theme theme;
    return theme;
}

Theme::ScopedLightColors::ScopedLightColors() : m_wasDark(instance().m_dark) {
    instance().setColors(false);
}

Theme::ScopedLightColors::~ScopedLightColors() {
    instance().setColors(m_wasDark);
}

void Theme::setColors(bool dark) {
    m_dark = dark;
    m_colors = dark ? Colors{0x1b1f26, 0x242932, 0xe6e9ee, 0xa0a9b8, 0x3d4553,
                             0x323945, 0x56b4e9, 0x3fc9a0, 0xff8f5e, 0xe6b84a}
                    : Colors{0xf3f5f8, 0xffffff, 0x1d2530, 0x5b6676, 0xd3d9e2,
                             0xe9ecf1, 0x0072b2, 0x007a5a, 0xc2410c, 0x946200};
}

Theme::ScopedNoStyleSheet::ScopedNoStyleSheet() {
    useStyleSheet({});
}

Theme::ScopedNoStyleSheet::~ScopedNoStyleSheet() {
    useStyleSheet(buildStyleSheet(theme()));
}

void Theme::apply(bool dark) {
    setColors(dark);
    QApplication::setStyle("Fusion");
    if (QFontDatabase::hasFamily("Inter")) {
        QFont font("Inter");
        font.setPixelSize(13);
#ifdef Q_OS_WIN
        // Full hinting, the default there, spaces this type unevenly and makes it wider.
        font.setHintingPreference(QFont::PreferVerticalHinting);
#endif
        QApplication::setFont(font);
    }
    QApplication::setPalette(buildPalette(*this));
    useStyleSheet(buildStyleSheet(*this));
    emit changed();
}

QColor Theme::paletteColor(int index) const {
    // Okabe and Ito's palette, lightened for the dark theme.
    constexpr std::array<QRgb, 6> light{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9};
    constexpr std::array<QRgb, 6> dark{0x56b4e9, 0xf0b429, 0x2fc79b, 0xe09cc2, 0xff8549, 0xb5dcf5};
    return index < 0 ? m_colors.muted
                     : QColor((m_dark ? dark : light).at(static_cast<size_t>(index) % light.size()));
}

QColor Theme::verdictColor(Verdict verdict) const {
    return std::array{m_colors.pass, m_colors.fail, m_colors.review, m_colors.muted}.at(
        static_cast<size_t>(verdict));
}

QColor Theme::toneColor(Table::Tone tone) const {
    return std::array{m_colors.text, m_colors.muted, m_colors.pass, m_colors.fail, m_colors.review}.at(
        static_cast<size_t>(tone));
}

QColor Theme::tint(const QColor& color, double strength) const {
    const auto mix = [&](int from, int to) { return qRound(from + strength * (to - from)); };
    const QColor& base = m_colors.surface;
    return {mix(base.red(), color.red()), mix(base.green(), color.green()), mix(base.blue(), color.blue())};
}

QIcon Theme::icon(const QString& name) const {
    return QIcon(new ThemedIcon(
        QImage(":/icons/" + name + ".png").convertToFormat(QImage::Format_ARGB32_Premultiplied)));
}

} // namespace plumb
