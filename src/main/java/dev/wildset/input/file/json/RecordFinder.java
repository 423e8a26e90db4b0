package dev.wildset.input.file.json;

import static com.fasterxml.jackson.core.JsonToken.END_ARRAY;
import static com.fasterxml.jackson.core.JsonToken.END_OBJECT;
import static com.fasterxml.jackson.core.JsonToken.START_ARRAY;
import static com.fasterxml.jackson.core.JsonToken.START_OBJECT;
import static dev.wildset.core.Failures.badInput;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.wildset.input.Source;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds where the records of a JSON file are, from the shape of its first value. */
final class RecordFinder {
  /** An object with more arrays of records than this is no wrapper around them. */
  private static final int MAX_ARRAYS = 20;

  /** How the records are held. */
  enum Holder {
    /** Each value at the top is a record. */
    LINES,
    /** The records are the elements of an array. */
    ARRAY,
    /** An object has the ids for its names, and the baskets for its values. */
    OBJECT
  }

  /**
   * Where the records are.
   *
   * @param path the names that lead to their holder from the top
   */
  record Place(Holder holder, List<String> path) {
    static final Place LINES = new Place(Holder.LINES, List.of());

    String name() {
      return String.join(".", path);
    }
  }

  private final JsonParser json;
  private final List<Place> arrays = new ArrayList<>();

  // These describe the members of the object at the top.
  private final Set<Long> listLengths = new HashSet<>();
  private long members;
  private long lists;
  private long objects;
  private boolean hasColumnsMember;

  private RecordFinder(JsonParser json) {
    this.json = json;
  }

  static Place find(JsonParser json, InputFile input) throws IOException {
    RecordFinder finder = new RecordFinder(json);
    json.nextToken();
    finder.survey(List.of());
    if (json.nextToken() != null) {
      return Place.LINES;
    }
    return finder.choose(input.source(), input.hasExtension(".jsonl", ".ndjson"));
  }

  /** Passes over the current value, and notes the arrays in it that could hold records. */
  private void survey(List<String> path) throws IOException {
    if (json.hasToken(START_ARRAY)) {
      JsonToken first = json.nextToken();
      long length = 0;
      for (; !json.hasToken(END_ARRAY); json.nextToken()) {
        json.skipChildren();
        length++;
      }
      if (first.isStructStart() || (length == 0 && path.isEmpty())) {
        if (arrays.size() < MAX_ARRAYS) {
          arrays.add(new Place(Holder.ARRAY, path));
        }
      } else if (path.size() == 1) {
        lists++;
        listLengths.add(length);
      }
    } else if (json.hasToken(START_OBJECT)) {
      objects += path.size() == 1 ? 1 : 0;
      while (json.nextToken() != END_OBJECT) {
        String name = json.currentName();
        members += path.isEmpty() ? 1 : 0;
        hasColumnsMember |= path.isEmpty() && name.equals("columns");
        json.nextToken();
        survey(Stream.concat(path.stream(), Stream.of(name)).toList());
      }
    }
  }

  /** Chooses for a file of one value, which is a single record or holds all of them. */
  private Place choose(Source source, boolean isNamedAsLines) {
    if (source.has(Option.SHEET)) {
      return arrays.stream()
          .filter(array -> source.all(Option.SHEET).contains(array.name()))
          .findFirst()
          .orElseThrow(() -> whichArray(source));
    }
    String items = source.get(Option.ITEMS).orElse("");
    if (members > 0
        && (isNamedAsLines || arrays.stream().anyMatch(a -> items.startsWith(a.name() + ".")))) {
      return Place.LINES;
    }
    if (members > 1 && lists == members && listLengths.size() > 1) {
      return new Place(Holder.OBJECT, List.of());
    }
    boolean hasOnlyContainers = members > 1 && lists + objects == members;
    if (arrays.isEmpty() ? hasOnlyContainers : hasColumnsMember || arrays.size() == MAX_ARRAYS) {
      throw badInput(
          "%s is one JSON object that may hold a table by its columns or by its keys. Save it with"
              + " an object for each row, as pandas does with orient=\"records\".",
          source.name());
    }
    if (arrays.size() > 1) {
      throw whichArray(source);
    }
    return arrays.isEmpty() ? Place.LINES : arrays.get(0);
  }

  private RuntimeException whichArray(Source source) {
    if (arrays.isEmpty() || members == 0) {
      return badInput("%s has no named array of records. Leave out --sheet.", source.name());
    }
    return badInput(
        "Say which array of %s holds the records: %s.",
        source.name(),
        arrays.stream()
            .map(array -> ShellFlags.of(Option.SHEET, array.name()))
            .collect(Collectors.joining(" or ")));
  }
}
