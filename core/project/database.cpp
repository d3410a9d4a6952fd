#include "core/project/database.h"

#include "core/files/atomic_file.h"
#include "core/files/byte_source.h"
#include "core/files/file_system.h"
#include "core/files/text_file.h"
#include "core/project/schema.h"
#include "core/text/words.h"

#include <SQLiteCpp/SQLiteCpp.h>
#include <fmt/format.h>
#include <sqlite3.h>

#include <climits>
#include <mutex>
#include <utility>

namespace plumb {
namespace {

namespace fs = std::filesystem;

// Only another program can hold SQLite's write lock, since Plumbline never writes to a project in place.
constexpr int kWaitForWriterMs = 3000;

/// A prepared statement. SQLite::Statement takes several times as long for each cell.
class Statement {
public:
    Statement(SQLite::Database& database, const std::string& sql) : m_database(database) {
        database.check(sqlite3_prepare_v2(database.getHandle(), sql.c_str(), -1, &m_statement, nullptr));
    }
    ~Statement() { sqlite3_finalize(m_statement); }
    Statement(const Statement&) = delete;
    Statement& operator=(const Statement&) = delete;

    bool step() {
        const int outcome = sqlite3_step(m_statement);
        if (outcome != SQLITE_ROW && outcome != SQLITE_DONE)
            m_database.check(outcome);
        return outcome == SQLITE_ROW;
    }

    StoredValue column(int index) const {
        sqlite3_value* const value = sqlite3_column_value(m_statement, index);
        const auto bytes = [value] {
            const auto* const start = static_cast<const char*>(sqlite3_value_blob(value));
            return std::string(start, start + sqlite3_value_bytes(value));
        };
        switch (sqlite3_value_type(value)) {
        case SQLITE_INTEGER:
            return std::int64_t{sqlite3_value_int64(value)};
        case SQLITE_FLOAT:
            return sqlite3_value_double(value);
        case SQLITE_TEXT:
            return bytes();
        case SQLITE_BLOB:
            return std::make_shared<const std::string>(bytes());
        default:
            return {};
        }
    }

    /// Executes the statement with these values. They are bound, so users' text is never read as SQL.
    void run(std::span<const StoredValue> values) {
        for (int index = 1; const StoredValue& value : values)
            m_database.check(bind(index++, value));
        step();
        sqlite3_reset(m_statement);
    }

private:
    int bind(int index, const StoredValue& value) {
        if (const auto* integer = std::get_if<std::int64_t>(&value))
            return sqlite3_bind_int64(m_statement, index, *integer);
        if (const auto* number = std::get_if<double>(&value))
            return sqlite3_bind_double(m_statement, index, *number);
        if (const auto* text = std::get_if<std::string>(&value))
            return sqlite3_bind_text64(m_statement, index, text->data(), text->size(), nullptr, SQLITE_UTF8);
        if (const auto* blob = std::get_if<Blob>(&value))
            return sqlite3_bind_blob64(m_statement, index, (*blob)->data(), (*blob)->size(), nullptr);
        return sqlite3_bind_null(m_statement, index);
    }

