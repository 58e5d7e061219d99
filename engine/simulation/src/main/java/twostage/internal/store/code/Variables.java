package twostage.internal.store.code;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.jspecify.annotations.Nullable;
import twostage.learners.Learner;
import twostage.settings.Quantity;

/**
 * What the variables that a user's function can reach hold at one moment. Two such records show
 * memory that is kept outside a bird's state, even if the song does not show it yet.
 */
public final class Variables {
  /** Code in another language, which reports its own variables. */
  public interface Foreign {
    /** A text for each variable, by its name, that changes with its value. */
    Map<String, String> variables();
  }

  /**
   * The JDK's classes are closed. Ours are values or belong to the world, and a lazy value only
   * caches.
   */
  private static final Pattern NOT_THE_USERS =
      Pattern.compile(
          "(?!.*\\$\\$Lambda)(twostage\\.(?!.*\\$\\d)|tech\\.tablesaw\\.|kotlin\\.(\\w*Lazy|reflect\\.|jvm\\.internal\\.\\w*Reference)).*");

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return Stream.of(FieldUtils.getAllFields(type))
              .filter(
                  field ->
                      !Modifier.isStatic(field.getModifiers())
                          && !NOT_THE_USERS.matcher(field.getDeclaringClass().getName()).matches()
                          && field.trySetAccessible())
              .toList();
        }
      };

  private record Variable(String name, @Nullable Object value) {}

  private final List<Variable> found = new ArrayList<>();

  private Variables() {}

  /** Follows everything from one function. */
  public static Variables of(Object function) {
    Variables variables = new Variables();
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Variable> open = new ArrayDeque<>(List.of(new Variable("", function)));
    while (!open.isEmpty()) {
      Variable next = open.pop();
      Object value = next.value;
      if (value == null
          || value instanceof Number
          || value instanceof Boolean
          || value instanceof Character
          || value instanceof CharSequence
          || value instanceof Enum
          || value instanceof Quantity) {
        variables.found.add(new Variable(next.name, String.valueOf(value)));
      } else if (seen.add(value)) {
        variables.found.add(new Variable(next.name, look(next.name, value, open)));
      }
    }
    return variables;
  }

  /** What can be said of an object itself. Its parts are left in {@code open}. */
  private static Object look(String name, Object value, Deque<Variable> open) {
    if (value.getClass().isArray() && value.getClass().getComponentType().isPrimitive()) {
      return Arrays.deepHashCode(new Object[] {value});
    }
    if (value instanceof Learner.Variant variant) {
      Stream.of(variant.parent().recipe(), variant.change())
          .forEach(recipe -> open.add(new Variable(name, recipe)));
      return "";
    }
    if (value instanceof Foreign foreign) {
      new TreeMap<>(foreign.variables()).forEach((own, text) -> open.add(new Variable(own, text)));
      return "";
    }
    // The order of a map's or a set's parts may depend on their addresses.
    if (value instanceof Map<?, ?> map) {
      Stream.of(map.entrySet().toArray(Map.Entry<?, ?>[]::new))
          .filter(entry -> entry.getKey() instanceof Number || entry.getKey() instanceof String)
          .forEach(entry -> open.add(new Variable(name, entry.getValue())));
      return map.size();
    }
    if (value instanceof Set<?> set) {
      return set.size();
    }
    Object[] parts =
        value instanceof Collection<?> all
            ? all.toArray()
            : value instanceof Object[] all ? all : null;
    if (parts != null) {
      Stream.of(parts).forEach(part -> open.add(new Variable(name, part)));
      return parts.length;
    }
    for (Field field : FIELDS.get(value.getClass())) {
      // Kotlin calls a captured variable $name, and keeps a var in an "element".
      String own = StringUtils.removeStart(StringUtils.removeStart(field.getName(), "val$"), '$');
      try {
        open.add(
            new Variable(
                own.contains("$") || own.equals("element") ? name : own, field.get(value)));
      } catch (IllegalAccessException impossible) {
        throw new IllegalStateException(impossible);
      }
    }
    return value.getClass();
  }

  /** The first variable that differs, in words. Java's lambdas keep no names. */
  public Optional<String> differing(Variables other) {
    int both = Math.min(found.size(), other.found.size());
    return IntStream.range(0, Math.max(found.size(), other.found.size()))
        .filter(k -> k >= both || !found.get(k).equals(other.found.get(k)))
        .mapToObj(k -> (k < found.size() ? found : other.found).get(k).name)
        .findFirst()
        .map(name -> name.isEmpty() ? "a variable" : "'" + name + "'");
  }
}
