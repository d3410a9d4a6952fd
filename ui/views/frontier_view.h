#pragma once

#include "core/calibrate/frontier.h"
#include "ui/views/search_view.h"

class QComboBox;

namespace plumb {

/// The trade-off between two criteria.
class FrontierView : public SearchView {
    Q_OBJECT

public:
    explicit FrontierView(Document& document);

private:
    QString draw() override;
    Worker::Task prepare(std::stop_token stopEarly) override;
    bool keepsBestSoFar() const override { return false; }
    void loadNearest(double x, double y);
    void offerCriteria();
    std::array<FrontierAxis, 2> axes() const;
    /// Ticks those that move the two criteria most, once it has found them.
    void suggestParameters();

    Worker m_suggester;
    /// The candidate, its models and the two criteria that the ticks were suggested for.
    std::tuple<int, std::vector<const Model*>, QString> m_suggestedFor;
    std::vector<Pack> m_packs;
    std::vector<Aim> m_aims;
    std::array<QComboBox*, 2> m_criteria{};
    std::array<QComboBox*, 2> m_directions{};
};

} // namespace plumb
