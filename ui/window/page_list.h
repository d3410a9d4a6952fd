#pragma once

#include "core/studies/page_needs.h"
#include "ui/document/engine_thread.h"
#include "ui/views/view.h"

#include <QString>

#include <vector>

namespace plumb {

struct Page {
    /// Its object name and its window title are the page's name and title.
    View* view;
    PageNeeds needs;
    /// The menu that it is in, if it has no button of its own.
    QString menu;
};

/// Something that a user asks, and the pages that answer it.
struct Question {
    QString title;
    std::vector<Page> pages;
};

/// Makes every page. The caller owns them.
std::vector<Question> makePages(Document& document, EngineThread& thread);

} // namespace plumb
