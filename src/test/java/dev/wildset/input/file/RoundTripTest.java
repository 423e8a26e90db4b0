package dev.wildset.input.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.Budget;
import dev.wildset.error.WildsetException;
import dev.wildset.input.Read;
import dev.wildset.input.Written;
import dev.wildset.input.Written.Way;
import dev.wildset.testing.RandomData;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoundTripTest {
  private static final List<String> WORDS = List.of("1", "22", "007", "crème", "a,b", "{x}", "5\"");

  @ParameterizedTest
  @EnumSource
  void everyLayoutIsReadBackHoweverItWasSaved(Way way) {
    int doubts = 0;
    for (int seed = 0; seed < 100; seed++) {
      Random random = RandomData.seeded(seed);
      Written written = Written.random(random, way, Written.WESTERN_NAMES);
      Saving saving = Saving.random(random);
      byte[] file = save(random, written, saving);
      List<String> options = new ArrayList<>(written.options());
      Read read;
      try {
        read = Read.bytes(file, options.toArray(String[]::new));
      } catch (WildsetException doubt) {
        // A few short baskets whose names hold the other separators really are ambiguous.
        assertThat(doubt).as("seed %d", seed).hasMessageContaining("\n  --separator");
        doubts++;
        options.add("--separator=" + saving.separator());
        read = Read.bytes(file, options.toArray(String[]::new));
      }
      assertThat(read.baskets())
          .as("seed %d: %s", seed, read.description())
          .containsExactlyInAnyOrderElementsOf(written.baskets());
    }
    assertThat(doubts).isLessThanOrEqualTo(way == Way.BASKETS ? 25 : 3);
  }

  @Test
  void fimiAndSpmfAreReadBackHoweverTheyWereSaved() {
    for (int seed = 0; seed < 50; seed++) {
      Random random = RandomData.seeded(seed);
      Saving saving = Saving.random(random);
      List<Set<String>> baskets = Written.random(random, Way.BASKETS, WORDS).baskets();
      String blank = List.of(" ", "\t", "  ").get(random.nextInt(3));
      List<String> fimi = baskets.stream().map(items -> String.join(blank, items) + " ").toList();
      assertThat(Read.bytes(saving.bytes(fimi), "--layout=fimi").baskets()).isEqualTo(baskets);

      List<String> spmf = new ArrayList<>(List.of("@CONVERTED_FROM_TEXT", "# a comment", "% too"));
      WORDS.forEach(word -> spmf.add("@ITEM=" + (WORDS.indexOf(word) + 1) + "=" + word));
      for (Set<String> items : baskets) {
        spmf.add(String.join(" ", items.stream().map(i -> "" + (WORDS.indexOf(i) + 1)).toList()));
      }
      assertThat(Read.bytes(saving.bytes(spmf)).baskets()).isEqualTo(baskets);
    }
  }

  @Test
  void denseAndSparseArffAreReadBack() {
    for (int seed = 0; seed < 50; seed++) {
      Random random = RandomData.seeded(seed);
      Written written = Written.random(random, Way.CATEGORICAL, Written.WESTERN_NAMES);
      assertThat(Read.bytes(Saving.random(random).bytes(arff(random, written))).baskets())
          .isEqualTo(written.baskets());
    }
  }

  @Test
  void setsAreReadBackAsTheyWereWritten() {
    List<String> names = new ArrayList<>(Written.WESTERN_NAMES);
    names.addAll(List.of("茶", "(4)", "#SUP:", "@ITEM=1=a", " padded ", "\\n", "\"", "{}"));
    for (int seed = 0; seed < 100; seed++) {
      List<Set<String>> sets = Written.random(RandomData.seeded(seed), Way.LISTS, names).baskets();
      String text =
          sets.stream()
              .map(set -> SetFile.line(List.copyOf(set)))
              .collect(Collectors.joining("\n"));
      var in = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
      assertThat(new Read(SetFile.read("-", in, Budget.UNLIMITED)).baskets())
          .as(text)
          .isEqualTo(sets);
    }
  }

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void damagedFilesGiveAResultOrARefusal() {
    int refusals = 0;
    int runs = Integer.getInteger("damaged.files", 1200);
    for (int seed = 0; seed < runs; seed++) {
      Random random = RandomData.seeded(seed);
      Way way = Way.values()[random.nextInt(Way.values().length)];
      Written written = Written.random(random, way, Written.WESTERN_NAMES);
      Saving saving = Saving.random(random);
      byte[] file =
          switch (seed % 8) {
            case 0 -> saving.bytes(arff(random, Written.random(random, Way.CATEGORICAL, WORDS)));
            case 1 -> saving.bytes(List.of("@ITEM=1=tea", "@ITEM=2=jam", "# note", "1 2", "2 3"));
            default -> save(random, written, saving);
          };
      boolean isTold = seed % 8 > 1 && random.nextBoolean();
      String[] options = isTold ? written.options().toArray(String[]::new) : new String[0];
      try {
        Read.bytes(damage(random, file), options);
      } catch (WildsetException refusal) {
        assertThat(refusal.kind()).as("seed %d", seed).isNotEqualTo(WildsetException.Kind.FAILED);
        refusals++;
      }
    }
    assertThat(refusals).isBetween(runs / 10, runs * 9 / 10);
  }

  private static byte[] damage(Random random, byte[] file) {
    byte[] damaged =
        random.nextInt(3) == 0 ? Arrays.copyOf(file, random.nextInt(file.length)) : file;
    String special = "\",;\n\r\t{}'@%\\ \0?";
    for (int left = random.nextInt(5); left > 0 && damaged.length > 0; left--) {
      int value = random.nextBoolean() ? random.nextInt() : special.charAt(random.nextInt(15));
      damaged[random.nextInt(damaged.length)] = (byte) value;
    }
    return damaged;
  }

  /** With or without padding, a title, blank rows, an index, shouted names and packing. */
  private static byte[] save(Random random, Written written, Saving saving) {
    List<List<String>> rows = new ArrayList<>(written.rows());
    boolean hasHeader = !written.header().isEmpty();
    if (hasHeader) {
      boolean namesAreItems = written.options().get(0).matches("--layout=(one-hot|categorical)");
      boolean shouts = !namesAreItems && random.nextBoolean();
      rows.add(0, written.header().stream().map(n -> shouts ? " " + n.toUpperCase() : n).toList());
    }
    boolean hasIndex = hasHeader && random.nextInt(3) == 0;
    for (int row = 0; hasIndex && row < rows.size(); row++) {
      rows.set(row, new ArrayList<>(rows.get(row)));
      rows.get(row).add(0, row == 0 ? "" : "" + (row - 1));
    }
    for (int blanks = random.nextInt(3); blanks > 0; blanks--) {
      rows.add(random.nextInt(rows.size() + 1), List.of());
    }
    if (hasHeader && random.nextBoolean()) {
      rows.addAll(0, List.of(List.of("Sales of March, all shops"), List.of()));
    }
    if (random.nextBoolean()) {
      int width = written.width() + (hasIndex ? 1 : 0);
      rows.replaceAll(ArrayList::new);
      rows.forEach(row -> row.addAll(Collections.nCopies(width - row.size(), "")));
    }
    byte[] text = saving.bytes(rows.stream().map(saving::line).toList());
    return switch (random.nextInt(10)) {
      case 0 -> Saving.xlsx(rows, "Sheet1");
      case 1 -> Saving.zip(text, "data.csv");
      case 2, 3 -> Saving.gzip(text);
      default -> text;
    };
  }

  private static List<String> arff(Random random, Written written) {
    List<String> lines = new ArrayList<>(List.of("% Trips", "@RELATION trips", ""));
    List<String> values =
        written.rows().stream()
            .flatMap(List::stream)
            .distinct()
            .filter(value -> !value.isEmpty())
            .map(RoundTripTest::arffValue)
            .toList();
    for (String name : written.header()) {
      lines.add("@attribute " + arffValue(name) + " {" + String.join(", ", values) + "}");
    }
    lines.add("@data");
    for (List<String> row : written.rows()) {
      List<String> cells = row.stream().map(RoundTripTest::arffValue).toList();
      lines.add(
          random.nextBoolean()
              ? String.join(",", cells) + " % dense"
              : IntStream.range(0, cells.size())
                  .filter(index -> !cells.get(index).equals(values.get(0)))
                  .mapToObj(index -> index + " " + cells.get(index))
                  .collect(Collectors.joining(", ", "{", "}")));
    }
    return lines;
  }

  private static String arffValue(String text) {
    if (text.matches("\\w*")) {
      return text.isEmpty() ? "?" : text;
    }
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'";
  }
}
