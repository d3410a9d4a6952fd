// The page that searches for parameters that meet the checked criteria.
#pragma once

#include "core/calibrate/search.h"
#include "ui/views/search_view.h"

#include <QPushButton>

class QCheckBox;
class QListWidget;

namespace plumb {

class AimList;

class CalibrateView : public SearchView {
    Q_OBJECT

public:
    explicit CalibrateView(Document& document);

private:
    QString draw() override;
    Worker::Task makeSearchTask(std::stop_token stopEarly) override;
    bool keepsBestSoFar() const override { return true; }

    AimList* m_aims;
    QListWidget* m_starts;
    QCheckBox* m_global;
    QPushButton* m_add;
    RunRequest m_fitted;
};

} // namespace plumb
