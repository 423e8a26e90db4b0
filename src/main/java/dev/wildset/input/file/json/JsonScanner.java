package dev.wildset.input.file.json;

import static com.fasterxml.jackson.core.JsonToken.END_OBJECT;
import static com.fasterxml.jackson.core.JsonToken.FIELD_NAME;
import static com.fasterxml.jackson.core.JsonToken.START_ARRAY;
import static com.fasterxml.jackson.core.JsonToken.START_OBJECT;
import static com.fasterxml.jackson.core.JsonToken.VALUE_STRING;

import com.fasterxml.jackson.core.JsonParser;
import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.file.bytes.DecodingReader;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.file.json.RecordFinder.Holder;
import dev.wildset.input.file.json.RecordFinder.Place;
import dev.wildset.input.table.Json;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowSample;
import dev.wildset.input.table.RowScanner;
import dev.wildset.options.Option;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;

/** The records of a JSON or JSON Lines file as rows. */
public final class JsonScanner implements RowScanner {
  /** The columns of a basket that is a bare array, and of the name that it may have. */
  private static final String ITEMS = "items";

  private static final String ID = "id";

  private static final List<Option> COLUMN_OPTIONS =
      List.of(
          Option.TID, Option.ITEM, Option.ITEMS, Option.GROUP_BY, Option.QUANTITY, Option.LABEL);

  private final InputFile input;
  private final Place place;
  private final Map<String, Integer> columns = new LinkedHashMap<>();

  /** Finds the records and their columns. */
  public JsonScanner(InputFile input, Budget budget) {
    this.input = input;
    place = new Pass(budget).run(pass -> RecordFinder.find(pass.json, input));
    Source source = input.source();
    List<String> named =
        source.given().stream()
            .filter(COLUMN_OPTIONS::contains)
            .flatMap(option -> source.all(option).stream())
            .toList();
    // A record may lack any column, so one that is needed may first appear in the last record.
    boolean namesItems = source.has(Option.ITEM) || source.has(Option.ITEMS);
    BooleanSupplier hasAllNeeded = () -> namesItems && named.stream().allMatch(this::hasColumnOf);
    new Pass(budget).run(pass -> pass.findColumns(hasAllNeeded));
    if (columns.isEmpty()) {
      // An export of no records names no columns, and is an empty source all the same.
      named.forEach(name -> columns.putIfAbsent(name, columns.size()));
    }
  }

  @Override
  public Kind kind() {
    return Kind.DECLARED;
  }

  @Override
  public ReadSummary scan(Budget budget, IntPredicate used, Handler handler) {
    return new Pass(budget).run(pass -> pass.readRows(used, handler));
  }

  /** Whether a column is known that has this name, or holds the array of which it is a field. */
  private boolean hasColumnOf(String typed) {
    int dot = typed.lastIndexOf('.');
    return columns.containsKey(typed) || (dot > 0 && hasColumnOf(typed.substring(0, dot)));
  }

  @FunctionalInterface
  private interface PassAction<T> {
    T run(Pass pass) throws IOException;
  }

  /** Takes the parser's current value, which is no object, and leaves the parser at its end. */
  @FunctionalInterface
  private interface MemberHandler {
    void accept(String column) throws IOException;
  }

  /** One reading of the file from its start. */
  private final class Pass {
    private final DecodingReader text;
    private final JsonParser json;
    private final StringBuilder array = new StringBuilder();
    private long record;
    private long rowLength;

    Pass(Budget budget) {
      text = new DecodingReader(input, budget);
      try {
        json = Json.parsers(input.limits()).createParser(text);
      } catch (IOException e) {
        throw Json.explain(e, input.limits());
      }
    }

    <T> T run(PassAction<T> action) {
      try (text) {
        return action.run(this);
      } catch (IOException e) {
        throw Json.explain(e, input.limits()).at(where());
      } catch (BadDataException e) {
        throw e.at(where());
      }
    }

