// Builds the memo's sections for the items that VM-31 and ASOP 56 require.
#pragma once

#include "core/report/memo_items.h"
#include "core/report/memo_subject.h"
#include "core/report/report.h"

namespace plumb {

/// Returns the item's section followed by subsections of evidence. The section holds the generated text, and
/// then the author's text or a prompt to write it.
std::vector<Report::Section> itemSections(const MemoSubject& memo, const MemoItem& item);

/// Appends a study's text, any reason why it is unavailable, its charts, heat maps (as tables) and tables.
void addStudy(Report::Section& section, Study study);

/// Appends a paragraph to the section for each line of `text` that is not blank.
void addParagraphs(Report::Section& section, const std::string& text);

} // namespace plumb
