package dev.wildset.input.file;

import static dev.wildset.input.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.wildset.error.WildsetException;
import dev.wildset.input.Advice;
import dev.wildset.input.Read;
import dev.wildset.testing.RandomData;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The readings that are offered for a table that leaves doubt. */
class RankingTest {
  private static final String CLEAN = "[ink, pen] [pen] [clip, ink]";

  static Stream<Arguments> unclearFiles() {
    return Stream.of(
        arguments(
            "a row number before the id",
            "row,who,what\n1,ann,pen\n2,ann,ink\n3,bob,pen\n4,cy,ink\n5,cy,clip\n"),
        arguments("line numbers", "doc,pos,what\nA,1,pen\nA,2,ink\nB,1,pen\nC,1,ink\nC,2,clip\n"),
        arguments(
            "decimal commas",
            "Beleg;Betrag;Ware\n1;0,90;pen\n1;2,10;ink\n2;0,90;pen\n3;2,10;ink\n3;0,05;clip\n"),
        arguments(
            "a day before the order",
            "a,b,c\nmo,k1,pen\nmo,k1,ink\nmo,k2,pen\ntu,k3,ink\ntu,k3,clip\n"),
        arguments(
            "a web shop's export",
            """
            Ref,Status,Total,Line quantity,Line item title,Line price,Id
            W1,paid,3.00,1,pen,0.90,71
            W1,,,1,ink,2.10,
            W2,paid,0.90,1,pen,0.90,72
            W3,paid,2.15,1,ink,2.10,73
            W3,,,1,clip,0.05,
            """),
        arguments("ids on first lines only", "who,what\nann,pen\n,ink\nbob,pen\ncy,ink\n,clip\n"),
        arguments(
            "double colons",
            "1::pen::5::901\n1::ink::5::902\n2::pen::4::903\n3::ink::3::904\n3::clip::3::905\n"),
        arguments("carets", "1^pen\n1^ink\n2^pen\n3^ink\n3^clip\n"),
        arguments(
            "spaces under a header",
            "basket  thing\n1       pen\n1       ink\n2       pen\n3       ink\n3       clip\n"),
        arguments("spaces alone", "1 pen\n1 ink\n2 pen\n3 ink\n3 clip\n"),
        arguments(
            "one-hot with notes",
            "id,pen,ink,clip,\"notes, if any\"\n1,1,1,0,late\n2,1,0,0,\n3,0,1,1,\n"),
        arguments("a pivot table", "Who,pen,ink,clip,Total\nann,1,1,,2\nbob,1,,,1\ncy,,1,1,2\n"),
        arguments(
            "lists beside prices",
            "who;bought;paid\nann;pen,ink;3,00\nbob;pen;0,90\ncy;ink,clip;2,15\n"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("unclearFiles")
  void theFirstOfferIsWhatAPersonWouldPick(String kind, String text) {
    String doubt = refusal(() -> Read.text(text));
    assertThat(Read.text(text, Advice.offers(doubt).get(0)).shown()).as(doubt).isEqualTo(CLEAN);
  }

  @Test
  void receiptNumbersThatStartAgainAtEachTillAreOfferedWithIt() {
    String text = "till,ticket,item\n1,1,pen\n1,1,ink\n1,2,pen\n2,1,ink\n2,1,clip\n2,2,ink\n";
    assertThat(Read.text(text, Advice.offers(refusal(() -> Read.text(text))).get(0)).shown())
        .isEqualTo(CLEAN + " [ink]");
  }

  @Test
  void ratingsAreOrderLinesAndNotOneHot() {
    String doubt = refusal(() -> Read.text("u,m,r\n1,50,4\n1,60,4\n2,50,3\n3,60,5\n3,70,5\n"));
    assertThat(Advice.offers(doubt).get(0)).containsExactly("--tid=u", "--item=m");
    assertThat(doubt).doesNotContain("one-hot");
  }

  @Test
  void basketsOfOneSizeAndSurveysAreNotOrderLines() {
    assertThat(Advice.offers(refusal(() -> Read.text("pen,ink\nink,clip\nclip,pen\n"))).get(0))
        .containsExactly("--layout=baskets");
    String survey = "sex,plan\n" + "f,basic\nm,plus\nf,plus\nm,basic\n".repeat(5);
    assertThat(Advice.offers(refusal(() -> Read.text(survey))).get(0))
        .containsExactly("--layout=categorical");
  }

  @Test
  void everyOfferCanBeFollowed() {
    List<String> names =
        List.of(
            "who", "a,b", "-x", "it's", "@f", "id", "Total", "who", "n".repeat(70), "two words");
    List<List<String>> kinds =
        List.of(
            List.of("0", "1"),
            List.of("pen", "ink", "clip"),
            List.of("a;b", "b", "c;a"),
            List.of("1", "2", "", "2.5"));
    Saving csv = new Saving("UTF-8", false, ',', "\n");
    int followed = 0;
    for (int seed = 0; seed < 80; seed++) {
      Random random = RandomData.seeded(seed);
      List<String> header = new ArrayList<>(names);
      Collections.shuffle(header, random);
      List<List<String>> columns =
          random.ints(2 + random.nextInt(4), 0, kinds.size()).mapToObj(kinds::get).toList();
      List<String> lines = new ArrayList<>(List.of(csv.line(header.subList(0, columns.size()))));
      for (int row = 0; row < 8; row++) {
        lines.add(
            csv.line(columns.stream().map(kind -> kind.get(random.nextInt(kind.size()))).toList()));
      }
      String text = String.join("\n", lines);
      try {
        Read.text(text, "--separator=,");
      } catch (WildsetException doubt) {
        for (String[] offer : Advice.offers(doubt.getMessage())) {
          String[] options =
              Stream.concat(Stream.of("--separator=,"), Stream.of(offer)).toArray(String[]::new);
          assertThat(Read.text(text, options).baskets()).as("seed %d", seed).isNotEmpty();
          followed++;
        }
      }
    }
    assertThat(followed).isGreaterThan(150);
  }

  @Test
  void aLineBreakCanBeNamedAsTheSeparatorOfAList() {
    String text = "id,items\n1,\"a,b\nc\"\n";
    String doubt = refusal(() -> Read.text(text, "--items=items"));
    assertThat(
            Read.text(text, "--items=items", Advice.from("--item-separator '", doubt)[0]).shown())
        .isEqualTo("[a,b, c]");
  }
}
