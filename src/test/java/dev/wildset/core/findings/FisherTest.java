package dev.wildset.core.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wildset.testing.ExactFisher;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FisherTest {
  @Test
  void everySmallTableAgreesWithExactArithmetic() {
    for (int total = 0; total <= 12; total++) {
      for (int first = 0; first <= total; first++) {
        for (int second = 0; second <= total; second++) {
          int most = Math.min(first, second);
          for (int both = Math.max(0, first + second - total); both <= most; both++) {
            check(both, first, second, total, 1e-12);
          }
        }
      }
    }
  }

  @Test
  void largeTablesAgreeWithExactArithmeticOnBothSidesOfTheMean() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      int total = 400 + random.nextInt(1 << (4 + round % 27));
      int first = 1 + random.nextInt(200);
      int second = first + random.nextInt(total - 2 * first + 1);
      int mean = (int) ((long) first * second / total);
      int both = Math.max(0, Math.min(first, mean - 10 + random.nextInt(40)));
      check(both, first, second, total, 1e-11 + 1e-15 * total);
    }
  }

  @Test
  void aValueTooSmallForADoubleIsZero() {
    assertThat(Fisher.pValue(5000, 5000, 5000, 100_000)).isZero();
  }

  private static void check(int both, int first, int second, int total, double error) {
    double exact = ExactFisher.pValue(both, first, second, total);
    assertThat(Fisher.pValue(both, first, second, total))
        .as("%d of %d and %d in %d", both, first, second, total)
        .isCloseTo(exact, within(exact * error + Double.MIN_NORMAL));
  }
}
