package dev.wildset.jobs.run;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Locale;

/**
 * What a run is predicted to find and to cost, without what {@code --also} asks for.
 *
 * @param seconds the time from reading the source to publishing the result
 * @param bytes the space of the result in PostgreSQL
 * @param isExact whether the facets were all counted
 */
public record Estimate(double facets, double seconds, double bytes, boolean isExact) {
  /** The estimate of no result at all. */
  public static final Estimate NONE = new Estimate(0, 0, 0, true);

  /** The estimate of both results together. */
  public Estimate plus(Estimate other) {
    return new Estimate(
        facets + other.facets,
        seconds + other.seconds,
        bytes + other.bytes,
        isExact && other.isExact);
  }

  /** As in {@code about 510,000 facets, 6 s and 150 MB}. */
  public String describe() {
    String count = isExact ? "%,d facets, about" : "about %,d facets,";
    BigInteger shown = isExact ? BigInteger.valueOf((long) facets) : twoDigits(facets);
    String time = seconds < 7200 ? amount(seconds, "s") : amount(seconds / 3600, "hours");
    String space = bytes < 1e9 ? amount(bytes / 1e6, "MB") : amount(bytes / 1e9, "GB");
    return String.format(Locale.ROOT, count + " %s and %s", shown, time, space);
  }

  private static String amount(double number, String unit) {
    return number < 10
        ? String.format(Locale.ROOT, "%.1f %s", Math.max(0.1, number), unit)
        : String.format(Locale.ROOT, "%,d %s", twoDigits(number), unit);
  }

  private static BigInteger twoDigits(double number) {
    return new BigDecimal(number, new MathContext(2)).toBigInteger();
  }
}
