package dev.wildset.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.input.Source;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListSyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ['green tea', 'jam']       => [green tea, jam]
          ['green tea' "O'Neil" 'x'] => [green tea, O'Neil, x]
          [ 7 12]                    => [7, 12]
          {green tea,jam}            => [green tea, jam]
          frozenset({'tea', 'jam'})  => [tea, jam]
          ('tea',)                   => [tea]
          set()                      => []
          ['caf\\xe9', '\\u8336', 'a\\\\b'] => [café, 茶, a\\b]
          ['\\U0001f35e', 'O\\'Neil', None] => [🍞, O'Neil]
          [u'tea', np.str_('jam')]   => [tea, jam]
          {"5\\" nail",NULL,"NULL"}  => [5" nail, NULL]
          {'tis,o'clock}             => ['tis, o'clock]
          ['O''Neil']                => [O'Neil]
          c("tea", "jam")            => [tea, jam]
          (large);(small)            => [(large), (small)]
          """)
  void listsAreReadAsPythonAndPostgresWriteThem(String cell, String expected) {
    Source source =
        Source.of(OptionValues.NONE.plus(Option.FILE, "lists.csv")).with(Option.ITEMS, "c");
    List<String> names = new ArrayList<>();

    ListSyntax.of(source, List.of(cell)).split(cell, name -> names.add(name.toString()));

    assertThat(names).hasToString(expected);
  }
}
