#pragma once

#include "ui/editors/parameter_row.h"

namespace plumb {

/// The rows of one section's model, such as the rates', under their group headings.
class ParameterEditor : public QWidget {
    Q_OBJECT

public:
    /// `choice` is the parameter that picks the section's model.
    ParameterEditor(const Parameter& choice, Document& document);

    void refresh(const Values& resolved);

private:
    void rebuild(const Model& model);

    std::string m_choiceKey;
    Document& m_document;
    ParameterRow* m_choice = nullptr;
    const Model* m_model = nullptr;
    QWidget* m_body = nullptr;
    std::vector<ParameterRow*> m_rows;
};

} // namespace plumb
