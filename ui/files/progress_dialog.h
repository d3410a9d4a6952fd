#pragma once

#include "core/run/engine.h"

#include <QWidget>

namespace plumb {

/// Does long work on a thread of its own, behind a dialog with its progress and a Cancel button. Returns
/// false if it was cancelled, by when the work has stopped. Throws what the work throws, as InputError.
bool withProgress(QWidget* parent, const QString& title,
                  const std::function<void(Engine&, const Job&)>& work);

/// For work that cannot be cancelled. It runs on another thread, and if it is slow the window says so and
/// keeps drawing. What the work throws is thrown here.
void waitFor(QWidget* parent, const QString& title, const std::function<void()>& work);

} // namespace plumb
