package dev.wildset.input.table;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.Source;
import dev.wildset.options.Option;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Gives each empty part of a row's id the value of the row above, as {@code --fill-down} asks. An
 * empty group is filled too, unless the row starts another transaction.
 */
public final class FillDown implements Consumer<RowCells> {
  private final ColumnRoles roles;
  private final Consumer<RowCells> next;
  private final String[] idAbove;
  private String groupAbove = "";

  private FillDown(ColumnRoles roles, Consumer<RowCells> next) {
    this.roles = roles;
    this.next = next;
    idAbove = new String[roles.tid().size()];
    Arrays.fill(idAbove, "");
  }

  /** What fills each row, if the source asks for it, and then passes it to {@code next}. */
  public static Consumer<RowCells> before(
      Consumer<RowCells> next, Source source, ColumnRoles roles) {
    if (!source.isOn(Option.FILL_DOWN).orElse(false)) {
      return next;
    }
    if (roles.tid().isEmpty()) {
      throw badInput("--fill-down fills the transaction id. Name its column with --tid.");
    }
    return new FillDown(roles, next);
  }

  @Override
  public void accept(RowCells row) {
    boolean continues = true;
    for (int part = 0; part < idAbove.length; part++) {
      String id = filled(row, roles.tid().get(part), idAbove[part]);
      continues &= id.equals(idAbove[part]);
      idAbove[part] = id;
    }
    if (roles.group().isPresent()) {
      groupAbove = filled(row, roles.group().getAsInt(), continues ? groupAbove : "");
    }
    next.accept(row);
  }

  private static String filled(RowCells row, int column, String above) {
    String own = row.text(column);
    if (own.isEmpty()) {
      row.replace(column, above);
    }
    return own.isEmpty() ? above : own;
  }
}
