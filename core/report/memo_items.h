#pragma once

#include "core/project/record.h"

#include <string>
#include <vector>

namespace plumb {

/// Under these keys, last year's wording of the choice waits for this year's.
inline constexpr const char* kPurposeKey = "purpose";
inline constexpr const char* kRationaleKey = "rationale";
inline constexpr const char* kTailKey = "tail";

enum class MemoTopic {
    Generator,
    Funds,
    Number,
    Reduction,
    TimeStep,
    Volatility,
    Exclusion,
    PhaseIn,
    OwnGenerator,
    Reliance,
    Limitations
};

/// Something that VM-31 or ASOP 56 asks to be documented.
struct MemoItem {
    MemoTopic topic = MemoTopic::Generator;
    /// Of the author's text in MemoNotes.
    std::string key;
    std::string title;
    /// "VM-31 3.D.6.t". Empty if this report has no such item, and the memo gives it all the same.
    std::string reference;
    /// What only the author can say.
    std::string prompt;
    /// Whether the project alone leaves it unanswered.
    bool needsAuthor = false;
    MemoText written;
    /// It draws a conclusion from the scenarios, which have changed since it was written.
    bool isOutdated = false;

    bool needsConfirming() const { return written.carried || isOutdated; }

    bool isOpen() const { return needsConfirming() || (needsAuthor && written.text.empty()); }
    /// "Still to be written", and so on.
    std::string status() const;
    std::string heading() const { return reference.empty() ? title : title + " (" + reference + ')'; }
};

/// In the order of the report that the record names, for a memo on this request.
std::vector<MemoItem> memoItems(const ReviewRecord& record, const RunRequest& request);

/// The author's own from now on, and of the request's scenarios. A blank one is dropped.
void writeItem(MemoNotes& notes, const std::string& key, const std::string& text, const RunRequest& request);

} // namespace plumb
