package dev.wildset.store.catalog;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.store.generated.Tables.FACETS;
import static dev.wildset.store.generated.Tables.RUNS;
import static dev.wildset.store.generated.Tables.SIZE_COUNTS;
import static java.util.Comparator.comparing;

import dev.wildset.core.Names;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlFunction;
import dev.wildset.error.WildsetException;
import dev.wildset.store.schema.ResultSchema;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;

/** Reads what a store holds. The reader role may ask for all but the definitions. */
public final class Catalog {
  private static final int NAMES_SHOWN = 8;

  private final ResultSchema schema;

  public Catalog(ResultSchema schema) {
    this.schema = schema;
  }

  /** The current result of every job and segment, by name. */
  public List<JobResult> results() {
    return schema.exists()
        ? schema.connections().use("listing the jobs", connection -> select(connection, ""))
        : List.of();
  }

  /** The job's current result. An unknown name is bad input. */
  public JobResult result(String job) {
    if (!schema.exists()) {
      throw unknown(job, List.of());
    }
    return schema.connections().use("reading job " + job, connection -> result(connection, job));
  }

  /** The definition of every job, by name. A job's segments share one. */
  public List<StoredJob> definitions() {
    return definitionsWhere("");
  }

  /** The job's definition, if it has ever been published. */
  public Optional<StoredJob> definition(String job) {
    return definitionsWhere(" where job = ?", job).stream().findFirst();
  }

  /** The job's latest runs, newest first. */
  public List<RunRecord> runs(String job, int limit) {
    if (!schema.exists()) {
      return List.of();
    }
    return schema.read(
        sql ->
            sql.selectFrom(RUNS)
                .where(RUNS.JOB.eq(job))
                .orderBy(RUNS.RUN_ID.desc())
                .limit(limit)
                .fetch(
                    run -> {
                      OffsetDateTime finished = run.get(RUNS.FINISHED_AT);
                      return new RunRecord(
                          job,
                          run.get(RUNS.RUN_ID),
                          run.get(RUNS.STATUS),
                          run.get(RUNS.ENGINE),
                          run.get(RUNS.STARTED_AT).toInstant(),
                          finished == null ? null : finished.toInstant(),
                          run.get(RUNS.MESSAGE));
                    }));
  }

  /** The largest facets; among equals, the commonest first. */
  public List<NamedItemset> topFacets(String job, int limit) {
    return read(
        job,
        (sql, result) ->
            sql.select(FACETS.ITEMS, FACETS.COUNT)
                .from(FACETS)
                .where(FACETS.JOB.eq(job))
                .orderBy(FACETS.SIZE.desc(), FACETS.COUNT.desc(), FACETS.FACET_ID)
                .limit(limit)
                .fetch(facet -> new NamedItemset(List.of(facet.value1()), facet.value2())));
  }

  /** The number of itemsets of each size, from size 0. */
  public List<BigInteger> sizeCounts(String job) {
    return read(
        job,
        (sql, result) -> {
          List<BigInteger> counts = new ArrayList<>();
          for (var row :
              sql.select(SIZE_COUNTS.SIZE, SIZE_COUNTS.ITEMSETS)
                  .from(SIZE_COUNTS)
                  .where(SIZE_COUNTS.JOB.eq(job))
                  .orderBy(SIZE_COUNTS.SIZE)) {
            while (counts.size() < row.value1()) {
              counts.add(BigInteger.ZERO);
            }
            counts.add(row.value2());
          }
          return counts;
        });
  }

  /** Reads a job's current result, which stays whole however many runs replace it meanwhile. */
  public <T extends @Nullable Object> T read(
      String job, BiFunction<DSLContext, JobResult, T> work) {
    if (!schema.exists()) {
      throw unknown(job, List.of());
    }
    return schema
        .connections()
        .inSnapshot(
            "reading the result",
            connection -> work.apply(schema.sql(connection), result(connection, job)));
  }

  private JobResult result(Connection connection, String job) throws SQLException {
    List<JobResult> found = select(connection, " where job = ?", job);
    if (found.isEmpty()) {
      throw unknown(job, select(connection, "").stream().map(JobResult::job).toList());
    }
    return found.get(0);
  }

  /** The failure for a job that is not among the known ones, with a suggestion. */
  public WildsetException unknown(String job, List<String> known) {
    List<String> segments = known.stream().filter(name -> name.startsWith(job + "/")).toList();
    if (!segments.isEmpty()) {
      return badInput(
          "Job %s has a result for each segment. Name one: %s.", job, firstFew(segments));
    } else if (known.isEmpty()) {
      return badInput(
          "There is no job \"%s\": schema %s of %s has no jobs. Check --db and --schema, or mine"
              + " one first.",
          job, schema.name(), schema.database());
    }
    String hint = Names.closest(job, known).map(name -> " Did you mean " + name + "?").orElse("");
    return badInput("There is no job \"%s\". The jobs are %s.%s", job, firstFew(known), hint);
  }

  private List<StoredJob> definitionsWhere(String where, Object... values) {
    if (!schema.exists()) {
      return List.of();
    }
    String query = "select job, definition, fingerprint from " + schema.name() + ".stored_job";
    SqlFunction<ResultSet, StoredJob> reader =
        row -> new StoredJob(row.getString(1), row.getString(2), row.getString(3));
    List<StoredJob> jobs =
        schema
            .connections()
            .use(
                "reading the jobs",
                connection -> Jdbc.query(connection, query + where, reader, values));
    jobs.sort(comparing(StoredJob::job, Names.ORDER));
    return jobs;
  }

  private List<JobResult> select(Connection connection, String where, Object... values)
      throws SQLException {
    String query = "select * from " + schema.name() + ".jobs" + where;
    List<JobResult> results = Jdbc.query(connection, query, Catalog::toResult, values);
    results.sort(comparing(JobResult::job, Names.ORDER));
    return results;
  }

  private static JobResult toResult(ResultSet row) throws SQLException {
    Object[] containing = (Object[]) row.getArray("containing").getArray();
    return new JobResult(
        row.getString("job"),
        row.getInt("run_id"),
        row.getObject("finished_at", OffsetDateTime.class).toInstant(),
        row.getObject("confirmed_at", OffsetDateTime.class).toInstant(),
        row.getString("engine"),
        row.getString("source"),
        row.getObject("transactions", Integer.class),
        row.getObject("min_count", Integer.class),
        List.of(Arrays.copyOf(containing, containing.length, String[].class)),
        row.getLong("facets"),
        row.getLong("compressed_rows"),
        row.getBigDecimal("itemsets").toBigIntegerExact());
  }

  private static String firstFew(List<String> names) {
    int shown = Math.min(NAMES_SHOWN, names.size());
    String more = shown < names.size() ? " and " + (names.size() - shown) + " more" : "";
    return String.join(", ", names.subList(0, shown)) + more;
  }
}
