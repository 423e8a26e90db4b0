package dev.wildset.input;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.options.Option;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One value of {@code --bins}: {@code 4} cuts every numeric column into four ranges with about
 * equally many rows, {@code age=4} does so for one column, and {@code age:18:65} cuts it there.
 *
 * @param column the column as typed, or empty for all numeric ones
 * @param count the number of ranges
 * @param cuts the upper ends of all ranges but the last, or none if the data is to decide
 */
public record Bins(Optional<String> column, int count, List<Double> cuts) {
  private static final int MAX_COUNT = 1000;
  private static final Pattern BY_COUNT = Pattern.compile("(?:(.+)=)?(\\d{1,9})");
  private static final Pattern BY_CUTS = Pattern.compile("(.+?)((?::-?\\d{1,18}(?:\\.\\d+)?)+)");

  /** Parses each {@code --bins} value of the source, in the order given. */
  public static List<Bins> of(Source source) {
    return source.all(Option.BINS).stream().map(Bins::parse).toList();
  }

  /**
   * The values that stand for the ranges which these ascending cuts make: {@code (-inf,18]}, {@code
   * (18,65]} and {@code (65,inf)}.
   */
  public static List<String> labels(double[] cuts) {
    List<String> labels = new ArrayList<>();
    String low = "-inf";
    for (double cut : cuts) {
      String high = BigDecimal.valueOf(cut).stripTrailingZeros().toPlainString();
      labels.add("(" + low + "," + high + "]");
      low = high;
    }
    labels.add("(" + low + ",inf)");
    return labels;
  }

  /**
   * The cuts for a column whose sorted rows were split into groups of equal size, given the largest
   * value of each group. Equal values stay in one range, so there may be fewer ranges than groups.
   */
  public static double[] cutsFromQuantiles(double[] largest) {
    return Arrays.stream(largest)
        .filter(cut -> Double.isFinite(cut) && cut < largest[largest.length - 1])
        .map(cut -> cut + 0.0) // Turns -0.0 into 0.0.
        .distinct()
        .toArray();
  }

  /** The cuts that the user gave. */
  public double[] givenCuts() {
    return cuts.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static Bins parse(String typed) {
    Matcher byCount = BY_COUNT.matcher(typed);
    if (byCount.matches()) {
      int count = Integer.parseInt(byCount.group(2));
      if (count < 2 || count > MAX_COUNT) {
        throw badInput("--bins %s: the number of bins must be from 2 to %,d.", typed, MAX_COUNT);
      }
      return new Bins(Optional.ofNullable(byCount.group(1)), count, List.of());
    }
    Matcher byCuts = BY_CUTS.matcher(typed);
    if (!byCuts.matches()) {
      throw badInput(
          "--bins takes a number of bins (4), a column and a number (age=4), or a column and its"
              + " cuts (age:18:65), not \"%s\".",
          typed);
    }
    List<Double> cuts =
        Arrays.stream(byCuts.group(2).substring(1).split(":"))
            .map(cut -> Double.parseDouble(cut) + 0.0)
            .sorted()
            .distinct()
            .toList();
    return new Bins(Optional.of(byCuts.group(1)), cuts.size() + 1, cuts);
  }
}