    /** Gives each member a column, in the first records and then until all needed are found. */
    long findColumns(BooleanSupplier hasAllNeeded) throws IOException {
      enterHolder();
      if (place.holder() == Holder.OBJECT) {
        columns.put(ID, 0);
      }
      while ((record < RowSample.SIZE || !hasAllNeeded.getAsBoolean()) && nextRecord()) {
        forEachMember(
            name -> {
              if (columns.putIfAbsent(name, columns.size()) == null) {
                rowLength += name.length();
                input.limits().checkRow(rowLength, columns.size());
              }
              json.skipChildren();
            });
      }
      return record;
    }

    ReadSummary readRows(IntPredicate used, Handler handler) throws IOException {
      RowCells row = RowCells.exact().set(List.copyOf(columns.keySet()));
      String[] cells = new String[columns.size()];
      MemberHandler store = name -> store(name, used, cells);
      enterHolder();
      for (long line = 0; handler.row(row, line) && nextRecord(); ) {
        line = json.currentTokenLocation().getLineNr();
        Arrays.fill(cells, null);
        rowLength = 0;
        if (place.holder() == Holder.OBJECT) {
          cells[0] = json.currentName();
        }
        forEachMember(store);
        row.clear();
        for (String cell : cells) {
          row.add(cell == null ? "" : cell);
        }
      }
      String inside = place.path().isEmpty() ? "" : " in " + CharSlice.quote(place.name());
      return text.summary(place.holder() == Holder.LINES ? "JSON Lines" : "JSON records" + inside);
    }

    private void store(String name, IntPredicate used, String[] cells) throws IOException {
      Integer column = columns.get(name);
      if (column == null || !used.test(column)) {
        json.skipChildren();
      } else if (cells[column] != null) {
        throw BadDataException.malformed(
            "the record has two values for %s. Remove one.", CharSlice.quote(name));
      } else {
        cells[column] = json.hasToken(START_ARRAY) ? arrayText() : Json.scalar(json);
        rowLength += cells[column].length();
        input.limits().checkLine(rowLength);
      }
    }

    private void enterHolder() throws IOException {
      if (place.holder() != Holder.LINES) {
        json.nextToken();
      }
      for (String name : place.path()) {
        while (!name.equals(json.nextFieldName())) {
          if (json.nextToken() == null) {
            throw BadDataException.malformed("%s occurs twice. Remove one.", CharSlice.quote(name));
          }
          json.skipChildren();
        }
        json.nextToken();
      }
    }

    /** Moves to the start of the next record, if there is one. */
    private boolean nextRecord() throws IOException {
      if (json.nextToken() == null || json.currentToken().isStructEnd()) {
        return false;
      }
      if (place.holder() == Holder.OBJECT) {
        json.nextToken();
      }
      record++;
      if (!json.currentToken().isStructStart()) {
        throw BadDataException.malformed(
            "%s stands where an object or an array is expected. Mend or remove it.",
            CharSlice.quote(json.getText()));
      }
      return true;
    }

    private void forEachMember(MemberHandler handler) throws IOException {
      if (json.hasToken(START_ARRAY)) {
        handler.accept(ITEMS);
      } else {
        forEachMember("", handler);
      }
    }

    private void forEachMember(String prefix, MemberHandler handler) throws IOException {
      while (json.nextToken() != END_OBJECT) {
        String name = prefix.isEmpty() ? json.currentName() : prefix + json.currentName();
        if (json.nextToken() == START_OBJECT) {
          forEachMember(name + ".", handler);
        } else {
          handler.accept(name);
        }
      }
    }

    private String arrayText() throws IOException {
      array.setLength(0);
      appendValue();
      return array.toString();
    }

    private void appendValue() throws IOException {
      if (json.hasToken(VALUE_STRING)) {
        Json.appendQuoted(array, json.getText());
      } else if (json.currentToken().isStructStart()) {
        array.append(json.getText());
        for (String comma = ""; !json.nextToken().isStructEnd(); comma = ",") {
          array.append(comma);
          if (json.hasToken(FIELD_NAME)) {
            Json.appendQuoted(array, json.currentName()).append(':');
            json.nextToken();
          }
          appendValue();
        }
        array.append(json.getText());
      } else {
        array.append(json.getText());
      }
      input.limits().checkLine(rowLength + array.length());
    }

    private String where() {
      String line = input.source().name() + ", line " + json.currentTokenLocation().getLineNr();
      return record == 0 || place.holder() == Holder.LINES ? line : line + ", record " + record;
    }
  }
}
