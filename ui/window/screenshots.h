#pragma once

#include <QStringList>

namespace plumb {

class MainWindow;

/// Waits for the results, then saves the whole window once for each view as PNG. Returns the files.
/// Throws InputError if the run fails or the folder cannot be written.
QStringList saveScreenshots(MainWindow& window, const QString& folder);

} // namespace plumb
