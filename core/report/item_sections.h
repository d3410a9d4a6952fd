#pragma once

#include "core/report/memo_items.h"
#include "core/report/memo_subject.h"
#include "core/report/report.h"

#include <string>
#include <vector>

namespace plumb {

/// An item of VM-31 or ASOP 56: what the project can say, then its author's text or what is still wanted, and
/// then any evidence as further parts.
std::vector<Report::Section> itemSections(const MemoSubject& memo, const MemoItem& item);

/// Adds a study's words, charts and tables, or why there are none.
void addStudy(Report::Section& section, Study study);

/// Adds a user's text, a paragraph for each of its lines.
void addAuthorsText(Report::Section& section, const std::string& text);

} // namespace plumb
