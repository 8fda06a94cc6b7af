package io.github.hiv4j.io.internal.xlsx;

import io.github.hiv4j.io.internal.grid.Encodings;
import io.github.hiv4j.io.internal.grid.Limits;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams one XML part of a workbook, with no outside entities, and no further than the limits allow. */
final class XmlPart implements Closeable {
    /** The parser holds a tag or a comment whole, so one may not be longer than this. */
    private static final int LONGEST_TOKEN = 4_000_000;

    private static final int DEEPEST = 100;

    private final InputStream in;
    private final XMLStreamReader xml;
    private final String file;
    private long bytes;
    private long bytesAtToken;
    private int depth;

    /** The cells that all parts of one workbook have between them. */
    static final class Budget {
        private final String file;
        private long cells;

        Budget(String file) {
            this.file = file;
        }

        void spendCells(long more) {
            cells += more;
            Limits.checkCells(file, cells);
        }
    }

    XmlPart(InputStream packed, long statedSize, Budget budget) throws IOException, XMLStreamException {
        file = budget.file;
        in = new FilterInputStream(packed) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                bytes += Math.max(count, 0);
                if (bytes > statedSize || bytes - bytesAtToken > LONGEST_TOKEN) {
                    throw new IOException("a part unpacks to more than it states, or has an endless tag");
                }
                return count;
            }
        };
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // From Java 24 each "&lt;" counts towards limits of 100,000. With no DTD, no entity can expand.
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
        // Decoding here keeps the parser from printing its own complaint about a bad byte.
        xml = factory.createXMLStreamReader(Encodings.reader(in));
    }

    /** Moves to the start of the next element, if there is one. */
    boolean next() throws XMLStreamException {
        return nextWithin(0);
    }

    /** Moves to the start of the next element within the one that is open at this depth, if there is one. */
    boolean nextWithin(int parent) throws XMLStreamException {
        while (depth >= parent && xml.hasNext()) {
            if (advance() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    int depth() {
        return depth;
    }

    boolean is(String element) {
        return xml.getLocalName().equals(element);
    }

    /** An attribute in any namespace, or the empty text. */
    String attribute(String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    /** The text of the element just begun. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; depth >= own; ) {
            int event = advance();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                checked(text.append(xml.getText()));
            }
        }
        return text.toString();
    }

    /** The runs of a formatted string joined, without its phonetic guide, and with Excel's escapes undone. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; nextWithin(own); ) {
            if (is("t")) {
                checked(text.append(text()));
            } else if (is("rPh")) {
                text();
            }
        }
        for (int at = text.indexOf("_x"); at >= 0 && at + 7 <= text.length(); at = text.indexOf("_x", at + 1)) {
            String hex = text.substring(at + 2, at + 6);
            if (text.charAt(at + 6) == '_' && hex.chars().allMatch(HexFormat::isHexDigit)) {
                text.replace(at, at + 7, String.valueOf((char) HexFormat.fromHexDigits(hex)));
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private int advance() throws XMLStreamException {
        int event = xml.next();
        bytesAtToken = bytes;
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > DEEPEST) {
            throw new XMLStreamException("its elements nest too deeply");
        }
        return event;
    }

    private void checked(StringBuilder text) {
        if (text.length() > Limits.CELL_CHARACTERS) {
            throw Limits.longCell(file);
        }
    }
}
