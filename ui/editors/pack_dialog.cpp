#include "ui/editors/pack_dialog.h"

#include "core/files/bundled.h"
#include "core/files/toml_table.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/theme.h"

#include <QFontDatabase>
#include <QLabel>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextCursor>
#include <QTextEdit>
#include <QTextFormat>

namespace plumb {
namespace {

QString editableText(const Pack& pack) {
    QString text = toQString(pack.text);
    if (bundledText("criteria/" + pack.id + ".toml") == pack.text) {
        const auto rename = [&](const std::string& key, const std::string& old, const std::string& name) {
            const QString line = toQString(key + " = " + tomlString(old));
            text.replace(text.indexOf(line), line.size(), toQString(key + " = " + tomlString(name)));
        };
        rename("id", pack.id, pack.id + "-copy");
        rename("title", pack.title, "Own copy of " + pack.title);
    }
    return text;
}

} // namespace

PackDialog::PackDialog(const Pack& pack, QWidget* parent)
    : QDialog(parent), m_text(new QPlainTextEdit(editableText(pack))), m_status(wrappingLabel()) {
    setWindowTitle(tr("Edit Criteria Pack"));
    resizeWithinScreen(*this, {860, 620});
    m_text->setAccessibleName(tr("The pack, as TOML"));
    m_text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    m_text->setTabChangesFocus(true);
    m_status->setObjectName("status");
    m_status->setMinimumHeight(2 * fontMetrics().height());
    auto* buttons = makeDialogButtons(*this, QDialogButtonBox::Cancel);
    m_use = buttons->addButton(tr("Use this pack"), QDialogButtonBox::AcceptRole);
    m_use->setObjectName("use");
    connect(buttons->addButton(tr("Save as…"), QDialogButtonBox::ActionRole), &QPushButton::clicked, this,
            [this] {
                if (askAndSaveText(this, tr("Save Criteria Pack"), m_pack ? toQString(m_pack->id) : "pack",
                                   tr("Criteria packs (*.toml)"), m_text->toPlainText().toStdString()))
                    m_text->document()->setModified(false);
            });
    addToLayout(*new QVBoxLayout(this), {{m_text, 1}, m_status, buttons});
    connect(m_text, &QPlainTextEdit::textChanged, this, &PackDialog::check);
    check();
}

void PackDialog::check() {
    QList<QTextEdit::ExtraSelection> marks;
    try {
        m_pack = parsePack(m_text->toPlainText().toStdString(), "The pack");
        m_status->setText(tr("%n criteria.", nullptr, static_cast<int>(m_pack->criteria.size())));
    } catch (const InputError& error) {
        m_pack.reset();
        m_status->setText(toQString(error.what()));
        if (const int line =
                QRegularExpression("line (\\d+)").match(toQString(error.place())).captured(1).toInt();
            line > 0) {
            QTextEdit::ExtraSelection& mark = marks.emplace_back();
            mark.cursor = QTextCursor(m_text->document()->findBlockByNumber(line - 1));
            mark.format.setBackground(theme().tint(theme().colors().fail, 0.18));
            mark.format.setProperty(QTextFormat::FullWidthSelection, true);
        }
    }
    m_text->setExtraSelections(marks);
    setStyleProperty(*m_status, "role", m_pack ? "muted" : "problem");
    m_use->setEnabled(m_pack.has_value());
}

void PackDialog::reject() {
    if (!m_text->document()->isModified() ||
        QMessageBox::question(this, "Plumbline", tr("Discard your changes to this pack?"),
                              QMessageBox::Discard | QMessageBox::Cancel) == QMessageBox::Discard)
        QDialog::reject();
}

} // namespace plumb
