#pragma once

#include "core/project/project.h"
#include "core/run/engine.h"
#include "core/stats/chart_data.h"
#include "core/text/table.h"

#include <string>
#include <vector>

namespace plumb {

/// The actuary's memo, in no format yet. All its text is plain.
struct Report {
    struct Section {
        std::string title;
        std::vector<std::string> paragraphs;
        std::vector<ChartData> charts;
        std::vector<Table> tables;
        /// What its author has still to do. It stands out, after the paragraphs.
        std::vector<std::string> wanted;
        /// A part of the section before it, without a number of its own.
        bool isPart = false;
        bool startsPage = false;
    };

    std::string company;
    std::string title;
    /// The lines under the title.
    std::vector<std::string> subtitles;
    /// Ties every page to the run.
    std::string footer;
    /// What stands under the line for the signature: who is to sign, or why nobody should.
    std::string signatory;
    /// What the first page says before all else.
    std::vector<std::string> warnings;
    int colour = 0;
    std::vector<Section> sections;
};

inline constexpr const char* kSignatureLine =
    "Signature: ______________________________________        Date: ______________";

/// The size at which a chart is laid out for a page, which takes two abreast.
inline constexpr int kChartWidth = 480;
inline constexpr int kChartHeight = 330;

/// Of the chosen candidate's stored run or, if none is chosen, the selected one's. Throws InputError if
/// that candidate has no run of its present inputs.
Report reportOn(const Project& project, Engine& engine, const Job& job);

enum class ReportFormat { Pdf, Word, Workbook };
/// By the file's ending. Throws InputError.
ReportFormat reportFormatOf(const std::filesystem::path& path);

} // namespace plumb
