#pragma once

#include "ui/editors/parameter_row.h"

#include <QLabel>
#include <QString>
#include <QWidget>

#include <functional>
#include <string>
#include <vector>

class QComboBox;
class QPushButton;

namespace plumb {

/// The terms of one of the current candidate's contracts.
class ContractEditor : public QWidget {
    Q_OBJECT

public:
    explicit ContractEditor(Document& document);

    /// The candidate must have a contract of that name.
    void refresh(const std::string& name);

private:
    QWidget* paymentControls();
    void change(const QString& what, const std::function<void(Contract&)>& edit);
    void chooseMortality();
    void rebuild();
    void showTables();

    Document& m_document;
    Contract m_contract;
    QComboBox* m_fund;
    QComboBox* m_mortality;
    QLabel* m_payments;
    QPushButton* m_noPayments;
    QWidget* m_paymentControls;
    QWidget* m_body = nullptr;
    std::vector<ParameterRow*> m_rows;
};

} // namespace plumb
