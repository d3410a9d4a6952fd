// Edits the terms of one of the current candidate's contracts.
#pragma once

#include "ui/editors/parameter_row.h"

class QPushButton;

namespace plumb {

class ContractEditor : public QWidget {
    Q_OBJECT

public:
    explicit ContractEditor(Document& document);

    /// Shows the contract with this name. The behavior is undefined if the current candidate lacks it.
    void refresh(const std::string& name);

private:
    QWidget* paymentControls();
    /// Applies `edit` to the contract as an undo step named `what`, and shows any InputError.
    void change(const QString& what, const std::function<void(Contract&)>& edit);
    void chooseMortality();
    void rebuild();
    void refreshControls();

    Document& m_document;
    Contract m_contract;
    QComboBox* m_fund;
    QComboBox* m_mortality;
    QLabel* m_payments;
    QPushButton* m_clearPayments;
    QWidget* m_paymentControls;
    QWidget* m_body = nullptr;
    std::vector<ParameterRow*> m_rows;
};

} // namespace plumb
