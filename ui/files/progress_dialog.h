// Runs slow work on another thread while a modal dialog keeps the window responsive.
#pragma once

#include "core/run/engine.h"

#include <QWidget>

namespace plumb {

/// Runs `work` with its own engine behind a progress dialog with a Cancel button, and waits until it stops.
/// Returns false if the user canceled. Rethrows any exception as InputError with the code TaskFailed.
bool runWithProgress(QWidget* parent, const QString& title,
                     const std::function<void(Engine&, const Job&)>& work);

/// Runs `work`, which cannot be canceled, and shows a busy dialog after 200 ms. Rethrows its exceptions.
void runUncancelable(QWidget* parent, const QString& title, const std::function<void()>& work);

} // namespace plumb
