// Edits the starting curve (a Treasury date, a month of history, or typed yields) and its parallel shift.
#pragma once

#include "ui/document/document.h"
#include "ui/widgets/text_field.h"

#include <QLayout>

#include <array>

class QComboBox;
class QDateEdit;

namespace plumb {

class StartEditor : public QWidget {
    Q_OBJECT

public:
    explicit StartEditor(Document& document);

    void refresh();
    /// Sets the curve from the clipboard. A dialog opens if there is no date, or if rows begin with dates.
    void pasteCurve();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QLayout* tenorGrid();
    /// Applies `edit` as an undo step and adopts the current history. Throws InputError for scenario files.
    void change(const std::function<void(Start&)>& edit);
    /// Replaces the start with `other`, but keeps the current shift.
    void replace(const Start& other);
    void chooseSource(int index);
    void chooseDay();
    /// Loads the month in `text` if the start is from history, and otherwise changes only the curve's date.
    void setDate(const std::string& text);
    void setYield(size_t tenor, const std::string& text);

    /// Shows where the starting curve came from, with the day picker visible only for a Treasury date.
    void showSource();
    void showRemarks(const Notices& notices);

    Document& m_document;
    ProblemLabel* m_problem;
    QComboBox* m_source;
    QDateEdit* m_day;
    TextField* m_date;
    TextField* m_shift;
    QLabel* m_remarks;
    QLabel* m_assumptions;
    std::array<TextField*, kTenorCount> m_yields{};
};

} // namespace plumb
