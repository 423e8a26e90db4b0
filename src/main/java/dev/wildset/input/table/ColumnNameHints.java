package dev.wildset.input.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Guesses what a column holds from its name, such as {@code order_id} or {@code product}. */
public final class ColumnNameHints {
  private static final Pattern ID =
      Pattern.compile(
          "t?id|(transaction|trans|txn|tx|order|invoice|basket|receipt|ticket|bill|cart|session)"
              + "(id|no|nr|num|number|key)?");
  private static final Pattern FOREIGN_RECEIPT =
      Pattern.compile(
          "(bon|beleg|rechnungs?|auftrags?|facture|factura|commande|pedido|scontrino)(id|no|nr|nummer)?");
  private static final Pattern ITEM =
      Pattern.compile(
          "(item|product|article|stock)(id|no|nr|number|key|code|name|description)?|sku|description");
  private static final Pattern LIST = Pattern.compile("(item|product|article|basket|transaction)s");
  private static final Pattern NUMBERED_ITEM =
      Pattern.compile("(item|product|article|col|column|field|unnamed|var|v|x)\\d+");
  private static final Pattern QUANTITY =
      Pattern.compile(
          ".*(quantity|qty|menge|anzahl|quantit[ée]|quantit[àa]|cantidad|quantidade|aantal|antal"
              + "|ilość|количество|数量).*|units(sold)?|pieces|pcs|qte|qté|count");
  private static final Pattern STORE =
      Pattern.compile(
          "(store|shop|branch|outlet|till|register|terminal|filiale|kasse|magasin|tienda|loja)"
              + "(id|no|nr|num|number|code|name)?");

  // These are too loose to decide a reading, and only rank the readings that are offered.
  private static final Pattern MAYBE_ID =
      Pattern.compile(
          ".*(order|invoice|receipt|basket|transaction|customer|user|member|client|visit|beleg"
              + "|rechnung|bestell|auftrag|kunde|commande|factur|pedido|ordine|scontrino).*"
              + "|bon(nr|nummer|id)?");
  private static final Pattern MAYBE_ITEM =
      Pattern.compile(".*(item|produ[ckit]|prodott|arti[ck]|artí|sku|movie|title|goods).*");
  private static final Pattern MEASURE =
      Pattern.compile(".*(price|preis|prix|precio|prezzo|amount|total|cost|rating|discount|tax)");
  private static final Pattern TIME = Pattern.compile(".*(date|datum|fecha|day|time|timestamp)");
  private static final Pattern TOTAL =
      Pattern.compile("(grand|row)?totals?|sum|summe|gesamt(ergebnis)?|totalg[ée]n[ée]ral|totale");
  private static final Pattern PUNCTUATION = Pattern.compile("[ _.:#()-]");

  private ColumnNameHints() {}

  /** Whether the row names the cells of baskets: {@code Item 1, Item 2}, or {@code id, items}. */
  public static boolean isBasketHeader(List<String> row) {
    List<String> names = RowSample.filled(row);
    List<String> numbered = names.stream().filter(ColumnNameHints::isNumbered).toList();
    boolean isAllKnown =
        names.stream().allMatch(n -> isNumbered(n) || isId(n) || isItem(n) || isList(n));
    boolean isPositions =
        IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals("" + i));
    return (names.size() > 1 && isPositions)
        || (isAllKnown && (countsFrom(0, numbered) || countsFrom(1, numbered)));
  }

  /** Whether the row names both a transaction id and an item. */
  public static boolean isOrderLineHeader(List<String> row) {
    return row.stream().anyMatch(ColumnNameHints::isId)
        && row.stream().anyMatch(ColumnNameHints::isItem);
  }

  static boolean isId(String name) {
    return matches(ID, name);
  }

  static boolean isReceipt(String name) {
    return isId(name) || matches(FOREIGN_RECEIPT, name);
  }

  static boolean isItem(String name) {
    return matches(ITEM, name);
  }

  public static boolean isList(String name) {
    return matches(LIST, name);
  }

  static boolean isQuantity(String name) {
    return matches(QUANTITY, name);
  }

  static boolean isStore(String name) {
    return matches(STORE, name);
  }

  static boolean mayBeId(String name) {
    return matches(MAYBE_ID, name);
  }

  static boolean mayBeItem(String name) {
    return matches(MAYBE_ITEM, name);
  }

  static boolean isMeasure(String name) {
    return matches(MEASURE, name) || isQuantity(name);
  }

  static boolean isTime(String name) {
    return matches(TIME, name);
  }

  static boolean isTotal(String name) {
    return matches(TOTAL, name);
  }

  private static boolean isNumbered(String name) {
    return matches(NUMBERED_ITEM, name);
  }

  private static boolean countsFrom(int first, List<String> numbered) {
    return IntStream.range(0, numbered.size())
        .allMatch(i -> numbered.get(i).matches(".*\\D0*" + (first + i) + "\\)?"));
  }

  private static boolean matches(Pattern kind, String name) {
    return kind.matcher(PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(""))
        .matches();
  }
}
