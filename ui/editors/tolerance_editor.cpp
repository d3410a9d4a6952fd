#include "ui/editors/tolerance_editor.h"

#include "ui/document/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/text_field.h"

#include <QHBoxLayout>

namespace plumb {

QWidget* shapeToleranceEditor(Document& document) {
    auto* editor = new QWidget;
    auto* row = new QHBoxLayout(editor);
    row->setContentsMargins(0, 0, 0, 0);
    auto* problem = new ProblemLabel;
    const auto addField = [&](const QString& label, const QString& help, double ShapeTolerances::*tolerance) {
        auto* field = new TextField(label, help, *problem, [&document, tolerance](const std::string& text) {
            document.edit(Document::tr("Change Shape Tolerance"), [&](RunRequest& request) {
                request.tolerances.*tolerance = TextField::parseNumber(text, Unit::BasisPoints);
            });
        });
        field->setFixedWidth(field->fontMetrics().horizontalAdvance("100.0 bp") + 12);
        const auto refresh = [&document, problem, field, tolerance] {
            problem->dismiss();
            field->showValue(
                toQString(formatValue(document.request().tolerances.*tolerance, Unit::BasisPoints)));
        };
        QObject::connect(&document, &Document::changed, field, refresh);
        refresh();
        row->addWidget(plainLabel(label));
        row->addWidget(field);
    };
    addField(Document::tr("Flat within"),
             Document::tr("A curve is flat if its yields from 3M to 20Y span no more than this."),
             &ShapeTolerances::flat);
    addField(Document::tr("Hump or valley beyond"),
             Document::tr("How far an inner tenor must lie above, or below, both 3M and 20Y."),
             &ShapeTolerances::hump);
    row->addWidget(problem, 1);
    // Takes the room while there is no problem to show.
    row->addStretch();
    return editor;
}

QWidget* subsetToleranceEditor(Document& document) {
    auto* problem = new ProblemLabel;
    const QString label = Document::tr("Tolerance");
    auto* field = new TextField(
        label, Document::tr("How far a subset may move a reserve. The memo takes it too."), *problem,
        [&document](const std::string& text) {
            const double tolerance = TextField::parseNumber(text, Unit::Percent);
            if (tolerance <= 0 || tolerance > 1)
                throw InputError(ErrorCode::OutOfRange, "", "it must be above 0% and at most 100%.");
            document.editRecord(Document::tr("Change Tolerance"),
                                [&](ReviewRecord& record) { record.memo.subsetTolerance = tolerance; });
        });
    field->setFixedWidth(field->fontMetrics().horizontalAdvance("100.00%") + 12);
    const auto refresh = [&document, problem, field] {
        problem->dismiss();
        field->showValue(toQString(formatValue(document.record().memo.subsetTolerance, Unit::Percent)));
    };
    QObject::connect(&document, &Document::changed, field, refresh);
    refresh();
    auto* editor = new QWidget;
    auto* row = new QHBoxLayout(editor);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(plainLabel(label));
    row->addWidget(field);
    row->addWidget(problem, 1);
    // Takes the room while there is no problem to show.
    row->addStretch();
    return editor;
}

} // namespace plumb
