#include "ui/report/pdf_bookmarks.h"

// Leaves out qpdf's deprecated smart pointer, and its warning about that.
#define POINTERHOLDER_TRANSITION 4
#include <qpdf/QPDF.hh>
#include <qpdf/QPDFWriter.hh>

namespace plumb {
namespace {

/// Makes `item` the last child of `parent`. A negative count tells a viewer to collapse the children.
void appendOutlineItem(QPDFObjectHandle parent, QPDFObjectHandle item, bool collapsed) {
    item.replaceKey("/Parent", parent);
    if (parent.hasKey("/Last")) {
        item.replaceKey("/Prev", parent.getKey("/Last"));
        parent.getKey("/Last").replaceKey("/Next", item);
    } else {
        parent.replaceKey("/First", item);
    }
    const long long count = parent.hasKey("/Count") ? parent.getKey("/Count").getIntValue() : 0;
    parent.replaceKey("/Count", QPDFObjectHandle::newInteger(count + (collapsed ? -1 : 1)));
    parent.replaceKey("/Last", item);
}

} // namespace

QByteArray withBookmarks(const QByteArray& pdf, const std::vector<Bookmark>& bookmarks) {
    constexpr double kPageHeightInPoints = 792;
    QPDF document;
    document.processMemoryFile("memo", pdf.data(), static_cast<size_t>(pdf.size()));
    const QPDFObjectHandle outline = document.makeIndirectObject("<< /Type /Outlines >>"_qpdf);
    QPDFObjectHandle section = outline;
    for (const Bookmark& bookmark : bookmarks) {
        QPDFObjectHandle destination = "[null /XYZ 0 null 0]"_qpdf;
        destination.setArrayItem(0, document.getAllPages().at(static_cast<size_t>(bookmark.page)));
        destination.setArrayItem(
            3, QPDFObjectHandle::newInteger(qRound(kPageHeightInPoints - 72 * bookmark.inchesFromTop)));
        const QPDFObjectHandle item = document.makeIndirectObject(QPDFObjectHandle::newDictionary(
            {{"/Title", QPDFObjectHandle::newUnicodeString(bookmark.title.toStdString())},
             {"/Dest", destination}}));
        appendOutlineItem(bookmark.isSubsection ? section : outline, item, bookmark.isSubsection);
        section = bookmark.isSubsection ? section : item;
    }
    document.getRoot().replaceKey("/Outlines", outline);
    document.getRoot().replaceKey("/PageMode", "/UseOutlines"_qpdf);

    QPDFWriter writer(document);
    writer.setOutputMemory();
    writer.setStreamDataMode(qpdf_s_preserve);
    writer.write();
    const std::shared_ptr<Buffer> bytes = writer.getBufferSharedPointer();
    return {reinterpret_cast<const char*>(bytes->getBuffer()), static_cast<qsizetype>(bytes->getSize())};
}

} // namespace plumb
