// The page that traces the trade-off between two criteria.
#pragma once

#include "core/calibrate/frontier.h"
#include "ui/views/search_view.h"

class QComboBox;

namespace plumb {

class FrontierView : public SearchView {
    Q_OBJECT

public:
    explicit FrontierView(Document& document);

private:
    QString draw() override;
    Worker::Task makeSearchTask(std::stop_token stopEarly) override;
    bool keepsBestSoFar() const override { return false; }
    /// Loads the parameters of the frontier point nearest to (x, y), in display units, if it is close enough.
    void loadNearest(double x, double y);
    void listCriteria();
    std::array<FrontierAxis, 2> axes() const;
    /// Finds in the background the parameters that move the two criteria most, and suggests them as free.
    void suggestParameters();

    Worker m_suggester;
    /// The candidate, models and criteria for which parameters were last suggested.
    std::tuple<int, std::vector<const Model*>, QString> m_suggestedFor;
    std::vector<Pack> m_packs;
    std::vector<Aim> m_aims;
    std::array<QComboBox*, 2> m_criteria{};
    std::array<QComboBox*, 2> m_directions{};
};

} // namespace plumb
