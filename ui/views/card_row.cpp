#include "ui/views/card_row.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/theme.h"

#include <QAbstractButton>
#include <QFont>
#include <QFontInfo>
#include <QFontMetrics>
#include <QKeyEvent>
#include <QPaintEvent>
#include <QPainter>
#include <QRect>
#include <QRectF>
#include <QSize>
#include <QSizePolicy>
#include <QStringList>

#include <algorithm>
#include <utility>

namespace plumb {

/// A card that paints its own text, since labels would lay the page out again at each frame of a drag.
class CardButton : public QAbstractButton {
public:
    explicit CardButton(CardRow* row) : QAbstractButton(row), m_row(*row) {}

    const Card& card() const { return m_card; }

    void setCard(const Card& card) {
        m_card = card;
        QStringList parts{toQString(card.title), toQString(card.value.text)};
        for (const Table::Cell& detail : card.details)
            parts << toQString(detail.text);
        setText(parts.join(". ").replace('&', "&&"));
        setToolTip(plainTextToolTip(toQString(card.value.tip.empty() ? card.title : card.value.tip)));
        setFocusPolicy(hasLink() ? Qt::TabFocus : Qt::NoFocus);
        setCursor(hasLink() ? Qt::PointingHandCursor : Qt::ArrowCursor);
        update();
    }

    bool isLarge() const { return !m_card.details.empty(); }
    int minWidth() const {
        return fontMetrics().horizontalAdvance("✗ 10 of 20 fail") * (isLarge() ? 2 : 1) + 2 * kPadding;
    }
    int neededHeight() const {
        return titleHeight() + QFontMetrics(valueFont()).height() + (isLarge() ? fontMetrics().height() : 0) +
               2 * kPadding;
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const Theme::Colors& colors = theme().colors();
        const bool fails =
            !m_row.isStale() && (isLarge() ? m_card.details.front() : m_card.value).tone == Table::Tone::Fail;
        painter.setPen(hasFocus() ? colors.accent : colors.line);
        painter.setBrush(fails ? theme().tint(colors.fail, 0.08) : colors.window);
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);

        QRect room = rect().adjusted(kPadding + 2, kPadding, -kPadding - 2, -kPadding);
        const auto takeLine = [&](int height) {
            const QRect line(room.topLeft(), QSize(room.width(), height));
            room.setTop(line.bottom() + 1);
            return line;
        };
        const auto write = [&](const QRect& line, int flags, const QFont& type, const Table::Cell& cell) {
            painter.setFont(type);
            painter.setPen(theme().toneColor(m_row.isStale() ? Table::Tone::Muted : cell.tone));
            painter.drawText(line, flags | Qt::TextWordWrap, toQString(cell.text));
        };
        const QRect title = takeLine(titleHeight());
        write(title, Qt::AlignLeft, fitFont(font(), title, m_card.title), {m_card.title});
        const QRect valueLine = takeLine(QFontMetrics(valueFont()).height());
        write(valueLine, Qt::AlignLeft, fitFont(valueFont(), valueLine, m_card.value.text), m_card.value);
        if (!isLarge())
            return;
        write(room, Qt::AlignLeft, fitFont(font(), room, m_card.details.front().text),
              m_card.details.front());
        QFont strong = font();
        strong.setWeight(QFont::DemiBold);
        const QRect beside = valueLine.adjusted(
            QFontMetrics(valueFont()).horizontalAdvance(toQString(m_card.value.text + ' ')), 0, 0, 0);
        if (m_card.details.size() > 1)
            write(beside, Qt::AlignRight | Qt::AlignVCenter,
                  fitFont(strong, beside, m_card.details.back().text), m_card.details.back());
    }

    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
            click();
        else
            QAbstractButton::keyPressEvent(event);
    }

private:
    static constexpr int kPadding = 6;

    bool hasLink() const { return !m_card.link.page.empty(); }
    int titleHeight() const { return fontMetrics().height() * (isLarge() ? 2 : 1); }

    QFont valueFont() const {
        QFont type = font();
        type.setWeight(QFont::DemiBold);
        if (isLarge())
            type.setPixelSize(fontInfo().pixelSize() * 3 / 2);
        return type;
    }

    /// Returns the font, reduced until the text fits in `room`, so that long text is not cut short.
    static QFont fitFont(QFont type, const QRect& room, const std::string& text) {
        constexpr int kMinPixelSize = 9;
        for (int size = QFontInfo(type).pixelSize(); size >= kMinPixelSize; --size) {
            type.setPixelSize(size);
            const QFontMetrics metrics(type);
            const bool hasTwoLines = room.height() >= 2 * metrics.height();
            if (hasTwoLines
                    ? metrics.boundingRect(room, Qt::TextWordWrap, toQString(text)).height() <= room.height()
                    : metrics.horizontalAdvance(toQString(text)) <= room.width())
                break;
        }
        return type;
    }

    const CardRow& m_row;
    Card m_card;
};

CardRow::CardRow() {
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    hide();
}

void CardRow::draw(const std::vector<Card>& cards) {
    while (m_buttons.size() < cards.size()) {
        CardButton* const button = m_buttons.emplace_back(new CardButton(this));
        connect(button, &CardButton::clicked, this, [this, button] {
            if (const PageLink link = button->card().link; !link.page.empty())
                emit linkFollowed(link);
        });
    }
    m_shown = cards.size();
    for (size_t index = 0; index < m_buttons.size(); ++index) {
        if (index < m_shown)
            m_buttons[index]->setCard(cards[index]);
        m_buttons[index]->setVisible(index < m_shown);
    }
    setVisible(m_shown > 0);
    arrange();
}

void CardRow::setStale(bool stale) {
    if (std::exchange(m_stale, stale) != stale)
        update();
}

void CardRow::resizeEvent(QResizeEvent* /*event*/) {
    arrange();
}

void CardRow::arrange() {
    if (m_shown == 0)
        return;
    constexpr int kGap = 6, kMargin = 12;
    const CardButton& first = *m_buttons.front();
    first.ensurePolished();
    const auto count = static_cast<int>(m_shown);
    const int room = width() - 2 * kMargin + kGap;
    const int maxColumns = std::max(1, room / (first.minWidth() + kGap));
    const int rows = (count + maxColumns - 1) / maxColumns, columns = (count + rows - 1) / rows;
    const QSize step(std::min(room / columns, 2 * first.minWidth()), first.neededHeight() + kGap);
    for (int index = 0; index < count; ++index)
        m_buttons[static_cast<size_t>(index)]->setGeometry(kMargin + index % columns * step.width(),
                                                           2 + index / columns * step.height(),
                                                           step.width() - kGap, step.height() - kGap);
    setFixedHeight(rows * step.height());
}

} // namespace plumb
