#include "app/cli/destinations.h"

#include "core/files/disk.h"
#include "core/files/input_files.h"
#include "core/files/text_file.h"
#include "core/io/exports/earlier_export.h"
#include "core/project/project.h"

namespace plumb {

std::optional<PlannedExport> checkedDestinations(const RunOptions::Text& step, const OutputOptions& output) {
    if (output.project)
        checkProjectPath(pathFromUtf8(*output.project));
    if (!output.exportPath)
        return std::nullopt;
    ExportOptions options{pathFromUtf8(*output.exportPath),
                          static_cast<Layout>(positionIn(kLayoutNames, output.format.value_or("airg")))};
    if (step)
        options.step = kStepMonths.at(positionIn(kStepNames, *step));
    if (output.fixed)
        options.fixed = static_cast<FixedKind>(positionIn(kFixedNames, *output.fixed));
    if (output.fixedFloor)
        options.sizes.floor = rateIn("fixed floor", *output.fixedFloor);
    if (output.investmentGradeWidening)
        options.sizes.investmentGradeWidening = rateIn("IG widening", *output.investmentGradeWidening);
    if (output.highYieldWidening)
        options.sizes.highYieldWidening = rateIn("HY widening", *output.highYieldWidening);
    if (output.project && normalPath(options.path) == normalPath(pathFromUtf8(*output.project)))
        throw InputError(ErrorCode::ConflictingOptions, *output.exportPath,
                         "this is named for both the export and the project. Give each a name of its own.");
    refuseInput(normalPath(options.path));
    return PlannedExport{options, earlierExportAt(options, {})};
}

void checkAgainstInputs(const RunRequest& request, const std::optional<PlannedExport>& exporting,
                        const OutputOptions& output, Engine& engine) {
    // A run is added to a project, so a project that lies among the inputs loses nothing.
    if (output.project && projectFormatOf(pathFromUtf8(*output.project)) == 0)
        refuseInput(pathFromUtf8(*output.project));
    if (!exporting)
        return;
    refuseInput(normalPath(exporting->options.path));
    for (const std::filesystem::path& file : exporting->earlier)
        refuseInput(file);
    checkExport(request, exporting->options, exporting->earlier, engine);
}

} // namespace plumb
