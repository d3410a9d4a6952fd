// Feeds any bytes to every reader of users' files. Anything but success or an InputError is a fault.
#include "core/io/curve_table.h"
#include "core/io/manifest.h"
#include "core/io/scenario_tables.h"
#include "core/io/shock_file.h"
#include "core/run/engine.h"

#include <functional>

using namespace plumb;

namespace {

void readMappedTable(std::string_view bytes, Notices& notices) {
    const std::vector<Row> rows = readDelimited(bytes, "table");
    DelimitedReader reader(bytesIn(bytes, "table"));
    const Row header = readHeader(reader);
    readMapped(reader, header, guessMapping(header, std::span(rows).subspan(1)), notices, {});
}

/// A pack that is accepted must also be one that can be judged.
void judgeWith(Pack pack) {
    Notices notices;
    static Engine engine;
    static RunRequest request = requestFor(loadCalibration("airg", notices));
    request.simulation.scenarios = 3;
    request.simulation.months = 14;
    if (pack.reference)
        pack.reference->scenarios = 3;
    engine.judge(request, pack, {});
}

void runWith(const Calibration& calibration) {
    RunRequest request = requestFor(calibration, {});
    request.simulation.scenarios = 2;
    request.simulation.months = 3;
    Engine().run(request, Detail::Printed);
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    const std::string_view bytes(data, size);
    const auto text = [&] { return decodeText(std::string(bytes), "text"); };
    Notices notices;
    const std::vector<std::function<void()>> readers{
        [&] {
            const CurveTable table = readCurveText(text(), "curve", {}, notices);
            Shared<History> history;
            extendHistory(history, table, notices);
            startFrom(table, std::nullopt, defaultStart().date, notices);
        },
        [&] { readShocks(text(), "shocks", 3, notices); },
        [&] {
            DelimitedReader reader(bytesIn(bytes, "rows"));
            readRows(reader, notices, {});
        },
        [&] { readMappedTable(bytes, notices); },
        [&] { parseMapping(text(), "mapping"); },
        [&] { parseManifest(text(), "manifest"); },
        [&] { runWith(parseCalibration(text(), "calibration", notices)); },
        [&] { judgeWith(parsePack(text(), "pack")); }};
    for (const auto& reader : readers)
        try {
            reader();
        } catch (const InputError&) { // A refusal is a right answer.
        }
    return 0;
}
