package dev.wildset.core.facets;

import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Find-All-Facets by questions to a {@link Complex}. It visits the same generators in the same
 * order as a {@link Walk}, but asks about the next thousand or so at once, and holds back what it
 * learns of one until those before it are done.
 */
record Inquiry(Complex complex, List<AskedGenerator> generators) implements Part {
  /** Generators in a batch: enough to make a round trip's cost small beside theirs. */
  private static final int BATCH = 2048;

  /** Candidates in a batch, which bounds the memory of its answers. */
  private static final int BATCH_CANDIDATES = 1 << 19;

  /** The search for all faces that hold the first. */
  static Inquiry from(Complex complex, ItemSet first, int count) {
    return new Inquiry(complex, List.of(AskedGenerator.first(complex, first, count)));
  }

  @Override
  public Outcome<Workspace, Visits> run(Workspace workspace) {
    visit(nextBatch());
    List<AskedGenerator> expanded = new ArrayList<>();
    for (AskedGenerator generator : generators) {
      expanded.add(generator);
      expanded.addAll(generator.takeBranches());
    }
    Visits visits = new Visits();
    int done = 0;
    for (; done < expanded.size() && expanded.get(done).isVisited(); done++) {
      visits.add(expanded.get(done));
    }
    return visits.drain(divide(expanded.subList(done, expanded.size())));
  }

  @Override
  public double progress() {
    return generators.get(0).share().start();
  }

  private List<AskedGenerator> nextBatch() {
    List<AskedGenerator> batch = new ArrayList<>();
    long candidates = 0;
    for (AskedGenerator generator : generators) {
      if (generator.needsQuestions() && batch.size() < BATCH && candidates < BATCH_CANDIDATES) {
        batch.add(generator);
        candidates += generator.offered();
      }
    }
    return batch;
  }

  private void visit(List<AskedGenerator> batch) {
    List<AskedGenerator> asked = batch.stream().filter(one -> one.offered() > 0).toList();
    if (!asked.isEmpty()) {
      List<Question> questions = asked.stream().map(AskedGenerator::question).toList();
      List<int[]> answers = complex.countExtensions(questions);
      for (int i = 0; i < asked.size(); i++) {
        asked.get(i).learnCandidates(questions.get(i).candidates(), answers.get(i));
      }
    }
    List<AskedGenerator> growing = new ArrayList<>();
    for (AskedGenerator generator : batch) {
      if (generator.candidates == 0) {
        generator.learnIsFacet();
      } else if (!generator.tryProjection(complex)) {
        growing.add(generator);
      }
    }
    List<Face> facets =
        growing.isEmpty()
            ? List.of()
            : complex.extendToFacets(
                growing.stream().map(AskedGenerator::narrowedQuestion).toList(),
                growing.stream().map(one -> one.counts).toList());
    for (int i = 0; i < growing.size(); i++) {
      growing.get(i).learnFacet(facets.get(i));
    }
  }

  /** Cuts the list into parts of a few batches, and makes a walk of each projected generator. */
  private List<Part> divide(List<AskedGenerator> rest) {
    List<Part> parts = new ArrayList<>();
    List<AskedGenerator> piece = new ArrayList<>();
    int unasked = 0;
    for (AskedGenerator generator : rest) {
      Walk walk = generator.walk();
      if ((walk != null || unasked == 2 * BATCH) && !piece.isEmpty()) {
        parts.add(new Inquiry(complex, piece));
        piece = new ArrayList<>();
        unasked = 0;
      }
      if (walk != null) {
        parts.add(walk);
      } else {
        piece.add(generator);
        unasked += generator.needsQuestions() ? 1 : 0;
      }
    }
    if (!piece.isEmpty()) {
      parts.add(new Inquiry(complex, piece));
    }
    return parts;
  }
}
