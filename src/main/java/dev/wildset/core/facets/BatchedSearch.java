package dev.wildset.core.facets;

import dev.wildset.core.Task;
import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.facets.generators.DepthFirstSearch;
import dev.wildset.core.facets.generators.FacetBuffer;
import dev.wildset.core.facets.generators.Workspace;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Find-All-Facets by questions to a {@link Complex}. It visits the same generators in the same
 * order as a {@link DepthFirstSearch}, but asks about a whole batch of them at once. A generator's
 * facet is held back until all earlier generators are done.
 */
record BatchedSearch(Complex complex, List<BatchedGenerator> generators)
    implements Task<Workspace, FacetBuffer> {
  /** The most generators in a batch. With this many, the round trip is a small part of the cost. */
  private static final int BATCH = 2048;

  /** The most candidates in a batch, which bounds the memory that its answers take. */
  private static final int BATCH_CANDIDATES = 1 << 19;

  /** The search for all faces that hold the first. */
  static BatchedSearch from(Complex complex, ItemSet first, int count) {
    return new BatchedSearch(complex, List.of(BatchedGenerator.first(complex, first, count)));
  }

  @Override
  public Outcome<Workspace, FacetBuffer> run(Workspace workspace) {
    visit(nextBatch());
    List<BatchedGenerator> expanded = new ArrayList<>();
    for (BatchedGenerator generator : generators) {
      expanded.add(generator);
      expanded.addAll(generator.takeBranches(complex.maxSize()));
    }
    FacetBuffer found = new FacetBuffer();
    int done = 0;
    for (; done < expanded.size() && expanded.get(done).isVisited(); done++) {
      found.add(expanded.get(done));
    }
    long bytes = found.bytes();
    return new Outcome<>(found.drain(), bytes, divide(expanded.subList(done, expanded.size())));
  }

  @Override
  public double progress() {
    return generators.get(0).range.start();
  }

  private List<BatchedGenerator> nextBatch() {
    List<BatchedGenerator> batch = new ArrayList<>();
    long candidates = 0;
    for (BatchedGenerator generator : generators) {
      if (generator.needsQuestions() && batch.size() < BATCH && candidates < BATCH_CANDIDATES) {
        batch.add(generator);
        candidates += generator.questionSize();
      }
    }
    return batch;
  }

  private void visit(List<BatchedGenerator> batch) {
    List<BatchedGenerator> asked = batch.stream().filter(one -> one.questionSize() > 0).toList();
    if (!asked.isEmpty()) {
      List<Question> questions = asked.stream().map(BatchedGenerator::question).toList();
      List<int[]> answers = complex.countExtensions(questions);
      for (int i = 0; i < asked.size(); i++) {
        asked.get(i).learnCandidates(questions.get(i).candidates(), answers.get(i));
      }
    }
    List<BatchedGenerator> growing = new ArrayList<>();
    for (BatchedGenerator generator : batch) {
      if (generator.needsExtensionBy(complex)) {
        growing.add(generator);
      }
    }
    if (growing.isEmpty()) {
      return;
    }
    List<Face> facets =
        complex.extendToFacets(
            growing.stream().map(BatchedGenerator::narrowedQuestion).toList(),
            growing.stream().map(BatchedGenerator::candidateCounts).toList());
    for (int i = 0; i < growing.size(); i++) {
      growing.get(i).learnFacet(facets.get(i));
    }
  }

  /** Cuts the list into tasks. A generator whose transactions can be fetched is a task itself. */
  private List<Task<Workspace, FacetBuffer>> divide(List<BatchedGenerator> rest) {
    List<Task<Workspace, FacetBuffer>> tasks = new ArrayList<>();
    List<BatchedGenerator> piece = new ArrayList<>();
    int unasked = 0;
    for (BatchedGenerator generator : rest) {
      DepthFirstSearch inMemory = generator.searchInMemory(complex.maxSize());
      if ((inMemory != null || unasked == 2 * BATCH) && !piece.isEmpty()) {
        tasks.add(new BatchedSearch(complex, piece));
        piece = new ArrayList<>();
        unasked = 0;
      }
      if (inMemory != null) {
        tasks.add(inMemory);
      } else {
        piece.add(generator);
        unasked += generator.needsQuestions() ? 1 : 0;
      }
    }
    if (!piece.isEmpty()) {
      tasks.add(new BatchedSearch(complex, piece));
    }
    return tasks;
  }
}