    SQLite::Database& m_database;
    sqlite3_stmt* m_statement = nullptr;
};

SQLite::Database connect(const fs::path& path, int flags) {
    // An absolute path cannot be mistaken for ":memory:" or a URI.
    SQLite::Database database(nativeBytes(absolutePath(path)), flags | SQLite::OPEN_NOMUTEX,
                              kWaitForWriterMs);
    for (const int feature :
         {SQLITE_DBCONFIG_ENABLE_TRIGGER, SQLITE_DBCONFIG_ENABLE_VIEW, SQLITE_DBCONFIG_TRUSTED_SCHEMA})
        sqlite3_db_config(database.getHandle(), feature, 0, nullptr);
    sqlite3_drop_modules(database.getHandle(), nullptr);
    return database;
}

void checkFormatVersion(const fs::path& path, int format) {
    if (format < 1)
        throw InputError(ErrorCode::UnsupportedFormat, pathToUtf8(path),
                         "this is not a Plumbline project, and was left as it is. Choose a .plumb file or "
                         "a new name.");
    if (format > kFormatVersion)
        throw InputError(ErrorCode::UnsupportedFormat, pathToUtf8(path),
                         fmt::format("this project is in format {}, from a newer Plumbline; this one reads "
                                     "up to format {}. Update Plumbline to open it.",
                                     format, kFormatVersion));
}

/// Throws if the file is truncated. SQLite would read the missing part of the last page as zeros.
void checkNotTruncated(SQLite::Database& database, const fs::path& path) {
    const std::int64_t bytes = database.execAndGet("PRAGMA page_count").getInt64() *
                               database.execAndGet("PRAGMA page_size").getInt64();
    if (std::cmp_less(fs::file_size(path), bytes) &&
        database.execAndGet("PRAGMA journal_mode").getString() != "wal")
        throw std::runtime_error("its pages do not add up");
}

StoredTable readTable(SQLite::Database& database, const std::string& name) {
    StoredTable table;
    for (SQLite::Statement column(database, "PRAGMA table_xinfo(" + name + ')'); column.executeStep();) {
        if (column.getColumn("hidden").getInt() != 0)
            throw std::runtime_error("the table " + name + " has a computed column");
        table.columns.push_back(column.getColumn("name").getString());
    }
    if (table.columns.empty())
        throw std::runtime_error("the table " + name + " has no columns");
    const auto width = static_cast<int>(table.columns.size());
    table.cells.reserve(table.columns.size() * database.execAndGet("SELECT count(*) FROM " + name).getUInt());
    for (Statement row(database, "SELECT * FROM " + name + " NOT INDEXED ORDER BY rowid"); row.step();)
        for (int column = 0; column < width; ++column)
            table.cells.push_back(row.column(column));
    return table;
}

StoredFile readOpenFile(SQLite::Database& database, const fs::path& path, ReadScope scope) {
    database.exec(scope == ReadScope::Whole ? "BEGIN" : "BEGIN IMMEDIATE");
    StoredFile file{.format = database.execAndGet("PRAGMA user_version").getInt()};
    checkFormatVersion(
        path, database.execAndGet("PRAGMA application_id").getInt64() == kApplicationId ? file.format : 0);
    checkNotTruncated(database, path);
    for (SQLite::Statement entry(database, "SELECT type, name, rootpage FROM sqlite_schema");
         entry.executeStep();) {
        const std::string kind = entry.getColumn(0).getString(), name = entry.getColumn(1).getString();
        if (kind != "table" || entry.getColumn(2).getInt() == 0 || !emptyTables().contains(name)) {
            if (!name.starts_with("sqlite_"))
                file.foreignObjects.push_back(fmt::format("the {} {}", kind, inQuotes(name)));
        } else if (scope == ReadScope::Whole || name == "project") {
            file.tables[name] = readTable(database, name);
        }
    }
    return file;
}

void writeTables(const fs::path& path, const StoredTables& tables) {
    SQLite::Database database = connect(path, SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE);
    // No journal is needed, because AtomicFile publishes the file only once it is complete and flushed.
    database.exec("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN;" + schemaSql());
    for (const auto& [name, table] : tables) {
        const std::vector<char> placeholders(table.columns.size(), '?');
        Statement insert(database,
                         fmt::format("INSERT INTO {} VALUES ({})", name, fmt::join(placeholders, ", ")));
        for (size_t row = 0; row < table.rows(); ++row)
            insert.run(table.row(row));
    }
    database.exec("COMMIT");
}

[[noreturn]] void throwDatabaseError(const SQLite::Exception& error, const fs::path& path) {
    switch (error.getErrorCode()) {
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
        throw WriteError(ErrorCode::FileInUse, pathToUtf8(path),
                         "another program is writing to the project. Try again when it has finished.");
    case SQLITE_READONLY:
    case SQLITE_CANTOPEN:
    case SQLITE_PERM:
        throw WriteError(ErrorCode::ReadOnly, pathToUtf8(path),
                         "the file or its folder cannot be written. Save it somewhere else.");
    case SQLITE_FULL:
    case SQLITE_IOERR:
        throw WriteError(ErrorCode::WriteFailed, pathToUtf8(path),
                         "the disk is full or failing; the file holds what was last saved. Make room, or "
                         "save somewhere else.");
    default:
        throw std::runtime_error(error.what());
    }
}

} // namespace

void checkProjectHeader(const fs::path& path) {
    // openFile() throws if the file is missing or cannot be read.
    if (std::error_code error; !fs::exists(path, error) || fs::is_regular_file(path, error))
        openFile(path);
    checkFormatVersion(path, readProjectFormatVersion(path));
}

StoredFile readProjectFile(const fs::path& path, ReadScope scope) {
    checkProjectHeader(path);
    try {
        // Write access, where there is any, lets SQLite roll back another program's unfinished write.
        SQLite::Database database = connect(path, SQLite::OPEN_READWRITE);
        return readOpenFile(database, path, scope);
    } catch (const SQLite::Exception& error) {
        throwDatabaseError(error, path);
    }
}

void mergeWriteAheadLog(const fs::path& path) {
    try {
        SQLite::Database database = connect(path, SQLite::OPEN_READWRITE);
        if (database.execAndGet("PRAGMA wal_checkpoint(FULL)").getInt() != 0)
            throw WriteError(ErrorCode::FileInUse, pathToUtf8(path),
                             "another program is using the project, and has changes that "
                             "are not yet in the file. Close it there, and try again.");
    } catch (const SQLite::Exception& error) {
        throwDatabaseError(error, path);
    }
}

void replaceProjectFile(const fs::path& path, const StoredTables& tables) {
    const AtomicFile draft(path);
    try {
        writeTables(draft.path(), tables);
    } catch (const SQLite::Exception& error) {
        throwDatabaseError(error, path);
    }
    // SQLite would apply the old file's journal to the new one.
    std::error_code error;
    for (const char* suffix : {"-journal", "-wal", "-shm"})
        fs::remove(fs::path(path) += suffix, error);
    draft.commit();
}

void writeCompanionFile(const fs::path& path, const BlocksBySeries& blocks, const fs::path& project) {
    const AtomicFile draft(path, project);
    try {
        SQLite::Database database = connect(draft.path(), SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE);
        // The blocks are listed apart from their data, so that opening a project reads only a few pages.
        database.exec(
            "PRAGMA page_size = 65536; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN;"
            "CREATE TABLE blocks (id INTEGER PRIMARY KEY, series TEXT NOT NULL, scenarios INTEGER NOT NULL);"
            "CREATE TABLE block_data (id INTEGER PRIMARY KEY REFERENCES blocks, data BLOB NOT NULL)");
        Statement list(database, "INSERT INTO blocks VALUES (?, ?, ?)"),
            store(database, "INSERT INTO block_data VALUES (?, ?)");
        std::int64_t id = 0;
        for (const auto& [series, ofSeries] : blocks)
            for (const PackedBlock& block : ofSeries) {
                draft.checkInterrupt();
                list.run(std::array<StoredValue, 3>{++id, series, std::int64_t{block.scenarios}});
                store.run(std::array<StoredValue, 2>{id, block.read()});
            }
        database.exec("COMMIT");
    } catch (const SQLite::Exception& error) {
        throwDatabaseError(error, path);
    }
    draft.commit();
}

BlocksBySeries readCompanionFile(const fs::path& path) {
    struct OpenFile {
        explicit OpenFile(SQLite::Database opened) : database(std::move(opened)) {}

        SQLite::Database database;
        std::mutex mutex;
    };
    const auto file = std::make_shared<OpenFile>(connect(path, SQLite::OPEN_READONLY));
    checkNotTruncated(file->database, path);
    const auto readBlock = [file, place = pathToUtf8(path)](std::int64_t id) {
        const std::scoped_lock lock(file->mutex);
        sqlite3_blob* opened = nullptr;
        sqlite3_blob_open(file->database.getHandle(), "main", "block_data", "data", id, 0, &opened);
        const std::unique_ptr<sqlite3_blob, decltype(&sqlite3_blob_close)> blob(opened, sqlite3_blob_close);
        const int size = sqlite3_blob_bytes(opened);
        auto bytes = std::make_shared<std::string>(static_cast<size_t>(size), '\0');
        if (!blob || sqlite3_blob_read(opened, bytes->data(), size, 0) != SQLITE_OK)
            throw InputError(
                ErrorCode::ReadFailed, place,
                "these scenarios cannot be read. Check the disk or the network share, or import them again.");
        return bytes;
    };
    BlocksBySeries blocks;
    const StoredTable list = readTable(file->database, "blocks");
    for (size_t row = 0; row < list.rows(); ++row) {
        const auto scenarios =
            std::clamp<std::int64_t>(std::get<std::int64_t>(list.at(row, "scenarios")), 1, INT_MAX);
        blocks[storedText(list.at(row, "series"))].push_back(
            {static_cast<int>(scenarios),
             std::bind_front(readBlock, std::get<std::int64_t>(list.at(row, "id")))});
    }
    return blocks;
}

} // namespace plumb
