package dev.wildset.input.file.workbook;

import dev.wildset.input.BadDataException;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.file.bytes.UnpackingStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks through one XML file of a workbook. Namespaces are ignored, since they vary by writer. */
final class XmlPart {
  private static final XMLInputFactory FACTORY = XMLInputFactory.newFactory();

  static {
    FACTORY.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    FACTORY.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  /** Reads what it needs of a part. */
  interface Reading {
    void from(XmlPart xml) throws XMLStreamException;
  }

  private final XMLStreamReader xml;

  private XmlPart(XMLStreamReader xml) {
    this.xml = xml;
  }

  /** Reads the part at this path, whose case does not matter. Returns whether it exists. */
  static boolean read(InputFile input, String path, Reading reading) {
    ZipEntry entry =
        input.zip().stream().filter(e -> e.getName().equalsIgnoreCase(path)).findAny().orElse(null);
    if (entry == null) {
      return false;
    }
    try (InputStream bytes = UnpackingStream.entry(input, entry)) {
      reading.from(new XmlPart(FACTORY.createXMLStreamReader(bytes)));
      return true;
    } catch (XMLStreamException | IOException | NumberFormatException e) {
      throw damaged(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  static BadDataException damaged(String reason) {
    return BadDataException.malformed(
        "the workbook is damaged, or is not xlsx (%s). Save it again as xlsx or CSV.", reason);
  }

  /** Moves to the next element at any depth, unless the element {@code parent} ends first. */
  boolean nextIn(String parent) throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamReader.START_ELEMENT) {
        return true;
      } else if (event == XMLStreamReader.END_ELEMENT && is(parent)) {
        return false;
      }
    }
    return false;
  }

  boolean is(String element) {
    return xml.getLocalName().equals(element);
  }

  /** The value of an attribute of the current element, or the empty string. */
  String attribute(String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  String text() throws XMLStreamException {
    return xml.getElementText();
  }

  /** The text of the current element, which may be in several fonts, without phonetic guides. */
  String richText() throws XMLStreamException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    while (nextIn(element)) {
      if (is("t")) {
        text.append(text());
      } else if (is("rPh")) {
        richText();
      }
    }
    return text.toString();
  }
}
