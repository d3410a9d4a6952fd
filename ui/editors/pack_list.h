// A checklist of the criteria packs that judge the current candidate.
#pragma once

#include "ui/document/document.h"
#include "ui/widgets/labels.h"

class QCheckBox;
class QVBoxLayout;

namespace plumb {

class PackList : public QWidget {
    Q_OBJECT

public:
    explicit PackList(Document& document);

    void refresh();
    /// Adds a TOML file's pack to the candidate, replacing any with its id. Throws InputError if invalid.
    void loadPack(const QString& file);

private:
    void addRow(const Pack& pack);
    /// Adds the pack to the candidate in place of any with the same id, or removes it if `used` is false.
    void setUsed(const Pack& pack, bool used);

    Document& m_document;
    QVBoxLayout* m_rows;
    QCheckBox* m_complete;
    /// The presets and every other pack seen so far, so that an unchecked pack can be checked again.
    std::vector<Pack> m_listedPacks;
    std::vector<QCheckBox*> m_boxes;
};

} // namespace plumb
