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
    /// Sets the curve from cells on the clipboard, opening a dialog if the date is missing or ambiguous.
    void pasteCurve();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QLayout* tenorGrid();
    void change(const std::function<void(Start&)>& edit);
    /// Replaces the start with `other`, but keeps the current shift.
    void replace(const Start& other);
    void chooseSource(int index);
    void chooseDay();
    void setDate(const std::string& text);
    void setYield(size_t tenor, const std::string& text);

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
