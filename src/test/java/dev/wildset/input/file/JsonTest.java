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

  /** Reads JSON that has apostrophes for its quotes. */
  static Read read(String json, String... options) {
    return Read.text(json.replace('\'', '"'), options);
  }
}
