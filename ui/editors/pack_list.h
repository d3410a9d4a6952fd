#pragma once

#include "ui/document/document.h"
#include "ui/widgets/labels.h"

class QCheckBox;
class QVBoxLayout;

namespace plumb {

/// Which criteria packs judge the current candidate.
class PackList : public QWidget {
    Q_OBJECT

public:
    explicit PackList(Document& document);

    void refresh();
    /// Throws InputError.
    void loadPack(const QString& file);

private:
    void addRow(const Pack& pack);
    /// A pack takes the place of any with the same id.
    void use(const Pack& pack, bool used);

    Document& m_document;
    QVBoxLayout* m_rows;
    QCheckBox* m_complete;
    /// The presets, and every other pack seen since, so that one that is switched off can be switched on
    /// again.
    std::vector<Pack> m_offered;
    std::vector<QCheckBox*> m_boxes;
};

} // namespace plumb
