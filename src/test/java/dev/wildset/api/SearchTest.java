package dev.wildset.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.complexes.Examples;
import dev.wildset.core.facets.Complex;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.error.WildsetException;
import dev.wildset.error.WildsetException.Kind;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.RandomData;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class SearchTest {
  @Test
  void facetsRowsCountsAndSamplesAgreeWithBruteForce() {
    for (int seed = 0; seed < 240; seed++) {
      Complex complex = Examples.complex(seed);
      Set<ItemSet> expected = Examples.faces(complex);
      Search<Integer> search = search(complex.universe(), expected::contains);
      Faces<Integer> faces = (seed % 3 == 0 ? search.seed(seed) : search.threads(seed % 3)).faces();
      assertThat(sorted(faces.facets())).isEqualTo(List.copyOf(BruteForce.maximal(expected)));
      assertThat(sorted(faces.stream().toList())).isEqualTo(List.copyOf(expected));
      assertThat(faces.count()).isEqualTo(expected.size());
      assertThat(faces.rows().stream().mapToInt(row -> row.count().intValueExact()).sum())
          .isEqualTo(expected.size());
      for (int size = 0; size < faces.countsBySize().size(); size++) {
        int wanted = size;
        assertThat(faces.countsBySize().get(size))
            .isEqualTo(expected.stream().filter(set -> set.size() == wanted).count());
      }
      assertThat(faces.count(List.of(0), List.of(1, -5)))
          .isEqualTo(expected.stream().filter(set -> set.contains(0) && !set.contains(1)).count());
      assertThat(faces.contains(List.of(0, 1))).isEqualTo(expected.contains(ItemSet.of(0, 1)));
      assertThat(sorted(faces.sample(5, new Random(seed))))
          .hasSize(expected.isEmpty() ? 0 : 5)
          .allMatch(expected::contains);
      assertThat(faces.facetCounts()).isEmpty();
    }
  }

  @Test
  void theDualSearchFindsTheMinimalCutsetsFromAnyOfThem() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = RandomData.seeded(seed);
      int[][] edges = Examples.edges(random, 4, 4 + random.nextInt(5));
      ItemSet all = ItemSet.range(edges.length);
      Predicate<ItemSet> cuts = set -> Examples.components(4, edges, all.minus(set)) > 1;
      List<ItemSet> expected = BruteForce.minimal(edges.length, cuts).stream().sorted().toList();
      List<Set<Integer>> found = search(edges.length, cuts).minimalMembers();
      assertThat(sorted(found)).isEqualTo(expected);
      List<Set<Integer>> some = found.stream().filter(set -> random.nextBoolean()).toList();
      assertThat(sorted(search(edges.length, cuts).known(some).minimalMembers()))
          .isEqualTo(expected);
    }
  }

  @Test
  void aTestThatIsNotHereditaryIsReportedWithTwoSetsThatShowIt() {
    Pattern complaint = Pattern.compile("\\[(.*)] passes, but its subset \\[(.*)] fails");
    int caught = 0;
    for (int seed = 0; seed < 200; seed++) {
      Random random = RandomData.seeded(seed);
      Set<ItemSet> passing = new HashSet<>(BruteForce.subsets(ItemSet.range(6)));
      passing.removeIf(set -> random.nextInt(8) < set.size());
      Search<Integer> search = search(6, passing::contains);
      try {
        (seed % 2 == 0 ? search : search.seed(seed)).faces();
      } catch (WildsetException e) {
        Matcher sets = complaint.matcher(e.getMessage());
        assertThat(sets.find()).as(e.getMessage()).isTrue();
        ItemSet face = parse(sets.group(1));
        ItemSet subset = parse(sets.group(2));
        assertThat(face.containsAll(subset)).isTrue();
        assertThat(passing).contains(face).doesNotContain(subset);
        caught++;
      }
    }
    assertThat(caught).isGreaterThan(190);
  }

  @Test
  void aTestForTheOtherKindOfSearchIsReported() {
    assertFails(() -> search(4, set -> set.size() >= 2).faces(), Kind.BAD_INPUT, "not hereditary");
    assertFails(
        () -> search(4, set -> set.size() <= 2).minimalMembers(), Kind.BAD_INPUT, "superset");
  }

  @Test
  void aKnownSetThatIsNoFacetIsRefusedWithTheReason() {
    Search<Integer> pairs = search(4, set -> set.size() <= 2);
    assertFails(() -> pairs.known(List.of(Set.of(1))).faces(), Kind.BAD_INPUT, "passes with 0");
    assertFails(
        () -> pairs.known(List.of(Set.of(1, 2, 3))).faces(), Kind.BAD_INPUT, "fails the test");
    assertFails(() -> pairs.known(List.of(Set.of(9))), Kind.BAD_INPUT, "9, which is not in");
  }

  @Test
  void anEndlessSearchEndsAtItsLimitsAndOnRequest() {
    List<Set<Integer>> heard = new ArrayList<>();
    assertFails(() -> endless().maxFound(7).onFound(heard::add).faces(), Kind.LIMIT, "maxFound");
    assertThat(heard).hasSize(7);
    assertFails(() -> endless().timeLimit(Duration.ofMillis(20)).faces(), Kind.LIMIT, "20 ms");
    assertFails(
        () -> endless().onFound(heard::add).cancelWhen(() -> heard.size() > 20).faces(),
        Kind.FAILED,
        "Cancelled");
    Thread.currentThread().interrupt();
    try {
      assertFails(() -> endless().faces(), Kind.FAILED, "Cancelled");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void withOneThreadTheTestRunsOnTheCallersAndItsExceptionComesBackAsItIs() {
    Set<Thread> threads = new HashSet<>();
    search(
            12,
            set -> {
              threads.add(Thread.currentThread());
              return set.size() < 4;
            })
        .faces();
    assertThat(threads).containsExactly(Thread.currentThread());
    assertThatThrownBy(() -> search(5, set -> 6 / (3 - set.size()) > 0).threads(2).faces())
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void aResultPastTwoToTheSixtyFourIsCountedAndStreamed() {
    Faces<Integer> all = search(70, set -> true).faces();
    assertThat(all.count()).isEqualTo(BigInteger.ONE.shiftLeft(70));
    assertThat(all.stream().iterator().next()).isEmpty();
  }

  @Test
  void anEmptyUniverseHasTheEmptySetOrNothing() {
    assertThat(search(0, set -> true).faces().facets()).containsExactly(Set.of());
    assertThat(search(3, set -> false).faces().count()).isZero();
    assertThat(SetFamilies.compress(List.of()).count()).isZero();
    assertThat(SetFamilies.compress(List.of(Set.of())).count()).isOne();
  }

  private static Search<Integer> endless() {
    return search(60, set -> set.size() <= 30);
  }

  private static Search<Integer> search(int universe, Predicate<ItemSet> test) {
    return Search.of(
        ItemSet.range(universe).stream().boxed().toList(), set -> test.test(items(set)));
  }

  private static void assertFails(ThrowingCallable call, Kind kind, String words) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(WildsetException.class, e -> assertThat(e.kind()).isEqualTo(kind))
        .hasMessageContaining(words);
  }

  private static List<ItemSet> sorted(Collection<Set<Integer>> sets) {
    return sets.stream().map(SearchTest::items).sorted().toList();
  }

  private static ItemSet items(Set<Integer> set) {
    return ItemSet.of(set.stream().mapToInt(item -> item).toArray());
  }

  private static ItemSet parse(String digits) {
    return ItemSet.of(digits.chars().filter(Character::isDigit).map(c -> c - '0').toArray());
  }
}
