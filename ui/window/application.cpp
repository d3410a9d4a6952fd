#include "ui/window/application.h"

#include "core/run/result.h"
#include "ui/document/qt_text.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/theme.h"

#include <QDialog>
#include <QFontDatabase>
#include <QIcon>
#include <QSettings>
#include <QThread>
#include <QTimer>

#include <clocale>

// The macro does not work inside a namespace.
static void loadResources() {
    Q_INIT_RESOURCE(plumbline);
    Q_INIT_RESOURCE(fonts);
    Q_INIT_RESOURCE(icons);
}

namespace plumb {
namespace {

/// When two dialogs close together, a window manager can pass the keyboard to the second, and so to nothing.
void returnKeyboardFrom(const QDialog& closing) {
    const bool userIsHere = QApplication::applicationState() == Qt::ApplicationActive;
    if (!userIsHere || !closing.isModal() || closing.parentWidget() == nullptr)
        return;
    QWidget* owner = closing.parentWidget()->window();
    QTimer::singleShot(0, owner, [owner] {
        if (owner->isVisible() && QApplication::activeModalWidget() == nullptr)
            owner->activateWindow();
    });
}

} // namespace

void setUpApplication() {
    // Qt takes on the user's C locale, in which libraries would write 0,5 into files.
    std::setlocale(LC_NUMERIC, "C");
    loadResources();
    if (!QFontDatabase::hasFamily("Inter"))
        for (const QString weight : {"Regular", "SemiBold", "Bold"})
            QFontDatabase::addApplicationFont(":/fonts/Inter-" + weight + ".otf");
    QApplication::setOrganizationName("Plumbline");
    QApplication::setApplicationName("Plumbline");
    QApplication::setApplicationVersion(toQString(programVersion()));
    const bool darkDesktop = QApplication::palette().window().color().lightness() < 128;
    Theme::instance().apply(QSettings().value("dark", darkDesktop).toBool());
    QApplication::setWindowIcon(QIcon(":/icons/plumbline.png"));
}

bool Application::notify(QObject* receiver, QEvent* event) {
    if (QThread::currentThread() != thread())
        return QApplication::notify(receiver, event);
    if (event->type() == QEvent::Hide && !event->spontaneous())
        if (const auto* dialog = qobject_cast<QDialog*>(receiver))
            returnKeyboardFrom(*dialog);
    try {
        return QApplication::notify(receiver, event);
    } catch (const InputError& error) {
        report(toQString(error.what()));
    } catch (const std::exception& error) {
        report(
            tr("That action failed through a fault in Plumbline (%1). Your work is still here. To be safe, "
               "save it under a new name.")
                .arg(toQString(error.what())));
    }
    return true;
}

void Application::report(const QString& message) {
    emit faulted(message);
    // Messages are shown later and one at a time, because a fault in painting may recur.
    if (m_showingMessage)
        return;
    m_showingMessage = true;
    QMetaObject::invokeMethod(
        this,
        [this, message] {
            showMessage(activeWindow(), message, true);
            m_showingMessage = false;
        },
        Qt::QueuedConnection);
}

} // namespace plumb
