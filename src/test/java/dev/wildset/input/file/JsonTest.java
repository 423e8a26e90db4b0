package dev.wildset.input.file;

import static dev.wildset.input.Read.refusal;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.error.WildsetException.Kind;
import dev.wildset.export.JsonObject;
import dev.wildset.input.Read;
import dev.wildset.input.Written;
import dev.wildset.input.Written.Way;
import dev.wildset.testing.RandomData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'sale':1,'items':['fig','oat']}\n{'sale':2,'items':['oat']}\n\n{'items':[],'sale':3}\n",
        "[{'id':1,'items':['fig','oat',null,'']},{'id':2,'items':['oat']},{'id':3,'items':null}]",
        "[\n {\n  'items': ['fig', 'oat',], // a note\n },\n {'items': [['oat']]},\n {}\n]",
        "{'page':{'of':[1]},'data':{'sales':[{'items':['fig','oat']},{'items':['oat']},{}]}}",
        "[['fig','oat'],['oat'],[]]",
        "{'a':['fig','oat'],'b':['oat'],'c':[]}",
        "[{'order':{'id':1},'item':'fig'},{'order':{'id':1.0},'item':'oat'},"
            + "{'order':{'id':2},'item':'oat'},{'order':{'id':3},'item':NaN}]",
        "[{'fig':true,'oat':true},{'oat':true},{'fig':false}]"
      })
  void everyUsualShapeIsReadWithoutOptions(String json) {
    assertThat(read(json).shown()).isEqualTo("[fig, oat] [oat] []");
    assertThat(Read.bytes(json.replace('\'', '"').getBytes(UTF_16)).shown())
        .isEqualTo("[fig, oat] [oat] []");
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BASKETS")
  void everyLayoutIsReadBack(Way way) {
    List<String> names = new ArrayList<>(Written.WESTERN_NAMES);
    names.addAll(List.of("茶", "\\N", "🍞", "NA"));
    for (int seed = 0; seed < 6; seed++) {
      Written written = Written.random(RandomData.seeded(seed), way, names);
      List<String> records = new ArrayList<>();
      for (List<String> row : written.rows()) {
        JsonObject record = new JsonObject();
        for (int column = 0; column < row.size(); column++) {
          record.put(written.header().get(column), row.get(column));
        }
        records.add(record.toString());
      }
      String json = seed % 2 == 0 ? String.join("\n", records) : records.toString();
      assertThat(Read.text(json, written.options().toArray(String[]::new)).baskets())
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(written.baskets());
    }
  }

  @Test
  void namesAreExactAndNumbersHaveOneSpelling() {
    assertThat(read("[[' a ','caf\\u00e9','\\ud83c\\udf5e',100.0,100,1.50,true]]").baskets().get(0))
        .containsExactlyInAnyOrder(" a ", "café", "🍞", "100", "1.5", "true");
  }

  @Test
  void aColumnThatFirstAppearsLateIsNotMissed() {
    String early = "{'fig':1,'oat':1}\n".repeat(1500);
    assertThat(read(early + "{'rye':1}", "--layout=one-hot").shown()).endsWith(" [rye]");
    assertThat(read(early + "{'got':['rye']}", "--items=got").shown()).endsWith("[] [rye]");
  }

  @Test
  void aQuantityOrALabelThatFirstAppearsLateIsNotMissed() {
    String json = "{'a':1,'b':'fig'}\n".repeat(1500) + "{'a':2,'b':'rye','c':3}";
    assertThat(read(json, "--tid=a", "--item=b", "--quantity=c").shown()).isEqualTo("[rye]");
    assertThat(read(json, "--tid=a", "--item=b", "--label=c").shown()).isEqualTo("[fig] [rye]");
  }

  @Test
  void theLimitOnALineIsOneOnARecordSoAFileMayBeOneLongLine() {
    String json = "[" + "['fig','oat'],".repeat(50) + "['fig']]";
    assertThat(read(json, "--max-line-length=30").baskets()).hasSize(51);
    assertThat(refusal(Kind.LIMIT, () -> read(json, "--max-line-length=10")))
        .contains("record 1", "--max-line-length");
  }

  @Test
  void aFileNamedAsLinesHasARecordOnEach(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.jsonl"), "[]\n[\"fig\"]\n[7, 8]\n");
    assertThat(Read.file(file).shown()).isEqualTo("[] [fig] [7, 8]");
  }

  @Test
  void anEmptyArrayIsAnEmptySource() {
    assertThat(read("[]").baskets()).isEmpty();
    assertThat(read("[]\n", "--tid=a", "--item=b").baskets()).isEmpty();
    assertThat(read("[]", "--tid=a", "--item=b", "--quantity=c", "--label=d").baskets()).isEmpty();
  }

  @Test
  void ofSeveralArraysOfRecordsTheUserChoosesOne() {
    String json = "{'shops':[{'town':'Ely'}],'sales':[{'items':['fig']}]}";
    assertThat(refusal(() -> read(json))).contains("--sheet shops or --sheet sales");
    assertThat(read(json, "--sheet=sales").shown()).isEqualTo("[fig]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'items':['a']}\\n{'items':['a','b'             | line 2: the JSON stops short
          [{'items':['a']},\\n{'items':['a']}             | the JSON stops short
          {'items':['a']}\\n{'items':['a' 'b']}           | line 2: the JSON is not valid
          {'items':['a']}\\n{'items':None}                | None
          {'items':['a']}\\n7                             | line 2: "7" stands where an object
          [{'items':['a'],'items':['b']}]                 | two values for "items"
          [['a\\u0000']]                                  | NUL
          {'order':{'0':1,'1':1},'item':{'0':'a','1':'b'}} | orient="records"
          {'order':[1,1],'item':['a','b']}                | orient="records"
          {'columns':['order','item'],'data':[[1,'a']]}   | orient="records"
          """)
  void faultsAreNamedWithTheirLine(String json, String message) {
    assertThat(refusal(() -> read(json.replace("\\n", "\n"))))
        .contains(message)
        .doesNotContain("Feature", "Source:");
  }

  @Test
  void aCodeFenceAroundJsonIsNamed() {
    assertThat(refusal(() -> read("```json\n[{'items':['a']}]\n```"))).contains("code fence");
  }

  @Test
  void deepNestingIsRefusedInAFileAndInACell() {
    String deep = "[".repeat(200_000);
    assertThat(refusal(Kind.LIMIT, () -> read("{'a':" + deep))).contains("100 levels");
    assertThat(refusal(Kind.LIMIT, () -> Read.text("a\t\n[\"x\"," + deep + "]\t\n", "--items=a")))
        .contains("100 levels");
  }

  @Test
  void aJsonArrayInACellIsUnescaped() {
    String csv =
        List.of("[\"th\\u00e9\", null, \"a\\nb\"]", "[\"\\u8336\"]").stream()
            .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
            .collect(joining("\n", "bought\n", "\n"));
    assertThat(Read.text(csv, "--items=bought").shown()).isEqualTo("[a\nb, thé] [茶]");
  }

  @Test
  void aFieldOfAnArrayOfObjectsIsOfferedAndRead() {
    String json =
        """
        {'no':7,'lines':[{'n':2,'product':{'sku':'fig'}},{'product':{'sku':'oat'},'n':1}]}
        {'no':8,'lines':[{'n':1,'product':{'sku':'oat'}},{'n':4},null]}
        {'no':9,'lines':[]}
        """;
    String csv = json.replaceAll("\\{'no':(.),'lines':(.*)}", "$1;\"$2\"").replace("'", "\"\"");
    for (String text : List.of(json.replace('\'', '"'), "Sales\n\nno;lines\n" + csv)) {
      for (String[] unclear : new String[][] {{}, {"--items=lines"}}) {
        assertThat(refusal(() -> Read.text(text, unclear)))
            .containsSubsequence("--items lines.product.sku", "{fig | oat}", "--items lines.n");
      }
      Read read = Read.text(text, "--items=lines.product.sku");
      assertThat(read.shown()).isEqualTo("[fig, oat] [oat] []");
      assertThat(read.dataset().transactionIds()).containsExactly("1", "2", "3");
      assertThat(
              Read.text(text, "--items=lines.product.sku", "--tid=no").dataset().transactionIds())
          .containsExactly("7", "8", "9");
      assertThat(refusal(() -> Read.text(text, "--items=lines.product.sk")))
          .contains("Did you mean --items lines.product.sku?");
    }
  }

  @Test
  void quantitiesConditionsAndMissingValuesApplyToObjects() {
    String json =
        """
        {'shop':'A','lines':[{'sku':'fig','qty':2},{'sku':'oat','qty':1},{'sku':'fig','qty':-2}]}
        {'shop':'B','lines':[{'sku':'rye','qty':3},{'sku':'?','qty':1}]}
        """;
    String items = "--items=lines.sku";
    assertThat(read(json, items).warnings()).contains("--quantity lines.qty");
    assertThat(read(json, items, "--quantity=lines.qty", "--missing=?").shown())
        .isEqualTo("[oat] [rye]");
    assertThat(
            Read.text(json.replace('\'', '"'), items, "--where=shop = 'B' and \"lines.qty\" > 1")
                .shown())
        .isEqualTo("[rye]");
  }

  @Test
  void aCellThatIsNoArrayOfObjectsIsRefusedByItsLine() {
    String csv = "no\tlines\n1\t[{'sku': 'fig'}]\n2\t[{'sku': 'o\n";
    assertThat(refusal(() -> Read.text(csv, "--items=lines.sku")))
        .contains("line 3", "not a JSON array");
  }

  /** Reads JSON that has apostrophes for its quotes. */
  static Read read(String json, String... options) {
    return Read.text(json.replace('\'', '"'), options);
  }
}
