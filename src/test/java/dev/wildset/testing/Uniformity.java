package dev.wildset.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Pearson's test, for samplers. */
public final class Uniformity {
  private Uniformity() {}

  /** Asserts that every member is drawn, and that chi-square is within 4 deviations of its mean. */
  public static <T> void assertUniform(Collection<T> draws, Set<T> population) {
    Map<T, Long> drawn =
        draws.stream().collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    assertThat(drawn.keySet()).isEqualTo(population);
    double expected = draws.size() / (double) population.size();
    double chiSquare =
        drawn.values().stream().mapToDouble(n -> (n - expected) * (n - expected) / expected).sum();
    int freedom = population.size() - 1;
    assertThat(chiSquare).isLessThan(freedom + 4 * Math.sqrt(2.0 * freedom));
  }
}
