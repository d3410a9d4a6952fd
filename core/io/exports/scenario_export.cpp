#include "core/io/exports/scenario_export.h"

#include "core/compute/parallel.h"
#include "core/files/atomic_file.h"
#include "core/files/file_system.h"
#include "core/files/text_file.h"
#include "core/io/layouts/manifest.h"
#include "core/io/layouts/text_hasher.h"
#include "core/io/layouts/workbook_files.h"
#include "core/io/tables/table_export.h"
#include "core/io/tables/zip.h"
#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>
#include <fstream>
#include <future>

namespace plumb {
namespace {

namespace fs = std::filesystem;

void append(std::string& text, float value, char after) {
    appendFloat(text, value);
    text.push_back(after);
}

/// One scenario, on its way into the files.
struct Scenario {
    /// The series of the scenario's slice, and its index in that slice and in the whole set.
    const std::map<std::string, PathsPtr>& series;
    int inSlice;
    int inSet;
    ExactPaths exact;
};

/// One file, written a scenario at a time.
struct Sheet {
    std::string name;
    std::string header;
    std::function<void(std::string& text, const Scenario&)> write;
};

struct Contents {
    std::vector<std::string> held;
    /// The ids of the series that the sheets read in single precision, and in double precision.
    std::vector<std::string> reads;
    std::vector<std::string> exactReads;
    std::vector<Sheet> sheets;
};

/// Returns one series of the scenario, in double precision if the set provides it.
ExactPath pathOf(const Scenario& scenario, const std::string& id) {
    if (const auto exact = scenario.exact.find(id); exact != scenario.exact.end())
        return exact->second;
    const Paths& paths = *scenario.series.at(id);
    ExactPath path;
    for (int month = 0; month <= paths.months(); ++month)
        path.push_back(paths.row(month)[scenario.inSlice]);
    return path;
}

Contents workbookContents(const ScenarioSet& set, int step) {
    Contents plan;
    std::vector<std::string> tenors;
    for (const std::string& id : set.series) {
        const std::string name = workbookFileName(id);
        if (name.empty())
            continue;
        plan.held.push_back(id);
        (set.hasExact(id) ? plan.exactReads : plan.reads).push_back(id);
        if (tenorOf(id))
            tenors.push_back(id);
        else
            plan.sheets.push_back({name, "", [id, step](std::string& text, const Scenario& scenario) {
                                       appendWorkbookFund(text, pathOf(scenario, id), step);
                                   }});
    }
    const auto writeRates = [tenors, step](std::string& text, const Scenario& scenario) {
        const auto yields = transformed(tenors, [&](const std::string& id) { return pathOf(scenario, id); });
        appendWorkbookRates(text, yields, scenario.inSet + 1, step);
    };
    if (!tenors.empty())
        plan.sheets.push_back(
            {workbookFileName(tenors.front()), workbookRatesHeader(tenors, step), writeRates});
    return plan;
}

Contents academyContents(const ScenarioSet& set, int step) {
    Contents plan;
    for (const std::string& id : set.series)
        if (const std::string stem = academyFileStem(id); !stem.empty()) {
            plan.held.push_back(id);
            plan.sheets.push_back(
                {stem + ".csv", "", [id, step](std::string& text, const Scenario& scenario) {
                     const Paths& paths = *scenario.series.at(id);
                     for (int month = 0; month <= paths.months(); month += step)
                         append(text, paths.row(month)[scenario.inSlice],
                                month + step > paths.months() ? '\r' : ',');
                     text += '\n';
                 }});
        }
    plan.reads = plan.held;
    return plan;
}

/// A column of a long table: a series as it is, or a fund's Price and Income.
struct LongColumn {
    std::string id;
    bool asReturns = false;
    /// The series without income, if there is one.
    std::string price;
    /// If this names an excess return, the column holds the Treasury return that it is measured against.
    std::string excess;
};

void writeLong(std::string& text, const std::vector<LongColumn>& columns,
               const std::map<std::string, PathsPtr>& series, int i, int number, int months, int step) {
    struct Reader {
        const Paths *paths, *price, *excess;
        /// The true wealth, and the wealth from compounding the rounded returns written so far.
        double wealth = 1, asRead = 1;
    };
    const auto find = [&](const std::string& id) { return id.empty() ? nullptr : series.at(id).get(); };
    std::vector<Reader> readers = transformed(columns, [&](const LongColumn& column) {
        return Reader{find(column.id), find(column.price), find(column.excess)};
    });
    for (int month = 0; month <= months; month += step) {
        fmt::format_to(std::back_inserter(text), "{},{},", number, month);
        const auto growth = [&](const Paths& paths) {
            return month == 0 ? 1 : double{paths.row(month)[i]} / paths.row(month - step)[i];
        };
        for (size_t c = 0; c < columns.size(); ++c) {
            Reader& reader = readers[c];
            if (!columns[c].asReturns) {
                append(text, reader.paths->row(month)[i], ',');
                continue;
            }
            reader.wealth = reader.excess == nullptr
                                ? reader.paths->row(month)[i]
                                : reader.wealth * (growth(*reader.paths) - std::log(growth(*reader.excess)));
            // Each return offsets the rounding of earlier ones, so that compounding reproduces the wealth.
            const auto income = static_cast<float>(
                reader.price != nullptr ? growth(*reader.paths) - growth(*reader.price) : 0);
            const auto price = static_cast<float>(reader.wealth / reader.asRead - 1 - income);
            reader.asRead *= 1 + double{price + income};
            append(text, price, ',');
            append(text, income, ',');
        }
        text.replace(text.size() - 1, 1, "\r\n");
    }
}

Contents longContents(const ScenarioSet& set, Layout layout, int step, const std::string& name) {
    const bool naic = layout == Layout::Naic;
    Contents plan;
    std::vector<LongColumn> columns;
    std::string header = naic ? "Scen,TIME" : "scenario,month";
    const auto add = [&](const LongColumn& column, const std::string& title) {
        columns.push_back(column);
        header +=
            column.asReturns ? fmt::format(",{0} Price,{0} Income", title) : ',' + delimitedCell(title, ',');
        for (const std::string& id : {column.id, column.price, column.excess})
            if (!id.empty() && !contains(plan.reads, id))
                plan.reads.push_back(id);
    };
    for (const std::string& id : naic ? set.series : set.mainSeries())
        if (const std::string title = naic ? naicName(id) : id; !title.empty() && id != kSlope) {
            const std::string price = id.starts_with("equity_") ? "price_" + id.substr(7) : "";
            add({id, naic && seriesInfo(id).wealth, naic && set.has(price) ? price : ""}, title);
            plan.held.push_back(id);
        }
    for (const IdAndLabel& fund : std::span(kCreditFunds).first(3))
        if (const std::string government = governmentFundFor(fund.id);
            naic && set.has(fund.id) && set.has(seriesId("excess", fund)) && !set.has(government))
            add({fund.id, true, "", seriesId("excess", fund)}, naicName(government));
    plan.sheets.push_back(
        {name, header + "\r\n", [&set, columns, step](std::string& text, const Scenario& scenario) {
             writeLong(text, columns, scenario.series, scenario.inSlice, set.scenarioNumber(scenario.inSet),
                       set.months, step);
         }});
    return plan;
}

/// The text of a batch of scenarios, indexed by scenario and then by sheet.
using Texts = std::vector<std::vector<std::string>>;

FileHashes writeSheets(const Contents& plan, const ScenarioSet& set, const AtomicFile& draft,
                       const Job& job) {
    std::vector<std::ofstream> files;
    std::vector<TextHasher> hashers;
    for (const Sheet& sheet : plan.sheets) {
        files.emplace_back(draft.path() / pathFromUtf8(sheet.name), std::ios::binary) << sheet.header;
        hashers.emplace_back(sheet.name).add(sheet.header);
    }
    // One batch is written to disk while the next is formatted.
    Texts making;
    Texts made;
    const auto writeMade = [&] {
        for (size_t sheet = 0; sheet < files.size(); ++sheet)
            for (const std::vector<std::string>& texts : made) {
                files[sheet] << texts[sheet];
                hashers[sheet].add(texts[sheet]);
            }
        return std::ranges::all_of(files, &std::ofstream::good);
    };
    std::future<bool> writing;
    const auto awaitDisk = [&] {
        if (writing.valid() && !writing.get())
            draft.fail();
    };
    set.forEachSlice(plan.reads, job, [&](const std::vector<PathsPtr>& paths, int first) {
        std::map<std::string, PathsPtr> series;
        for (size_t i = 0; i < paths.size(); ++i)
            series[plan.reads[i]] = paths[i];
        constexpr int kBatchSize = 64;
        const int count = paths.empty() ? set.scenarios : paths.front()->scenarios();
        for (int begin = 0; begin < count; begin += kBatchSize) {
            job.report(static_cast<double>(first + begin) / set.scenarios, "Writing");
            draft.checkInterrupt();
            making.resize(static_cast<size_t>(std::min(kBatchSize, count - begin)),
                          std::vector<std::string>(files.size()));
            parallelFor(static_cast<int>(making.size()), job, [&](int i) {
                Scenario scenario{series, begin + i, first + begin + i};
                if (!plan.exactReads.empty())
                    scenario.exact = set.exact.value().scenarioPaths(plan.exactReads, scenario.inSet);
                for (size_t sheet = 0; sheet < files.size(); ++sheet) {
                    std::string& text = making[static_cast<size_t>(i)][sheet];
                    text.clear();
                    plan.sheets[sheet].write(text, scenario);
                }
            });
            awaitDisk();
            std::swap(making, made);
            writing = std::async(std::launch::async, writeMade);
        }
    });
    awaitDisk();
    FileHashes hashes;
    for (size_t sheet = 0; sheet < files.size(); ++sheet) {
        if (files[sheet].close(); !files[sheet])
            draft.fail();
        hashes[plan.sheets[sheet].name] = hashers[sheet].finish();
    }
    return hashes;
}

bool isIntoFolder(const ExportOptions& options) {
    return isFolderLayout(options.layout) && !isZipName(normalizedPath(options.path));
}

/// Throws InputError if the step or the layout does not suit the scenarios.
Contents contentsOf(const ScenarioSet& set, const ExportOptions& options) {
    const int step = options.step.value_or(set.step);
    if (step % set.step != 0 || step > set.months)
        throw InputError(
            ErrorCode::InvalidTimeStep, "step",
            "these scenarios have {} months in steps of {}, so they cannot be written in steps of {}.",
            set.months, set.step, step);
    fs::path name = normalizedPath(options.path).filename();
    if (isZipName(name))
        name = pathFromUtf8(pathToUtf8(name.replace_extension("csv")));
    Contents plan = options.layout == Layout::Academy ? academyContents(set, step)
                    : options.layout == Layout::Workbook
                        ? workbookContents(set, step)
                        : longContents(set, options.layout, step, nativeBytes(name));
    if (plan.held.empty())
        throw InputError(
            ErrorCode::NotApplicable, "format",
            "this layout holds none of these scenarios' series. Choose csv, which holds them all.");
    return plan;
}

/// A file of an earlier export that this one does not replace would be read as part of it.
void refuseLeftovers(const ExportOptions& options, const Contents& plan,
                     const std::vector<fs::path>& earlier) {
    for (const fs::path& file : earlier)
        if (const std::string name = pathToUtf8(file.filename());
            isIntoFolder(options) && name != kManifestName && !contains(plan.sheets, name, &Sheet::name))
            throw InputError(ErrorCode::WouldOverwrite, pathToUtf8(options.path),
                             "it holds {} from another set of scenarios. Choose an empty folder.", name);
}

} // namespace

bool isZipName(const fs::path& path) {
    return lowerCase(pathToUtf8(path.extension())) == ".zip";
}

void checkExportPath(const ExportOptions& options) {
    std::error_code error;
    const fs::path target = options.path.empty() ? fs::path() : normalizedPath(options.path);
    const bool wantsFolder = isFolderLayout(options.layout) && !isZipName(target);
    checkNotAProject(target);
    checkOutputLocation(target);
    if (fs::exists(target, error) &&
        (wantsFolder ? !fs::is_directory(target, error) : !fs::is_regular_file(target, error)))
        throw InputError(
            ErrorCode::InvalidPath, pathToUtf8(options.path),
            wantsFolder ? "this is a file, and this layout is a folder of files. Name a folder or a .zip."
                        : "this is not a file, and this layout is one file. Name a .csv or a .zip.");
    if (!wantsFolder)
        checkReplaceable(target);
}

void checkExport(const RunRequest& request, const ExportOptions& options,
                 const std::vector<fs::path>& earlier, Engine& engine) {
    // A subset has the series of the whole set, and picking it would take time.
    const ScenarioSet set = options.fixed
                                ? fixedScenarios(*options.fixed, request, options.sizes, engine, {}).set
                                : engine.scenarios(withoutSubset(request));
    refuseLeftovers(options, contentsOf(set, options), earlier);
}

void exportScenarios(const RunRequest& request, const ExportOptions& options, Engine& engine,
                     Notices& notices, const Job& job) {
    const std::vector<fs::path> earlier = findEarlierExport(options, job.quiet());
    FixedScenarios fixed;
    if (options.fixed)
        fixed = fixedScenarios(*options.fixed, request, options.sizes, engine, job);
    const ScenarioSet set = options.fixed ? fixed.set : engine.scenarios(request, job);
    const Contents plan = contentsOf(set, options);
    refuseLeftovers(options, plan, earlier);
    std::vector<std::string> omitted = set.mainSeries();
    std::erase_if(omitted, [&](const std::string& id) { return id == kSlope || contains(plan.held, id); });
    if (!omitted.empty())
        addNotice(notices, "This layout has no place for {}. The plain csv layout holds every series.",
                  joinList(omitted, "and"));

    const fs::path target = normalizedPath(options.path);
    const bool intoFolder = isIntoFolder(options);
    std::error_code error;
    const bool folderExists = intoFolder && fs::exists(target, error);
    // A first export to this folder, if it was killed, left its draft beside the folder.
    if (folderExists)
        AtomicFile::removeLeftovers(target);
    const AtomicFile draft(folderExists ? target / "scenarios" : target);
    if (!fs::create_directory(draft.path(), error))
        draft.fail();
    const FileHashes hashes = writeSheets(plan, set, draft, job.part(0, isZipName(target) ? 0.5 : 1));
    const std::string contents =
        options.fixed    ? fmt::format("{}: {}. {}", kFixedTitles.at(static_cast<size_t>(*options.fixed)),
                                       joinList(fixed.names, "and"), fixed.note)
        : request.subset ? describePicker(*request.subset) + " chose these scenarios."
                         : "All the scenarios.";
    const fs::path manifest =
        intoFolder || isZipName(target) ? fs::path(kManifestName) : manifestPathFor(target.filename());
    draft.write(draft.path() / manifest, manifestJson(request, set, contents, options.layout,
                                                      options.step.value_or(set.step), plan.held, hashes));

    job.report(isZipName(target) ? 0.5 : 1, "Finishing");
    if (isZipName(target)) {
        const AtomicFile zip(target);
        if (!writeZip(draft.path(), zip.path(), job))
            zip.fail();
        zip.commit();
    } else if (intoFolder && !folderExists) {
        draft.commit();
    } else {
        draft.commitInto(intoFolder ? target : target.parent_path());
    }
}

} // namespace plumb
