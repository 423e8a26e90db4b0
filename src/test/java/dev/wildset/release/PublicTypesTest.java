package dev.wildset.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What is public is promised for ever, so nothing becomes public by accident. */
class PublicTypesTest {
  private static final Pattern INTERNAL =
      Pattern.compile("dev\\.wildset\\.(?!api\\.|error\\.)|org\\.jooq|com\\.zaxxer");

  @Test
  void thePublicTypesAreTheDocumentedOnes() {
    assertThat(JavaSurface.types().stream().filter(type -> !type.isMemberClass()))
        .map(Class::getSimpleName)
        .containsExactlyInAnyOrder(
            "Closure",
            "Faces",
            "Mining",
            "Search",
            "SetFamilies",
            "StoredResult",
            "Wildset",
            "WildsetException");
  }

  @Test
  void noPublicSignatureNamesAnInternalType() throws IllegalAccessException {
    assertThat(JavaSurface.signatures()).noneMatch(INTERNAL.asPredicate());
  }
}
