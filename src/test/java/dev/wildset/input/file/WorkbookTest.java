package dev.wildset.input.file;

import static dev.wildset.input.Read.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.input.Read;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells as other programs store them, in workbooks whose XML is written out here. */
class WorkbookTest {
  private static final String STYLES =
      """
      <styleSheet><numFmts><numFmt numFmtId="170" formatCode="[mm]:ss"/></numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="31"/><xf numFmtId="46"/>
      <xf numFmtId="170"/><xf numFmtId="57"/></cellXfs>
      <dxfs><dxf><numFmt numFmtId="22" formatCode="0.0"/></dxf></dxfs></styleSheet>
      """;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          <c><v>45658</v></c>                                => 45658
          <c s='1'><v>45658.5</v></c>                        => 2025-01-01 12:00:00
          <c s='2'><v>45658</v></c>                          => 2025-01-01
          <c s='5'><v>45659</v></c>                          => 2025-01-02
          <c s='3'><v>1.5</v></c>                            => 36:00:00
          <c s='4'><v>2.25</v></c>                           => 54:00:00
          <c t='d'><v>2025-03-04T00:00:00</v></c>            => 2025-03-04
          <c t='d'><v>2025-03-04T09:30:00.000Z</v></c>       => 2025-03-04 09:30:00
          <c t='s'><v>0</v></c>                              => 緑茶
          <c t='str'><f>A1</f><v>#N/A</v></c>                => #N/A
          <c t='str'><f>A1</f><v/></c>                       => ``
          <c t='e'><f>1/0</f><v>#DIV/0!</v></c>              => ``
          """)
  void aCellIsReadAsItIsShown(String cell, String shown) {
    assertThat(read("<c><v>1</v></c>" + cell + "<c><v>0</v></c>").shown())
        .isEqualTo("[" + shown + "]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<c><f>A1</f></c>", "<c><f>A1</f><v/></c>", "<c t='str'><f>A1</f></c>"})
  void aFormulaWithoutAResultIsRefused(String cell) {
    assertThat(refusal(() -> read("<c><v>1</v></c>" + cell)))
        .contains("row 1", "never been computed");
  }

  @Test
  void rowsWhoseIdIsAnErrorAreLeftOutAndReported() {
    String lost = "<c t='e'><f>A9</f><v>#N/A</v></c><c><v>8</v></c>";
    Read read = read("<c><v>1</v></c><c><v>7</v></c>", lost, lost);
    assertThat(read.shown()).isEqualTo("[7]");
    assertThat(read.warnings()).contains("2 cells hold an error", "Left out 2 rows");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<c t='s'><v>9</v></c>", "<c r='ZZZZZZZ1'/>", "<c s='x'><v>1</v></c>", "<c>"})
  void anImpossibleCellIsRefusedAsDamage(String cell) {
    assertThat(refusal(() -> read(cell))).contains("damaged");
  }

  private static Read read(String... rows) {
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml", "<Types/>",
            "xl/workbook.xml",
                "<workbook xmlns:r='r'><sheets><sheet name='S' r:id='a'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='worksheets/1.xml'/></Relationships>",
            "xl/styles.xml", STYLES,
            "xl/sharedStrings.xml",
                "<sst><si><r><t>緑</t></r><r><t>茶</t></r><rPh><t>りょくちゃ</t></rPh></si></sst>",
            "xl/worksheets/1.xml",
                "<worksheet><sheetData><row>"
                    + String.join("</row><row>", rows)
                    + "</row></sheetData></worksheet>");
    byte[] book =
        Saving.written(
            out -> {
              try (ZipOutputStream zip = new ZipOutputStream(out)) {
                for (Map.Entry<String, String> part : parts.entrySet()) {
                  zip.putNextEntry(new ZipEntry(part.getKey()));
                  zip.write(part.getValue().getBytes(UTF_8));
                }
              }
            });
    return Read.bytes(book, "--tid=1", "--item=2", "--header=false");
  }
}
