package io.github.hiv4j.spectrum.internal;

import io.github.hiv4j.input.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of what Java's XMLEncoder writes, read as plain data: no class is loaded, and DTDs are refused. */
public final class XmlElement {
    private static final int MOST_ELEMENTS = 2_000_000;
    private static final int MOST_DEPTH = 500;
    private static final int MOST_TEXT = 200;
    private static final Range LENGTH = Range.whole(0, 5000);

    private final String name;
    private final Map<String, String> attributes;
    private final int line;
    private final Map<String, XmlElement> byId;
    private final List<XmlElement> children = new ArrayList<>();
    private String text = "";

    private XmlElement(String name, Map<String, String> attributes, int line, Map<String, XmlElement> byId) {
        this.name = name;
        this.attributes = attributes;
        this.line = line;
        this.byId = byId;
    }

    /** A document, whose one child is the root element. */
    public static XmlElement parse(byte[] bytes) {
        Handler handler = new Handler();
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.newSAXParser().parse(new ByteArrayInputStream(bytes), handler);
        } catch (SAXException | IOException e) {
            throw new BadInputException("The .xml is not plain, well-formed XML"
                    + (e instanceof SAXParseException at ? " at line " + at.getLineNumber() : "") + " ("
                    + e.getMessage() + "). Save the workset again from EPP.");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        return handler.document;
    }

    /** The objects of a class that are defined at any depth within this element, in the order of the file. */
    public List<XmlElement> objects(String type) {
        return descendants().stream()
                .filter(e -> e.name.equals("object") && type.equals(e.attributes.get("class")))
                .toList();
    }

    /** A property of this object. One at its default is absent. */
    public Optional<XmlElement> property(String property) {
        return children.stream()
                .filter(child -> property.equals(child.attributes.get("property")))
                .findFirst()
                .flatMap(child -> child.value(0));
    }

    /** A public field that is set at any depth within this object. */
    public Optional<XmlElement> field(String field) {
        return descendants().stream()
                .filter(e -> e.calls("getField")
                        && !e.children.isEmpty()
                        && e.children.get(0).text().equals(field))
                .flatMap(e -> e.children.stream().filter(child -> child.calls("set")))
                .findFirst()
                .flatMap(set -> set.value(1));
    }

    /** What is added to a list that is a property of this object, whether the list is new or was there already. */
    public List<XmlElement> list(String property) {
        return children.stream()
                .filter(child -> property.equals(child.attributes.get("property")) && !child.children.isEmpty())
                .flatMap(child -> child.children.get(0).calls("add")
                        ? child.children.stream()
                        : child.value(0).stream().flatMap(list -> list.children.stream()))
                .filter(child -> child.calls("add"))
                .flatMap(child -> child.value(0).stream())
                .toList();
    }

    /** The elements of this array. One at Java's default, which is 0, false or null, is absent. */
    public List<Optional<XmlElement>> elements() {
        if (!name.equals("array")) {
            throw fault("<" + name + ">", "an <array>");
        }
        List<Optional<XmlElement>> elements = new ArrayList<>();
        for (int i = whole("length", LENGTH); i > 0; i--) {
            elements.add(Optional.empty());
        }
        for (XmlElement child : children) {
            elements.set(child.whole("index", Range.whole(0, elements.size() - 1)), child.value(0));
        }
        return elements;
    }

    /** This array of numbers or booleans, with true as 1. */
    public double[] numbers(Range range) {
        return elements().stream()
                .mapToDouble(element -> element.map(e -> e.number(range)).orElse(0.0))
                .toArray();
    }

    /** This number or boolean, with true as 1. */
    public double number(Range range) {
        double value = text().equals("true") ? 1 : text().equals("false") ? 0 : Range.parse(text());
        if (!range.holds(value)) {
            throw fault(Range.quote(text()), range.wanted());
        }
        return value;
    }

    /** This string, or the name of this enum constant. */
    public String text() {
        return name.equals("object")
                ? children.stream()
                        .filter(child -> child.name.equals("string"))
                        .map(XmlElement::text)
                        .findFirst()
                        .orElse("")
                : text.strip();
    }

    private boolean calls(String method) {
        return method.equals(attributes.get("method"));
    }

    private int whole(String attribute, Range range) {
        String given = attributes.getOrDefault(attribute, "");
        double value = Range.parse(given);
        if (!range.holds(value)) {
            throw fault("the " + attribute + " " + Range.quote(given), range.wanted());
        }
        return (int) value;
    }

    private Optional<XmlElement> value(int position) {
        if (position >= children.size()) {
            throw fault("no value", "one");
        }
        XmlElement child = children.get(position);
        String reference = child.attributes.get("idref");
        XmlElement value = reference == null ? child : byId.get(reference);
        if (value == null) {
            throw fault("the idref " + Range.quote(String.valueOf(reference)), "an id that the file defines");
        }
        return value.name.equals("null") ? Optional.empty() : Optional.of(value);
    }

    private List<XmlElement> descendants() {
        List<XmlElement> found = new ArrayList<>();
        collect(found);
        return found;
    }

    private void collect(List<XmlElement> found) {
        for (XmlElement child : children) {
            found.add(child);
            child.collect(found);
        }
    }

    private BadInputException fault(String found, String wanted) {
        return new BadInputException("In the .xml, line " + line + " has " + found + ". It needs " + wanted + ".");
    }

    private static final class Handler extends DefaultHandler {
        private final Map<String, XmlElement> byId = new HashMap<>();
        private final XmlElement document = new XmlElement("", Map.of(), 0, byId);
        private final Deque<XmlElement> open = new ArrayDeque<>(List.of(document));
        private @Nullable Locator locator;
        private int count;

        @Override
        public void setDocumentLocator(Locator locator) {
            this.locator = locator;
        }

        @Override
        public void startElement(String uri, String local, String name, Attributes given) throws SAXException {
            count += 1 + given.getLength() / 4;
            if (count > MOST_ELEMENTS || open.size() > MOST_DEPTH) {
                throw new SAXException("over " + MOST_ELEMENTS + " elements, or over " + MOST_DEPTH + " deep");
            }
            Map<String, String> attributes = new HashMap<>();
            for (int i = 0; i < given.getLength(); i++) {
                attributes.put(given.getQName(i), given.getValue(i));
            }
            XmlElement element =
                    new XmlElement(name, Map.copyOf(attributes), locator == null ? 0 : locator.getLineNumber(), byId);
            if (attributes.containsKey("id")) {
                byId.put(attributes.get("id"), element);
            }
            open.getLast().children.add(element);
            open.addLast(element);
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            XmlElement element = open.getLast();
            if (element.children.isEmpty() && element.text.length() < MOST_TEXT) {
                element.text += new String(characters, start, Math.min(length, MOST_TEXT));
            }
        }

        @Override
        public void endElement(String uri, String local, String name) {
            XmlElement element = open.removeLast();
            if (element.text.isBlank()) {
                element.text = "";
            }
        }
    }
}
