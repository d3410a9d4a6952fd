#include "ui/files/source_paths.h"

#include "core/compute/hash.h"
#include "ui/document/qt_text.h"

#include <QFileInfo>
#include <QSettings>

namespace plumb {
namespace {

QString sourcePathKey(const ImportedSet& imported) {
    return toQString("sources/" + hashOf(imported.sourceHash));
}

} // namespace

void rememberSourcePath(const ImportedSet& imported, const QString& path) {
    QSettings().setValue(sourcePathKey(imported), QFileInfo(path).absoluteFilePath());
}

void forgetSourcePath(const ImportedSet& imported) {
    QSettings().remove(sourcePathKey(imported));
}

QString rememberedSourcePath(const ImportedSet& imported) {
    const QString path = QSettings().value(sourcePathKey(imported)).toString();
    return QFileInfo::exists(path) ? path : QString();
}

} // namespace plumb
