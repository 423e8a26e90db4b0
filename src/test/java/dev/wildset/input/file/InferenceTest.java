package dev.wildset.input.file;

import static dev.wildset.input.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.wildset.input.Read;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class InferenceTest {
  private static final String CLEAN = "[jam, tea] [tea] [jam, milk, tea]";

  @TempDir Path folder;

  static Stream<Arguments> plainFiles() {
    String lines = "1,tea\n1,jam\n2,tea\n3,milk\n3,jam\n3,tea\n";
    return Stream.of(
        arguments("order lines", "Order ID,Product\n" + lines),
        arguments("a title", "Sales\nExported:,3 May\n\norder,item\n" + lines),
        arguments("comments", "# shop, till, day\norder,item\n" + lines),
        arguments("joined files", "order,item\n" + lines.replace("2,", "order,item\n2,")),
        arguments("Excel's sep line", "sep=:\norder:item\n" + lines.replace(',', ':')),
        arguments(
            "decimal commas",
            "order;item;price\n" + lines.replace(',', ';').replace("\n", ";1,50\n")),
        arguments("spaces and quotes", "order, item\n" + lines.replaceAll(",(\\w+)", ", \"$1\" ")),
        arguments("closing separators", "order,item,\n" + lines.replace("\n", ",\n")),
        arguments("ragged baskets", "tea,jam\ntea\nmilk,jam,tea"),
        arguments("padded baskets", "tea,jam,\ntea,,\nmilk,jam,tea\n"),
        arguments("baskets with a header", "Item 1,Item 2,Item 3\ntea,jam\ntea\nmilk,jam,tea\n"),
        arguments("baskets with ids", "tid,item1,item2,item3\n1,tea,jam\n2,tea\n3,milk,jam,tea\n"),
        arguments("baskets from pandas", ",0,1,2\n0,tea,jam,\n1,tea,,\n2,milk,jam,tea\n"),
        arguments("baskets under a title", "Baskets of May\n\ntea,jam\ntea\nmilk,jam,tea\n"),
        arguments("baskets under comments", "# Exported: May\ntea,jam\ntea\nmilk,jam,tea\n"),
        arguments("lists among others", "items,note\ntea;jam,a\ntea,b\nmilk;jam;tea,c\n"),
        arguments(
            "baskets with sizes",
            "Item(s),Item 1,Item 2,Item 3\n2,tea,jam,\n1,tea,,\n3,milk,jam,tea\n"),
        arguments("quoted lists", "\"tea,jam\"\n\"tea\"\n\"milk,jam,tea\"\n"),
        arguments("lists with ids", "id,items\n1,tea;jam\n2,tea\n3,milk;jam;tea\n"),
        arguments("lists under one name", "items\ntea,jam\ntea\nmilk,jam,tea\n"),
        arguments(
            "pandas lists",
            ",items\n0,\"['tea', 'jam']\"\n1,['tea']\n2,\"['milk', 'jam', 'tea']\"\n"),
        arguments("arules lists", "\"items\"\n\"{jam,tea}\"\n\"{tea}\"\n\"{jam,milk,tea}\"\n"),
        arguments("one-hot", "tea,jam,milk\n1,1,0\n1,0,0\n1,1,1\n"),
        arguments("one-hot with crosses", "tea,jam,milk\nx,X,\nx,,\nx,x,x\n"),
        arguments("one-hot with ids", "id,tea,jam,milk\n1,y,y,n\n2,y,n,n\n3,y,y,y\n"),
        arguments(
            "one-hot from pandas",
            ",tea,jam,milk\n0,True,True,False\n1,True,False,False\n2,True,True,True\n"),
        arguments(
            "R's write.csv",
            "\"\",\"tea\",\"jam\",\"milk\"\n\"1\",1,1,NA\n\"2\",1,0,0\n\"3\",1,1,1\n"),
        arguments("R's write.table", "tea\tjam\tmilk\n1\t1\t1\t0\n2\t1\t0\t0\n3\t1\t1\t1\n"),
        arguments("FIMI", "tea jam\n\n tea \r\nmilk jam tea tea"),
        arguments("SPMF", "1 2\n1\n3 2 1\n@ITEM=1=tea\n@ITEM=2=jam\n@ITEM=3=milk\n"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("plainFiles")
  void aFileThatLeavesNoDoubtNeedsNoOptions(String kind, String text) {
    assertThat(Read.text(text).shown()).isEqualTo(CLEAN);
  }

  @Test
  void theReadingSaysWhatWasInferred() {
    assertThat(Read.text("Sales\n\norder;item\n1;tea\n1;jam\n").description())
        .isEqualTo(
            "standard input: order lines (transaction: order, item: item), inferred; header on"
                + " line 3; divided by semicolons, UTF-8");
  }

  @Test
  void doubtShowsEachReadingWithItsFlags() {
    assertThat(refusal(() -> Read.text("who,what\nann,tea\nann,jam\nbob,tea\n")))
        .contains("--tid who --item what\n      {tea | jam}\n      {tea}")
        .contains("--layout categorical\n      {who=ann | what=tea}");
    assertThat(refusal(() -> Read.text("1,10\n1,11\n2,10\n")))
        .contains("--tid 1 --item 2\n      {10 | 11}", "--layout baskets\n      {1 | 10}");
    assertThat(refusal(() -> Read.text("a,b;c\nd,e;f\n", "--layout=baskets")))
        .contains("--separator ,\n      {a | b;c}", "--separator ';'\n      {a,b | c}");
  }

  @Test
  void anOptionalLastColumnDoesNotMakeATableBaskets() {
    assertThat(refusal(() -> Read.text("who,what,note\nann,tea,\nann,jam,gift\nbob,tea,\n")))
        .contains("--tid who --item what");
  }

  @Test
  void aTruncatedTableIsNotTakenForBaskets() {
    assertThat(refusal(() -> Read.text("who,what\nann,tea\nann,jam\nbob,tea\nbo")))
        .contains("--tid who");
  }

  @Test
  void aLoneBasketIsNeverLostAsAHeader() {
    for (String line : List.of("item1,item2", "0,1,2", "a,b")) {
      assertThat(Read.text(line, "--layout=baskets").baskets()).hasSize(1);
      assertThat(refusal(() -> Read.text(line))).contains("--layout baskets");
    }
    assertThat(Read.text("0,1,2\n3,4,5\n", "--layout=baskets").baskets()).hasSize(2);
  }

  @Test
  void aLastRowOfTotalsIsPointedOut() {
    assertThat(Read.text("order,item\n1,a\n1,b\nTotal,\n").warnings()).contains("Line 4", "totals");
  }

  @Test
  void aFirstRowUnlikeAllOthersMayBeAHeader() {
    String text = "first,second,third\n" + "tea,jam\ntea\nmilk,jam,tea\n".repeat(10);
    assertThat(refusal(() -> Read.text(text, "--layout=baskets")))
        .contains("--header", "--no-header");
    assertThat(Read.text(text, "--header=true", "--layout=baskets").baskets()).hasSize(30);
    assertThat(Read.text(text, "--header=false", "--layout=baskets").baskets()).hasSize(31);
  }

  @Test
  void itemsThatLookLikeAHeaderAreItemsIfTheyRecur() {
    assertThat(Read.text("item1,item2\nitem2\n", "--layout=baskets").baskets()).hasSize(2);
    assertThat(Read.text("0,1,2\n3,4\n3\n").baskets()).hasSize(3);
    assertThat(Read.text("item7,item3\nitem1\n", "--layout=baskets").baskets()).hasSize(2);
    assertThat(Read.text("product\ntea,jam\nproduct,tea\n").baskets()).hasSize(3);
  }

  @Test
  void columnsMayBeCalledLikeMarks() {
    assertThat(Read.text("x,y\n1,0\n1,1\n", "--layout=one-hot").shown()).isEqualTo("[x] [x, y]");
    assertThat(Read.text("0,1,2\n1,0,0\n0,1,1\n", "--layout=one-hot").shown())
        .isEqualTo("[0] [1, 2]");
  }

  @Test
  void aTableWithoutAHeaderHasNumberedColumns() {
    assertThat(Read.text("p,x\ne,x\np,b\n", "--layout=categorical").shown())
        .isEqualTo("[1=p, 2=x] [1=e, 2=x] [1=p, 2=b]");
    assertThat(Read.text("1 0 1\n0 1 1\n", "--layout=one-hot").shown()).isEqualTo("[1, 3] [2, 3]");
    assertThat(Read.text("1 tea\n1 jam\n", "--tid=1", "--item=2").shown()).isEqualTo("[jam, tea]");
  }

  @Test
  void aSeparatorIsFoundBelowManyShortBaskets() {
    assertThat(Read.text("c\n".repeat(3000) + "a;b\n").baskets()).last().hasToString("[a, b]");
  }

  @Test
  void wordsWithCommasAndNamesWithSpacesAreNotGuessedAt() throws IOException {
    Path words = Files.writeString(folder.resolve("words.dat"), "a,b c\nc d\n");
    assertThat(refusal(() -> Read.file(words))).contains("--layout fimi\n      {a,b | c}");
    Path names = Files.writeString(folder.resolve("names.csv"), "whole milk\nsoda\n");
    assertThat(refusal(() -> Read.file(names))).contains("--layout baskets\n      {whole milk}");
    assertThat(refusal(() -> Read.text("1 0 1\n0 1 1\n"))).contains("--layout one-hot");
  }

  @Test
  void aColumnOfIdsAmongTheItemsIsPointedOut() {
    assertThat(Read.text("id,a\n1,x\n2,x\n3,y\n", "--layout=categorical").warnings())
        .contains("--tid id");
  }
}
