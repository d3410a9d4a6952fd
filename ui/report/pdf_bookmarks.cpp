#include "ui/report/pdf_bookmarks.h"

#include <QChar>
#include <QRegularExpression>
#include <QRegularExpressionMatch>

#include <map>
#include <stdexcept>
#include <string>

namespace plumb {

namespace {

constexpr double kPageHeightInPoints = 792;

int numberAfter(const QByteArray& text, const char* key) {
    const QRegularExpressionMatch match =
        QRegularExpression(QString(key) + R"(\s+(\d+))").match(QString::fromLatin1(text));
    if (!match.hasMatch())
        throw std::logic_error(std::string("The PDF has no ") + key);
    return match.captured(1).toInt();
}

QByteArray objectIn(const QByteArray& pdf, int number) {
    const QByteArray opening = '\n' + QByteArray::number(number) + " 0 obj";
    const qsizetype start = pdf.lastIndexOf(opening) + opening.size();
    return pdf.mid(start, pdf.indexOf("endobj", start) - start);
}

/// In UTF-16 and as hexadecimal, so that no title can end its string.
QByteArray pdfString(const QString& text) {
    QByteArray hex = "<FEFF";
    for (const QChar unit : text)
        hex += QByteArray::number(unit.unicode(), 16).rightJustified(4, '0');
    return hex + '>';
}

QByteArray referenceTo(const char* key, int number) {
    return QByteArray(key) + ' ' + QByteArray::number(number) + " 0 R ";
}

/// The dictionaries of the outline's root, which is object `root`, and of each bookmark after it.
std::map<int, QByteArray> outlineOf(const std::vector<Bookmark>& bookmarks, int root,
                                    const std::vector<int>& pages) {
    std::map<int, QByteArray> objects{{root, "/Type /Outlines "}};
    std::map<int, std::vector<int>> children;
    int section = root;
    for (int number = root + 1; const Bookmark& bookmark : bookmarks) {
        const int parent = bookmark.isPart ? section : root;
        section = bookmark.isPart ? section : number;
        children[parent].push_back(number);
        objects[number] = "/Title " + pdfString(bookmark.title) + referenceTo(" /Parent", parent) +
                          referenceTo("/Dest [", pages.at(static_cast<size_t>(bookmark.page))) + "/XYZ 0 " +
                          QByteArray::number(qRound(kPageHeightInPoints - 72 * bookmark.top)) + " 0] ";
        ++number;
    }
    for (const auto& [parent, siblings] : children) {
        // A negative count keeps a section's parts folded.
        objects[parent] += referenceTo("/First", siblings.front()) + referenceTo("/Last", siblings.back()) +
                           (parent == root ? "/Count " : "/Count -") +
                           QByteArray::number(std::ssize(siblings)) + ' ';
        for (size_t place = 1; place < siblings.size(); ++place) {
            objects[siblings[place - 1]] += referenceTo("/Next", siblings[place]);
            objects[siblings[place]] += referenceTo("/Prev", siblings[place - 1]);
        }
    }
    return objects;
}

} // namespace

QByteArray withBookmarks(QByteArray pdf, const std::vector<Bookmark>& bookmarks) {
    const QByteArray trailer = pdf.mid(pdf.lastIndexOf("trailer"));
    const int catalogue = numberAfter(trailer, "/Root");
    const int outline = numberAfter(trailer, "/Size");
    QByteArray entries = objectIn(pdf, catalogue).trimmed();
    entries = entries.mid(2, entries.size() - 4);
    std::vector<int> pages;
    const QString kids =
        QString::fromLatin1(objectIn(pdf, numberAfter(entries, "/Pages"))).section('[', 1).section(']', 0, 0);
    for (const QRegularExpressionMatch& kid : QRegularExpression(R"((\d+) 0 R)").globalMatch(kids))
        pages.push_back(kid.captured(1).toInt());

    std::map<int, QByteArray> objects = outlineOf(bookmarks, outline, pages);
    objects[catalogue] = entries + referenceTo("/Outlines", outline) + "/PageMode /UseOutlines ";
    QByteArray places = "xref\n";
    for (const auto& [number, contents] : objects) {
        places += QByteArray::number(number) + " 1\n" +
                  QByteArray::number(pdf.size()).rightJustified(10, '0') + " 00000 n \n";
        pdf += QByteArray::number(number) + " 0 obj\n<< " + contents + ">>\nendobj\n";
    }
    return pdf + places + "trailer\n<< /Size " + QByteArray::number(objects.rbegin()->first + 1) +
           referenceTo(" /Root", catalogue) + referenceTo("/Info", numberAfter(trailer, "/Info")) + "/Prev " +
           QByteArray::number(numberAfter(trailer, "startxref")) + " >>\nstartxref\n" +
           QByteArray::number(pdf.size()) + "\n%%EOF\n";
}

} // namespace plumb
