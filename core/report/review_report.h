// Builds a regulator's review of one or more candidates: the findings, the verdicts and the diagnostics.
#pragma once

#include "core/report/report.h"

namespace plumb {

inline constexpr size_t kMaxReviewedCandidates = 4;

/// Reviews the candidates with these names or, if there are none, all of the project's. Each is judged by
/// every pack that any of them has. Throws InputError for an unknown name, or for too many candidates.
Report buildReviewReport(const Project& project, const std::vector<std::string>& names, Engine& engine,
                         const Job& job);

/// Throws InputError unless the path may be written, and ends in .pdf or .docx.
void checkReviewOutput(const std::filesystem::path& path);

} // namespace plumb
