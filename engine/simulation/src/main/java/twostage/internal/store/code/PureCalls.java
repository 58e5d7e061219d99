package twostage.internal.store.code;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import twostage.settings.Quantity;

/**
 * For {@link CodeFingerprint}: what is known of the JDK's, Kotlin's and our own classes. Every list
 * here is of what is known to be safe, so that a gap in one costs a run and never gives a stale
 * result.
 */
final class PureCalls {
  private static final Pattern OWNED =
      Pattern.compile("(java|javax|jdk|sun|kotlin|twostage)\\..*|\\[.*");

  /** Members, as {@code class.name}, whose results depend on their arguments alone. */
  private static final Pattern PURE =
      list(
          """
          java.lang.(Math|StrictMath).(?!random)\\w+
          java.lang.(Number|Double|Float|Integer|Long|Short|Byte|Character|Boolean).(?!get)[\\w<>]+
          java.lang.(Object|Record|Enum).(<init>|equals|toString|getClass)
          java.lang.(String|CharSequence).(length|charAt|isEmpty|equals|hashCode|compareTo|substring|valueOf|toString)
          java.lang.StringBuilder.(<init>|append|toString)
          java.lang.(\\w+Exception|\\w*Error).<init>
          java.lang.(Iterable|Comparable).(iterator|compareTo)
          java.util.(List|ArrayList|ArrayDeque|Collection|Set|Iterator|ListIterator|Map|Map$Entry|Arrays|NoSuchElementException).[\\w<>]+
          java.util.(LinkedHashMap|LinkedHashSet|SortedMap|SortedSet|function.\\w+).[\\w<>]+
          kotlin.(Unit|Pair|Triple|TuplesKt|NoWhenBranchMatchedException|jvm.functions.\\w+).[\\w<>$]+
          kotlin.(math|ranges|collections|comparisons).[\\w$]+.(?!random|shuffle)[\\w<>$]+
          kotlin.internal.ProgressionUtilKt.\\w+
          kotlin.jvm.internal.(Intrinsics|Lambda|FunctionReferenceImpl|TypeIntrinsics|Ref$\\w+|\\w+CompanionObject).[\\w<>]+
          twostage.settings.(Time|Frequency|Voltage|Current|Resistance|Concentration|Units|Nonlinearity|Loss)($BuiltIn)?.[\\w<>]+
          twostage.dsl.((Quantities|PlugIns|Learners)Kt|LearnerRecipe).[\\w$]+
          twostage.learners.(Brain|Draws|Heard|Ability|Conductors|Filter|Wobble|Critic|Losses).[\\w<>]+
          java.lang.Runnable.run
          """);

  /** An object's hash can be its address, and so can the order of a hash table. */
  private static final Pattern HASHED =
      Pattern.compile(
          "(?i)(?!java\\.lang\\.(String|Double|Float|Integer|Long|Boolean)\\.).*\\.[^.]*hash[^.]*");

  /** The members among those that change no array or collection that they are given. */
  private static final Pattern READS_ONLY =
      list(
          """
          java.lang.(?!Character.toChars).*
          (java.util.function|kotlin.(math|ranges|comparisons|jvm|internal)|twostage(?!.learners.(Draws|Conductors|Filter|Wobble|Critic|Losses|Heard.(errors|penalties))|.dsl.LearnersKt.(add|scale)))..*
          kotlin.(Unit|Pair|Triple|TuplesKt)..*
          .*.(<init>|size|isEmpty|iterator|listIterator|hasNext|next\\w*|hasPrevious|previous|clone|entrySet|keySet|values|subList)
          .*.(get(?!OrPut)|contains|indexOf|lastIndexOf|first|last|single|elementAt|binarySearch|copyOf|asList|collectionSizeOrDefault)[\\w$]*
          .*.(sum|average|min|max|minOrThrow|maxOrThrow|minOrNull|maxOrNull|count|take|drop|zip|withIndex|toList|listOf|emptyList|throw\\w+)
          """);

  /** Classes that a user's may extend: their own fields decide nothing that pure code can see. */
  private static final Pattern BASES =
      list(
          """
          java.lang.(Object|Record|Enum)
          kotlin.jvm.internal.(Lambda|FunctionReferenceImpl)
          twostage.dsl.ExperimentScript
          """);

