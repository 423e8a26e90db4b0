package dev.wildset.jobs;

import java.util.List;

/**
 * A kind of source, and the ways in which a loader replaces its rows. In the SQL, {@code $low} and
 * {@code $high} are queries for the lines of the lower and the higher ids, and {@code $all} for
 * both. A load is one transaction, so a mixture of two loads was never committed.
 */
record LoadedSource(String option, String setUp, List<String> loads) {
  private static final String COLUMNS = "(tid int, item varchar(20))";

  private static final LoadedSource TABLE =
      new LoadedSource(
          "--table=lines",
          "create table lines " + COLUMNS + "; insert into lines $all",
          List.of(
              "truncate lines; insert into lines $low; insert into lines $high",
              "delete from lines; insert into lines $low; insert into lines $high",
              "create table stage (like lines); insert into stage $all;"
                  + " alter table lines rename to old; alter table stage rename to lines;"
                  + " drop table old",
              "delete from lines; insert into lines $all;"
                  + " alter table lines alter item type varchar(20) using item || ''",
              "alter table lines add fresh varchar(20); alter table lines drop item;"
                  + " alter table lines rename fresh to item; delete from lines;"
                  + " insert into lines $all"));

  /** The spare table exists beforehand, so an old snapshot knows it, and sees its old rows. */
  private static final LoadedSource PARTITIONS =
      new LoadedSource(
          "--table=parted",
          "create table parted "
              + COLUMNS
              + " partition by range (tid);"
              + " create table low partition of parted for values from (0) to (100);"
              + " create table high partition of parted for values from (100) to (200);"
              + " create table spare (like parted); insert into parted $all",
          List.of(
              "truncate low; delete from high; insert into parted $all",
              "truncate high; truncate low; insert into parted $all",
              "delete from low; insert into low $low; delete from spare; insert into spare $high;"
                  + " alter table parted detach partition high;"
                  + " alter table parted attach partition spare for values from (100) to (200);"
                  + " alter table high rename to was; alter table spare rename to high;"
                  + " alter table was rename to spare"));

  private static final LoadedSource INHERITANCE =
      new LoadedSource(
          "--table=parent",
          "create table parent "
              + COLUMNS
              + "; create table child () inherits (parent); create table orphan (like parent);"
              + " insert into parent $low; insert into child $high",
          List.of(
              "truncate parent; insert into parent $low; insert into child $high",
              "delete from only parent; insert into parent $low; delete from orphan;"
                  + " insert into orphan $high; alter table child no inherit parent;"
                  + " alter table orphan inherit parent; alter table child rename to was;"
                  + " alter table orphan rename to child; alter table was rename to orphan"));

  private static final String HALVES =
      "create table first_half "
          + COLUMNS
          + "; create table second_half (like first_half);"
          + " insert into first_half $low; insert into second_half $high; ";

  private static final String REFILL = "insert into first_half $low; insert into second_half $high";

  /** The second load takes its locks in the opposite order to a reader's. */
  private static final List<String> LOADS_OF_HALVES =
      List.of(
          "truncate first_half; delete from second_half; " + REFILL,
          "truncate second_half; truncate first_half; " + REFILL,
          "delete from first_half; truncate second_half; " + REFILL);

  private static final String UNION = "table first_half union all table second_half";

  static final List<LoadedSource> POSTGRES =
      List.of(
          TABLE,
          PARTITIONS,
          INHERITANCE,
          INHERITANCE.seemingLarge("parent"),
          new LoadedSource(
              "--table=halves", HALVES + "create view halves as " + UNION, LOADS_OF_HALVES),
          new LoadedSource("--query=" + UNION, HALVES, LOADS_OF_HALVES),
          new LoadedSource(
              "--query=select * from hidden()",
              HALVES
                  + "create function hidden() returns setof first_half language plpgsql"
                  + " as 'begin return query "
                  + UNION
                  + "\\; end'",
              LOADS_OF_HALVES),
          new LoadedSource(
              "--query=table frozen union all table second_half",
              HALVES + "create materialized view frozen as table first_half",
              List.of(
                  "delete from first_half; delete from second_half; "
                      + REFILL
                      + "; refresh materialized view frozen")));

  /** H2 commits each change of a definition, so its loads change the rows in one step. */
  static final LoadedSource H2 =
      new LoadedSource(
          "--table=lines",
          TABLE.setUp,
          List.of(
              "delete from lines; insert into lines $low; insert into lines $high",
              "truncate table lines; insert into lines $all",
              "create table stage "
                  + COLUMNS
                  + "; insert into stage $low; commit; insert into stage $high;"
                  + " alter table lines rename to old; alter table stage rename to lines;"
                  + " drop table old",
              "alter table lines add note int; delete from lines; insert into lines (tid, item)"
                  + " $all; alter table lines drop note"));

  /** With statistics that make several connections share the reading of this table. */
  private LoadedSource seemingLarge(String table) {
    String enlarge = "; update pg_class set reltuples = 1e5 where oid = '" + table + "'::regclass";
    return new LoadedSource(
        option, setUp + enlarge, loads.stream().map(load -> load + enlarge).toList());
  }
}
