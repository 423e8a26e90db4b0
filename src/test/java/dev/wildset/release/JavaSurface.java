package dev.wildset.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Describes what a Java program can name in the packages {@code api} and {@code error}. */
final class JavaSurface {
  private JavaSurface() {}

  /** The public types, with the nested ones. */
  static List<Class<?>> types() {
    return new ClassFileImporter()
        .importPackages("dev.wildset.api", "dev.wildset.error").stream()
            .<Class<?>>map(JavaClass::reflect)
            .filter(JavaSurface::isVisible)
            .sorted(Comparator.comparing(Class::getName))
            .toList();
  }

  static List<String> signatures() throws IllegalAccessException {
    List<String> lines = new ArrayList<>();
    for (Class<?> type : types()) {
      lines.add(type.toGenericString());
      lines.addAll(supertypesAndMembers(type));
    }
    // Java 17 does not print "sealed", and later Javas do.
    return lines.stream().map(line -> line.replaceAll("\\b(non-)?sealed ", "")).toList();
  }

  private static Set<String> supertypesAndMembers(Class<?> type) throws IllegalAccessException {
    Set<String> lines = new TreeSet<>();
    Stream.concat(Stream.of(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(Objects::nonNull)
        .filter(parent -> parent != Object.class)
        .map(Type::getTypeName)
        .forEach(parent -> lines.add(type.getName() + " is a " + parent));
    Stream.<Executable>concat(
            Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
        .filter(call -> isVisible(call.getModifiers()) && !call.isSynthetic())
        .forEach(call -> lines.add(call.toGenericString().replace("synchronized ", "")));
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        lines.add(field.toGenericString() + (isInlined(field) ? " = " + field.get(null) : ""));
      }
    }
    if (Modifier.isAbstract(type.getModifiers()) && !type.isEnum()) {
      // One line for all, because a further abstract method breaks a user's implementation.
      lines.add(type.getName() + " leaves to implement " + abstractMethods(type));
    }
    return lines;
  }

  private static List<String> abstractMethods(Class<?> type) {
    return Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredMethods()))
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(Method::toGenericString)
        .distinct()
        .sorted()
        .toList();
  }

  /** The compiler copies such a constant into the user's program. */
  private static boolean isInlined(Field field) {
    return Modifier.isStatic(field.getModifiers())
        && (field.getType().isPrimitive() || field.getType() == String.class);
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
