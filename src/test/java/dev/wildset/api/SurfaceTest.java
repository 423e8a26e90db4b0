package dev.wildset.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SurfaceTest {
  private static final Pattern INTERNAL =
      Pattern.compile("dev\\.wildset\\.(?!api\\.|error\\.)|org\\.jooq|com\\.zaxxer");

  private final List<Class<?>> types =
      new ClassFileImporter()
          .importPackages("dev.wildset.api").stream()
              .<Class<?>>map(JavaClass::reflect)
              .filter(type -> Modifier.isPublic(type.getModifiers()))
              .toList();

  @Test
  void thePublicTypesAreTheDocumentedOnes() {
    assertThat(types.stream().filter(type -> !type.isMemberClass()).map(Class::getSimpleName))
        .containsExactlyInAnyOrder(
            "Closure", "Faces", "Mining", "Search", "SetFamilies", "StoredResult", "Wildset");
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    for (Class<?> type : types) {
      Stream<String> calls =
          Stream.<Executable>concat(
                  Arrays.stream(type.getMethods()), Arrays.stream(type.getConstructors()))
              .map(Executable::toGenericString);
      Stream<String> fields = Arrays.stream(type.getFields()).map(Field::toGenericString);
      assertThat(Stream.concat(calls, fields)).noneMatch(INTERNAL.asPredicate());
    }
  }
}
