#include "core/text/pattern.h"

#include <QtCore/QRegularExpression>

#include <map>
#include <mutex>

namespace plumb {
namespace {

const QRegularExpression& compiled(std::string_view pattern) {
    static std::mutex mutex;
    static std::map<std::string, QRegularExpression, std::less<>> expressions;
    const std::scoped_lock lock(mutex);
    if (const auto found = expressions.find(pattern); found != expressions.end())
        return found->second;
    const QString whole = QRegularExpression::anchoredPattern(QString::fromUtf8(pattern));
    return expressions.try_emplace(std::string(pattern), whole, QRegularExpression::CaseInsensitiveOption)
        .first->second;
}

} // namespace

std::vector<std::string> matchGroups(std::string_view text, const char* pattern) {
    constexpr size_t kMaxBytes = 400;
    std::vector<std::string> groups;
    if (text.size() > kMaxBytes)
        return groups;
    const QRegularExpression& expression = compiled(pattern);
    const QRegularExpressionMatch match = expression.match(QString::fromUtf8(text));
    for (int group = 0; match.hasMatch() && group <= expression.captureCount(); ++group)
        groups.push_back(match.captured(group).toStdString());
    return groups;
}

} // namespace plumb
