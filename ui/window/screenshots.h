// Saves a picture of every page of the window, for the --screenshot option.
#pragma once

#include <QStringList>

namespace plumb {

class MainWindow;

/// Waits for the results, saves a PNG of the window for each page and for presentation mode, which it leaves
/// on, and returns the paths. Throws InputError if the run fails or the folder cannot be written.
QStringList saveScreenshots(MainWindow& window, const QString& folder);

} // namespace plumb
