// Shows a study's summary cards in as few rows as the width allows, and hides itself if there are none.
#pragma once

#include "core/studies/study.h"

#include <QWidget>

namespace plumb {

class CardButton;

class CardRow : public QWidget {
    Q_OBJECT

public:
    CardRow();

    void draw(const std::vector<Card>& cards);
    /// Grays out the cards while their values come from earlier inputs.
    void setStale(bool stale);
    bool isStale() const { return m_stale; }

signals:
    void linkFollowed(const plumb::PageLink& link);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void arrange();

    std::vector<CardButton*> m_buttons;
    size_t m_shown = 0;
    bool m_stale = false;
};

} // namespace plumb
