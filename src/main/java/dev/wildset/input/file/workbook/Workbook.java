package dev.wildset.input.file.workbook;

import dev.wildset.input.file.bytes.InputFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** What the sheets of a workbook share: the list of them, the texts and the number formats. */
final class Workbook {
  /** A sheet, and the path of the part that holds its cells. */
  record Sheet(String name, String path, boolean isVisible) {}

  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> sharedTexts = new ArrayList<>();
  private final List<CellFormat> formatByStyle = new ArrayList<>();
  private boolean countsFrom1904;

  Workbook(InputFile input) {
    String path = links(input, "", "").getOrDefault("officeDocument", "xl/workbook.xml");
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    Map<String, String> links = links(input, folder, path.substring(folder.length()));
    XmlPart.read(input, path, xml -> readSheets(xml, links));
    if (sheets.isEmpty()) {
      throw XmlPart.damaged("it has no sheet");
    }
    XmlPart.read(input, links.getOrDefault("styles", folder + "styles.xml"), this::readStyles);
    String texts = links.getOrDefault("sharedStrings", folder + "sharedStrings.xml");
    XmlPart.read(input, texts, this::readTexts);
  }

  List<Sheet> sheets() {
    return sheets;
  }

  String sharedText(int index) {
    if (index < 0 || index >= sharedTexts.size()) {
      throw XmlPart.damaged("a cell refers to a text that is missing");
    }
    return sharedTexts.get(index);
  }

  /** A stored number as a cell of this style shows it. */
  String shown(String number, int style) {
    boolean isKnown = style >= 0 && style < formatByStyle.size();
    return (isKnown ? formatByStyle.get(style) : CellFormat.GENERAL).show(number, countsFrom1904);
  }

  /** The paths of the parts to which a part links, both by the link's id and by its type. */
  private static Map<String, String> links(InputFile input, String folder, String name) {
    Map<String, String> paths = new HashMap<>();
    XmlPart.read(
        input,
        folder + "_rels/" + name + ".rels",
        xml -> {
          while (xml.nextIn("Relationships")) {
            String target = xml.attribute("Target");
            String path = target.startsWith("/") ? target.substring(1) : folder + target;
            paths.put(xml.attribute("Id"), path);
            paths.put(xml.attribute("Type").replaceFirst(".*/", ""), path);
          }
        });
    return paths;
  }

  private void readSheets(XmlPart xml, Map<String, String> links) throws XMLStreamException {
    while (xml.nextIn("sheets")) {
      if (xml.is("workbookPr")) {
        countsFrom1904 = xml.attribute("date1904").matches("1|true");
      } else if (xml.is("sheet")) {
        String path = links.getOrDefault(xml.attribute("id"), "");
        sheets.add(
            new Sheet(xml.attribute("name"), path, xml.attribute("state").matches("|visible")));
      }
    }
  }

  /** Stops after the styles of cells: conditional formats follow, and reuse the same ids. */
  private void readStyles(XmlPart xml) throws XMLStreamException {
    Map<String, String> codeById = new HashMap<>();
    boolean isInCellStyles = false;
    while (xml.nextIn("cellXfs")) {
      isInCellStyles |= xml.is("cellXfs");
      String id = xml.attribute("numFmtId");
      if (xml.is("numFmt")) {
        codeById.put(id, xml.attribute("formatCode"));
      } else if (isInCellStyles && xml.is("xf")) {
        formatByStyle.add(CellFormat.of(codeById.getOrDefault(id, CellFormat.builtInCode(id))));
      }
    }
  }

  private void readTexts(XmlPart xml) throws XMLStreamException {
    while (xml.nextIn("sst")) {
      if (xml.is("si")) {
        sharedTexts.add(xml.richText());
      }
    }
  }
}
