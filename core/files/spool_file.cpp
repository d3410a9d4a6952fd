#include "core/files/spool_file.h"

#include "core/files/text_file.h"

#include <QtCore/QDir>
#include <QtCore/QTemporaryFile>

#include <mutex>

namespace plumb {

struct SpoolFile::State {
    std::mutex mutex;
    QTemporaryFile file{QDir::temp().filePath("plumbline")};
    qint64 bytesInMemory = 0;
    qint64 bytesInFile = 0;
};

StoredBytes bytesInMemory(std::string bytes) {
    return [held = std::make_shared<const std::string>(std::move(bytes))] { return held; };
}

SpoolFile::SpoolFile() : m_state(std::make_shared<State>()) {}

StoredBytes SpoolFile::append(std::string bytes) const {
    constexpr qint64 kMaxBytesInMemory = 32'000'000;
    const std::scoped_lock lock(m_state->mutex);
    const qint64 size = std::ssize(bytes), offset = m_state->bytesInFile;
    if (m_state->bytesInMemory + size <= kMaxBytesInMemory) {
        m_state->bytesInMemory += size;
        return bytesInMemory(std::move(bytes));
    }
    if (QTemporaryFile& file = m_state->file; !(file.isOpen() || file.open()) || !file.seek(offset) ||
                                              file.write(bytes.data(), size) != size || !file.flush())
        throw WriteError(ErrorCode::WriteFailed, QDir::toNativeSeparators(QDir::tempPath()).toStdString(),
                         "this temporary folder is full or cannot be written. A large import needs about a "
                         "third of its CSV's size there. Make room, and import the files again.");
    m_state->bytesInFile += size;
    return [state = m_state, offset, size] {
        auto read = std::make_shared<std::string>(static_cast<size_t>(size), '\0');
        const std::scoped_lock reading(state->mutex);
        if (!state->file.seek(offset) || state->file.read(read->data(), size) != size)
            throw InputError(
                ErrorCode::ReadFailed, "",
                "the temporary copy of the imported scenarios cannot be read. Import them again.");
        return read;
    };
}

} // namespace plumb
