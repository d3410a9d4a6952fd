// The items that the memo must document, and whether the author has written them.
#pragma once

#include "core/project/record.h"

namespace plumb {

/// The keys in MemoNotes::texts that hold last year's wording of the choice until this year's is made.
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
    NonPrescribedGenerator,
    Reliance,
    Limitations
};

/// A topic that VM-31 or ASOP 56 requires to be documented.
struct MemoItem {
    MemoTopic topic = MemoTopic::Generator;
    /// The key of the author's text in MemoNotes::texts.
    std::string key;
    std::string title;
    /// A citation such as "VM-31 3.D.6.t" or "ASOP 56, 4.1". It is empty if neither requires the item.
    std::string reference;
    std::string prompt;
    /// True if the project's data alone cannot answer the item.
    bool needsAuthor = false;
    MemoText written;
    /// True if the text draws a conclusion from scenarios that have changed since it was written.
    bool isOutdated = false;

    bool needsConfirming() const { return written.isCarriedForward || isOutdated; }

    /// Returns whether the author must still write or confirm the text.
    bool isOpen() const { return needsConfirming() || (needsAuthor && written.text.empty()); }
    /// Returns the item's state for display, such as "Still to be written".
    std::string status() const;
    std::string heading() const { return reference.empty() ? title : title + " (" + reference + ')'; }
};

/// Returns the items of a memo on `request`, in the order of the VM-31 report for the record's business.
std::vector<MemoItem> memoItems(const ReviewRecord& record, const RunRequest& request);

/// Stores `text` as the author's confirmed text about the request's scenarios. Blank text removes the entry.
void setMemoText(MemoNotes& notes, const std::string& key, const std::string& text,
                 const RunRequest& request);

} // namespace plumb