  /** Classes whose text says all that there is to them. */
  private static final Pattern WRITTEN =
      list(
          """
          java.lang.(String|Integer|Long|Short|Byte|Character|Boolean)
          kotlin.ranges.((Int|Long|Char)(Range|Progression)|Closed(Double|Float)Range|OpenEndDoubleRange)
          """);

  /** Containers that are no more than their contents in order: no default, view or comparator. */
  private static final Pattern CONTAINERS =
      list(
          """
          java.util.(ArrayList|LinkedList|ArrayDeque|Arrays$ArrayList|(Linked)?Hash(Set|Map)|Tree(Set|Map))
          java.util.(Collections$(Singleton|Empty)(List|Set|Map)|ImmutableCollections$(List|Set|Map)(1|12|N))
          kotlin.(Pair|Triple|collections.(Empty(List|Set|Map)|builders.(List|Set|Map)Builder))
          """);

  private PureCalls() {}

  /** A pattern a line, in which a dot between names and a dollar sign are themselves. */
  private static Pattern list(String lines) {
    return Pattern.compile(
        lines.strip().replaceAll("\\.(?!\\*)", "\\\\.").replace("$", "\\$").replace('\n', '|'));
  }

  static boolean owns(Class<?> type) {
    return OWNED.matcher(type.getName()).matches();
  }

  static boolean isPure(Class<?> type, String member) {
    String name = type.getName() + "." + member;
    if (type.isArray() || (type.isEnum() && !owns(type))) {
      return member.matches("clone|name|ordinal");
    }
    return PURE.matcher(name).matches() && !HASHED.matcher(name).matches();
  }

  static boolean readsOnly(Class<?> type, String member) {
    return type.isEnum() || READS_ONLY.matcher(type.getName() + "." + member).matches();
  }

  static boolean isPlainBase(Class<?> type) {
    return BASES.matcher(type.getName()).matches();
  }

  /** The text of a value that is no more than its text. */
  static Optional<String> text(Object value) {
    if (value instanceof Double || value instanceof Float || value instanceof Quantity) {
      double number = value instanceof Quantity q ? q.value() : ((Number) value).doubleValue();
      return Optional.of(Long.toHexString(Double.doubleToRawLongBits(number)));
    }
    return value instanceof Enum<?> constant && owns(value.getClass())
        ? Optional.of(constant.name())
        : WRITTEN.matcher(value.getClass().getName()).matches()
            ? Optional.of(value.toString())
            : Optional.empty();
  }

  /** Whether {@link #parts} is all that there is to a value. */
  static boolean isItsParts(Object value) {
    return CONTAINERS.matcher(value.getClass().getName()).matches()
        && !(value instanceof LinkedHashMap<?, ?> map && reordersWhenRead(map));
  }

  @SuppressWarnings("NonApiType") // Only this class can be cloned with its order of access.
  private static boolean reordersWhenRead(LinkedHashMap<?, ?> map) {
    Map<?, ?> copy = (Map<?, ?>) map.clone();
    List<?> before = new ArrayList<>(copy.keySet());
    before.stream().limit(1).forEach(copy::get);
    return !before.equals(new ArrayList<>(copy.keySet()));
  }

  /** What can be seen to be in a value. */
  static List<@Nullable Object> parts(Object value) throws ReflectiveOperationException {
    List<@Nullable Object> parts = new ArrayList<>();
    if (value instanceof Map<?, ?> map) {
      parts.add(map instanceof SortedMap<?, ?> sorted ? sorted.comparator() : null);
      parts.addAll(map.keySet());
      parts.addAll(map.values());
    } else if (value instanceof Collection<?> items) {
      parts.add(items instanceof SortedSet<?> sorted ? sorted.comparator() : null);
      parts.addAll(items);
    } else if (value.getClass().getName().matches("kotlin\\.(Pair|Triple)")) {
      for (int k = 1; k <= (value.getClass().getSimpleName().equals("Pair") ? 2 : 3); k++) {
        parts.add(value.getClass().getMethod("component" + k).invoke(value));
      }
    }
    return parts;
  }
}
