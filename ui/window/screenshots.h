// Saves a picture of every page of the window, for the --screenshot option.
#pragma once

#include <QStringList>

namespace plumb {

class MainWindow;

/// Waits for the results, saves the whole window as a PNG file for each page, and returns the files' paths.
/// Throws InputError if the run fails or the folder cannot be written.
QStringList saveScreenshots(MainWindow& window, const QString& folder);

} // namespace plumb
