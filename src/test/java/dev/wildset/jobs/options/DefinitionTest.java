package dev.wildset.jobs.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.input.Source;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DefinitionTest {
  /** Databases hold texts like this one. Never edit it: add another for a later release. */
  private static final String OF_THE_FIRST_RELEASE =
      """
      ["mine","--table=shop.orders","--where=note <> '\\"a=b\\"'","--tid=day","--tid=till",\
      "--item=product","--exclude=bag","--source-db=jdbc:h2:/data/shop","--min-support=0.5%",\
      "--containing=茶","--engine=memory","--threads=2","--also=closed","--also=rules",\
      "--min-confidence=0.6","--min-lift=1.5","--max-rhs=any","--max-rule-length=4","--lhs=jam",\
      "--rhs=tea","--rule-basis=true","--max-results=1000","--max-seconds=60","--max-facets=99",\
      "--save-facets=/data/facets.txt","--keep=3","--report=/data/shop.html"]\
      """;

  @Test
  void aDefinitionOfTheFirstReleaseIsReadAndWrittenUnchanged() {
    Definition definition = Definition.parse(OF_THE_FIRST_RELEASE);
    assertThat(definition.source().get(Option.WHERE)).contains("note <> '\"a=b\"'");
    assertThat(definition.settings().keep()).isEqualTo(3);
    assertThat(definition.text()).isEqualTo(OF_THE_FIRST_RELEASE);
  }

  @Test
  void anOptionOfALaterReleaseIsRefusedAndNotIgnored() {
    assertThatThrownBy(() -> Definition.parse("[\"mine\",\"--table=t\",\"--weights=w\"]"))
        .hasMessageContaining("later Wildset, with --weights");
  }

  @Test
  void pathsAreAbsoluteAndPasswordsAndKnownFacetsAreLeftOut() {
    Settings settings =
        Settings.of(
            OptionValues.NONE
                .plus(Option.SOURCE_DB, "postgres://ann:s3cret@localhost/shop")
                .plus(Option.REPORT, "out.html")
                .plus(Option.KNOWN_FACETS, "known.txt"));
    Source source = Source.of(OptionValues.NONE.plus(Option.TABLE, "orders"));
    Job job = Job.of("job", new Definition(Definition.Kind.MINE, source, settings), Map.of());
    assertThat(job.definition().text())
        .contains("ann", "--report=" + Path.of("out.html").toAbsolutePath())
        .doesNotContain("s3cret", "known");
  }
}
