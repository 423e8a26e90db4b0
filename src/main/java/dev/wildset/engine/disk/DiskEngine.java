package dev.wildset.engine.disk;

import dev.wildset.engine.Engine;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.Transactions;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.disk.DiskLoader;
import dev.wildset.input.disk.DiskSegments;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Holds every segment of a source in temporary files. Closing it removes them.
 *
 * @param spareHeap the part of the request's heap that an embedded database leaves
 */
public record DiskEngine(DiskSegments data, EngineRequest request, long spareHeap)
    implements Engine {
  /** Reads the source into files in this folder, unless {@link DiskLoader#tryLoad} gives up. */
  public static Optional<Engine> tryRead(
      OrderLines lines, Path folder, EngineRequest request, long spareHeap) {
    return DiskLoader.tryLoad(lines, spareHeap, folder, request.budget())
        .map(data -> new DiskEngine(data, request, spareHeap));
  }

  @Override
  public List<String> segments() {
    return data.names();
  }

  @Override
  public int size(String segment) {
    return data.size(segment);
  }

  @Override
  public Transactions open(String segment) {
    request.onStage().accept("Indexing on disk");
    return new DiskTransactions(data.open(segment, request.budget()), this);
  }

  @Override
  public ReadSummary reading() {
    return data.reading();
  }

  @Override
  public long statements() {
    return 0;
  }

  @Override
  public void close() {
    data.close();
  }
}
